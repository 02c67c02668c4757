package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Transient;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("2.3 Access Type")
class AccessTypeTest extends MappingTest {
    @Entity(name = "ByProperty")
    static class ByProperty extends Model {
        private Long key;
        private String stored;
        private boolean flag;
        private Span span;

        @Id
        public Long getId() {
            return key;
        }

        public void setId(Long id) {
            key = id;
        }

        @Column(name = "shout")
        public String getText() {
            return stored.toUpperCase(Locale.ROOT);
        }

        void setText(String text) {
            stored = text.toLowerCase(Locale.ROOT);
        }

        public boolean isReady() {
            return flag;
        }

        public void setReady(boolean ready) {
            flag = ready;
        }

        public Span getSpan() {
            return span;
        }

        public void setSpan(Span span) {
            this.span = span;
        }

        @Transient
        public int getLength() {
            return stored.length();
        }
    }

    @Embeddable
    static class Span extends Model {
        private int hidden;

        public int getWidth() {
            return hidden;
        }

        public void setWidth(int width) {
            hidden = width;
        }
    }

    @Entity(name = "Mixed")
    @Access(AccessType.FIELD)
    static class Mixed extends Model {
        @Id
        Long id = 1L;

        @Transient
        int cents;

        @Access(AccessType.PROPERTY)
        String getPrice() {
            return cents + "c";
        }

        void setPrice(String price) {
            cents = Integer.parseInt(price.replace("c", ""));
        }
    }

    @MappedSuperclass
    @Access(AccessType.PROPERTY)
    abstract static class Explicit extends Model {
        private Long key = 1L;

        @Id
        Long getId() {
            return key;
        }

        void setId(Long id) {
            key = id;
        }
    }

    @Entity(name = "Inferred")
    static class Inferred extends Explicit {
        @Column(name = "on_field")
        String text;
    }

    @MappedSuperclass
    abstract static class Original extends Model {
        @Id
        Long id = 1L;

        @Column(name = "original")
        String text;
    }

    @Entity(name = "Redeclaring")
    @SuppressWarnings("HidingField") // applications do this
    static class Redeclaring extends Original {
        String text = "hiding";
    }

    @Entity(name = "Undecided")
    static class Undecided {
        @Id
        Long id;

        String hidden;

        @Id
        Long getId() {
            return id;
        }

        void setId(Long id) {
            this.id = id;
        }
    }

    @Entity(name = "Forgetful")
    static class Forgetful extends Model {
        static int constant = 1;

        @Id
        Long id = 1L;

        transient String scratch;

        @Transient
        String note;
    }

    @MappedSuperclass
    abstract static class Keyed<K extends Serializable, V> extends Model {
        @Id
        K id;

        V payload;
    }

    abstract static class Unmapped<V> extends Keyed<String, V> {
        String ignored;
    }

    @MappedSuperclass
    abstract static class Linked<T extends Model> extends Unmapped<Integer> {
        @ManyToOne
        T link;

        @ManyToMany
        Set<T> links = new HashSet<>();
    }

    @Entity(name = "Concrete")
    @AttributeOverride(name = "payload", column = @Column(name = "amount"))
    @AssociationOverride(name = "link", joinColumns = @JoinColumn(name = "main_tag"))
    static class Concrete extends Linked<Tag> {}

    @Entity(name = "Rigid")
    static final class Rigid extends Model {
        @Id
        Long id = 1L;

        @ElementCollection
        final List<String> entries = new ArrayList<>();

        public String note;

        private Rigid() {}
    }

    @Test
    @Spec("2.2.2 Property Access")
    void propertyAccessGoesThroughGettersAndSetters() {
        roundTrip(manager -> byProperty(), (entity, manager) -> {
            entity.stored = "changed";
            entity.flag = true;
            entity.span.hidden = 9;
        });

        store(byProperty());
        assertThat(db.value("select shout from ByProperty")).isEqualTo("QUIET");
        assertThat(catalog().columns("ByProperty")).containsOnly("id!", "shout", "ready!", "width");
    }

    private static ByProperty byProperty() {
        ByProperty entity = new ByProperty();
        entity.key = 1L;
        entity.stored = "quiet";
        entity.span = new Span();
        entity.span.hidden = 4;
        return entity;
    }

    @Test
    @Spec("2.3.2 Explicit Access Type")
    void oneAttributeMayHaveTheOtherAccessType() {
        roundTrip(manager -> new Mixed(), (entity, manager) -> entity.cents = 5);

        store(new Mixed());
        assertThat(db.value("select price from Mixed")).isEqualTo("0c");
    }

    @Test
    @Spec("2.3.2 Explicit Access Type")
    void anExplicitAccessTypeDoesNotPassToSubclasses() {
        roundTrip(manager -> new Inferred(), (entity, manager) -> entity.text = "a");

        assertThat(catalog().columns("Inferred")).containsOnly("id!", "on_field");
    }

    @Test
    @Spec("2.13.2 Mapped Superclasses")
    void aRedeclaredFieldHoldsTheValueUnderTheMappingOfTheSuperclass() {
        store(new Redeclaring());

        assertThat(db.value("select original from Redeclaring")).isEqualTo("hiding");
    }

    @Test
    @Spec("2.3.1 Default Access Type")
    void anIdOnBothFieldAndGetterMeansPropertyAccess() {
        assertThat(catalog().columns("Undecided")).containsOnly("id!");
    }

    @Test
    @Spec("11.1.55 Transient Annotation")
    void staticAndTransientFieldsHaveNoColumn() {
        assertThat(catalog().columns("Forgetful")).containsOnly("id!");
    }

    @Test
    @Spec("2.13.2 Mapped Superclasses")
    void genericMappedSuperclassesTakeTheirTypesAndOverridesFromTheEntity() {
        roundTrip(
                manager -> {
                    Concrete entity = new Concrete();
                    entity.id = "a";
                    entity.payload = 7;
                    entity.link = Tag.tag(manager, 1);
                    entity.links.add(Tag.tag(manager, 2));
                    return entity;
                },
                (entity, manager) -> {
                    entity.payload = 8;
                    entity.link = Tag.tag(manager, 3);
                    entity.links.add(Tag.tag(manager, 1));
                });

        assertThat(catalog().columns("Concrete")).containsOnly("id!", "amount", "main_tag");
    }

    @Test
    @Spec("2.1 The Entity Class")
    void finalClassesFinalFieldsAndPrivateConstructorsAreTolerated() {
        roundTrip(manager -> new Rigid(), (entity, manager) -> {
            entity.entries.add("a");
            entity.note = "b";
        });
    }
}
