package dev.thaw.tck.ormxml;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Annotated classes for mapping files to override. */
final class Annotated {
    private Annotated() {}

    @MappedSuperclass
    static class Base {
        @Id
        long id = 1;

        String maker = "maker";
        String colour = "colour";
    }

    @Entity(name = "Gadget")
    @Table(name = "gadgets")
    @AttributeOverride(name = "maker", column = @Column(name = "annotated_maker"))
    @AttributeOverride(name = "colour", column = @Column(name = "annotated_colour"))
    @NamedQuery(name = "pick", query = "select g.label from Gadget g")
    @NamedQuery(name = "kept", query = "select g.colour from Gadget g")
    @EntityListeners(Stamp.class)
    static class Gadget extends Base {
        @Column(name = "annotated_label", length = 5)
        String label = "label";

        @Column(name = "annotated_note")
        String note = "note";

        @Transient
        String scratch = "scratch";

        @ManyToOne
        Part part;

        transient List<String> events = new ArrayList<>();

        @PrePersist
        void annotatedCallback() {
            events.add("annotated");
        }

        void xmlCallback() {
            events.add("xml");
        }

        String getNote() {
            return note + " by getter";
        }

        void setNote(String note) {
            this.note = note;
        }
    }

    @Entity(name = "Part")
    static class Part {
        @Id
        @GeneratedValue(generator = "parts")
        @SequenceGenerator(name = "parts", initialValue = 10, allocationSize = 1)
        Long id;

        Boolean spare = true;
    }

    public static class Stamp {
        @PrePersist
        void stamp(Gadget gadget) {
            gadget.events.add("stamp");
        }

        void seal(Gadget gadget) {
            gadget.events.add("seal");
        }
    }

    @Converter(autoApply = true)
    public static class OneZero implements AttributeConverter<Boolean, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Boolean value) {
            return Objects.equals(value, true) ? 1 : 0;
        }

        @Override
        public Boolean convertToEntityAttribute(Integer stored) {
            return stored == 1;
        }
    }
}
