package dev.thaw.tck.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;

/** Reference data for associations to point at. {@link MappingTest} stores three of them before each test. */
@Entity
public class Tag extends Model {
    @Id
    Long id;

    @Column(length = 20)
    String label;

    protected Tag() {}

    Tag(long id, String label) {
        this.id = id;
        this.label = label;
    }

    public static Tag tag(EntityManager manager, long id) {
        return manager.find(Tag.class, id);
    }

    public Long getId() {
        return id;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tag tag && getId().equals(tag.getId());
    }

    @Override
    public int hashCode() {
        return getId().hashCode();
    }
}
