package dev.thaw.tck.metamodel;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedQuery;
import java.util.ArrayList;
import java.util.List;

@Entity
@NamedQuery(name = "Album.all", query = "select a from Album a", resultClass = Album.class)
@NamedEntityGraph(name = "Album.full", attributeNodes = @NamedAttributeNode("tracks"))
public class Album extends Stamped<Long> {
    String title;
    Sleeve sleeve;

    @ElementCollection
    List<String> tracks = new ArrayList<>();
}
