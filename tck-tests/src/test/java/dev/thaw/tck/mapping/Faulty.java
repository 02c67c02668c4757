package dev.thaw.tck.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Entities with one fault each. */
final class Faulty {
    private Faulty() {}

    @MappedSuperclass
    abstract static class Keyed {
        @Id
        Long id;
    }

    @Entity
    static class NoId {
        String text;
    }

    @Entity
    static class RefersToNoId extends Keyed {
        @ManyToOne
        NoId target;
    }

    @Entity
    static class Unstorable extends Keyed {
        Thread thread;
    }

    @Entity
    static class BareReference extends Keyed {
        BareReference other;
    }

    @Entity
    static class BareCollection extends Keyed {
        List<BareCollection> others;
    }

    @Entity
    static class UnlistedTarget extends Keyed {
        @ManyToOne
        Tag tag;
    }

    @Entity
    static class PlainTarget extends Keyed {
        @OneToMany
        List<String> texts;
    }

    @Entity
    static class MisspelledOwner extends Keyed {
        @ManyToOne
        MisspelledOwner parent;

        @OneToMany(mappedBy = "parnet")
        List<MisspelledOwner> children;
    }

    @Entity
    static class TwoInverseSides extends Keyed {
        @OneToOne(mappedBy = "left")
        TwoInverseSides left;
    }

    @Entity
    static class ColumnTwice extends Keyed {
        @Column(name = "parent_id")
        Long parentId;

        @ManyToOne
        ColumnTwice parent;
    }

    @Embeddable
    record Spot(int x) {}

    @Entity
    static class EmbeddedTwice extends Keyed {
        Spot from;
        Spot to;
    }

    @Entity
    static class ConcreteCollection extends Keyed {
        @ElementCollection
        ArrayList<String> texts;
    }

    @Entity
    static class NoSetter {
        private Long id;

        @Id
        Long getId() {
            return id;
        }

        void setId(Long id) {
            this.id = id;
        }

        int getTotal() {
            return 1;
        }
    }

    @Entity
    static class TextVersion extends Keyed {
        @Version
        String version;
    }

    @Entity
    static class UnknownTable extends Keyed {
        @Column(table = "elsewhere")
        String text;
    }

    @Entity
    static class UnknownReferenced extends Keyed {
        @ManyToOne
        @JoinColumn(referencedColumnName = "nothing")
        UnknownReferenced parent;
    }

    @Entity
    static class UnknownOrder extends Keyed {
        int rank;

        @OneToMany
        @OrderBy("rnak")
        List<UnknownOrder> children;
    }

    @Entity
    static class SharedJoinTable extends Keyed {
        @ManyToMany
        Set<SharedJoinTable> friends;

        @ManyToMany
        Set<SharedJoinTable> foes;
    }

    @Entity
    static class SelfDerived {
        @Id
        @OneToOne
        SelfDerived other;
    }

    @Embeddable
    static class Chain {
        int link;
        Chain next;
    }

    @Entity
    static class SelfEmbedded extends Keyed {
        Chain chain;
    }

    record TextId(String id) {}

    @Entity
    @IdClass(TextId.class)
    static class WrongIdClass extends Keyed {}

    @Entity
    static class GeneratedState extends Keyed {
        @GeneratedValue
        Long number;
    }

    @Entity
    static class WrongConverter extends Keyed {
        @Convert(converter = ConverterPlacementTest.Reversed.class)
        int number;
    }

    @Entity
    static class CallbackWithParameter extends Keyed {
        Serializable seen;

        @PrePersist
        void before(Serializable entity) {
            seen = entity;
        }
    }

    @Entity
    static class Hidden extends Keyed {
        String text;
    }

    @Entity
    @SuppressWarnings("HidingField") // that is its fault
    static class Hiding extends Hidden {
        String text;
    }

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity
    static class UnionByIdentity extends ByIdentity {}

    @Entity
    @DiscriminatorValue("a")
    static class Discriminated extends Keyed {}

    @Entity
    @DiscriminatorValue("a")
    static class SameDiscriminator extends Discriminated {}
}
