package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("2.15 Naming of Database Objects")
class DelimitedNameTest extends MappingTest {
    @Entity(name = "Line")
    @Table(name = "`Order Line`", indexes = @Index(columnList = "`select` desc"))
    static class Line extends Model {
        @Id
        @Column(name = "\"Line Id\"")
        Long id = 1L;

        @Column(name = "`select`")
        String choice;

        @ManyToOne
        Line previous;

        @ElementCollection
        @OrderColumn(name = "`order`")
        @Column(name = "`from`")
        List<String> origins = new ArrayList<>();

        @ManyToMany
        Set<Tag> tags = new HashSet<>();
    }

    @Test
    void delimitersCarryOverToDefaultNames() {
        roundTrip(manager -> new Line(), (line, manager) -> {
            line.choice = "a";
            line.origins.add("b");
            line.tags.add(Tag.tag(manager, 1));
        });

        assertThat(catalog().columns("Order Line")).containsOnly("line id!", "select", "previous_line id");
        assertThat(catalog().columns("Order Line_Tag")).containsOnly("line_line id!", "tags_id!");
    }
}
