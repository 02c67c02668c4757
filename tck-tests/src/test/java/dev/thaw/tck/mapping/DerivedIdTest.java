package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestProvider;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("2.4.2.3 Examples of Derived Identities")
class DerivedIdTest extends MappingTest {
    @MappedSuperclass
    abstract static class Noted extends Model {
        String note;
    }

    record NameId(String given, String family) implements Serializable {}

    @Entity(name = "Named")
    @IdClass(NameId.class)
    static class Named extends Model {
        @Id
        @Column(length = 20)
        String given = "Ann";

        @Id
        @Column(length = 20)
        String family = "Lee";
    }

    @Embeddable
    record Code(@Column(length = 20) String zone, int number) implements Serializable {}

    @Entity(name = "Coded")
    static class Coded extends Model {
        @EmbeddedId
        Code code = new Code("a", 1);
    }

    record SimplePartId(int line, long parent) implements Serializable {}

    @Entity(name = "OfSimple")
    @IdClass(SimplePartId.class)
    static class OfSimple extends Noted {
        @Id
        int line = 1;

        @Id
        @ManyToOne
        Tag parent;
    }

    record NamedPartId(int line, NameId parent) implements Serializable {}

    @Entity(name = "OfNamed")
    @IdClass(NamedPartId.class)
    static class OfNamed extends Noted {
        @Id
        int line = 1;

        @Id
        @ManyToOne
        Named parent;
    }

    record CodedPartId(int line, Code parent) implements Serializable {}

    @Entity(name = "OfCoded")
    @IdClass(CodedPartId.class)
    static class OfCoded extends Noted {
        @Id
        int line = 1;

        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        Coded parent;
    }

    @Embeddable
    static class LinkId extends Model {
        Long tagId;
        Code code;

        @Override
        public boolean equals(Object other) {
            return other instanceof LinkId id && Objects.equals(tagId, id.tagId) && Objects.equals(code, id.code);
        }

        @Override
        public int hashCode() {
            return Objects.hash(tagId, code);
        }
    }

    @Entity(name = "Link")
    static class Link extends Noted {
        @EmbeddedId
        LinkId id = new LinkId();

        @MapsId("tagId")
        @ManyToOne
        Tag tag;

        @MapsId("code")
        @ManyToOne
        Coded coded;
    }

    @Entity(name = "SameAsSimple")
    static class SameAsSimple extends Noted {
        @Id
        @OneToOne
        Tag parent;
    }

    @Entity(name = "SameAsNamed")
    @IdClass(NameId.class)
    static class SameAsNamed extends Noted {
        @Id
        @OneToOne
        Named parent;
    }

    @Entity(name = "MapsCoded")
    static class MapsCoded extends Noted {
        @EmbeddedId
        Code id;

        @MapsId
        @OneToOne
        Coded parent;
    }

    @Entity(name = "Account")
    static class Account extends Noted {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @OneToOne(mappedBy = "account", cascade = CascadeType.ALL)
        Profile profile;

        @OneToMany(mappedBy = "account", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Entry> entries = new ArrayList<>();
    }

    @Entity(name = "Profile")
    static class Profile extends Noted {
        @Id
        Long id;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        Account account;

        @OneToOne(mappedBy = "profile", cascade = CascadeType.ALL)
        Avatar avatar;
    }

    @Entity(name = "Avatar")
    static class Avatar extends Noted {
        @Id
        @OneToOne
        Profile profile;
    }

    record EntryId(Long account, int line) implements Serializable {}

    @Entity(name = "Entry")
    @IdClass(EntryId.class)
    static class Entry extends Model {
        @Id
        @ManyToOne
        Account account;

        @Id
        int line;

        static void add(Account account, int line) {
            Entry entry = new Entry();
            entry.account = account;
            entry.line = line;
            account.entries.add(entry);
        }
    }

    @BeforeEach
    void storeParents() {
        store(new Named(), new Coded());
    }

    private static Named named(EntityManager manager) {
        return manager.find(Named.class, new NameId("Ann", "Lee"));
    }

    private static Coded coded(EntityManager manager) {
        return manager.find(Coded.class, new Code("a", 1));
    }

    private <T extends Noted> void assertDerived(
            Supplier<T> constructor, BiConsumer<T, EntityManager> link, Object id) {
        Function<EntityManager, T> create = manager -> {
            T entity = constructor.get();
            link.accept(entity, manager);
            return entity;
        };
        roundTrip(create, (entity, manager) -> entity.note = "new");

        inTransaction(manager -> manager.persist(create.apply(manager)));
        Object found = em.find(constructor.get().getClass(), id);
        assertThat(found).isNotNull();
        // Where a reference is the whole id, Hibernate returns the entity.
        assertThat(factory.getPersistenceUnitUtil().getIdentifier(found))
                .isIn(TestProvider.isThaw() ? List.of(id) : List.of(id, found));
    }

    @Test
    void anIdClassHoldsTheSimpleIdOfTheParent() {
        assertDerived(OfSimple::new, (entity, manager) -> entity.parent = Tag.tag(manager, 2), new SimplePartId(1, 2));
    }

    @Test
    void anIdClassHoldsTheIdClassOfTheParent() {
        assertDerived(
                OfNamed::new,
                (entity, manager) -> entity.parent = named(manager),
                new NamedPartId(1, new NameId("Ann", "Lee")));
        assertThat(catalog().primaryKey("OfNamed")).containsOnly("line", "parent_given", "parent_family");
    }

    @Test
    void anIdClassHoldsTheEmbeddedIdOfTheParent() {
        assertDerived(
                OfCoded::new,
                (entity, manager) -> entity.parent = coded(manager),
                new CodedPartId(1, new Code("a", 1)));
    }

    @Test
    @Spec("11.1.40 MapsId Annotation")
    void associationsFillThePartsOfAnEmbeddedId() {
        LinkId id = new LinkId();
        id.tagId = 3L;
        id.code = new Code("a", 1);
        assertDerived(
                Link::new,
                (link, manager) -> {
                    link.tag = Tag.tag(manager, 3);
                    link.coded = coded(manager);
                },
                id);
        assertThat(catalog().columns("Link")).containsOnly("tag_id!", "coded_zone!", "coded_number!", "note");
    }

    @Test
    void aReferenceIsTheWholeId() {
        assertDerived(SameAsSimple::new, (entity, manager) -> entity.parent = Tag.tag(manager, 2), 2L);
    }

    @Test
    void aReferenceIsTheWholeIdAndSharesTheIdClassOfTheParent() {
        assertDerived(SameAsNamed::new, (entity, manager) -> entity.parent = named(manager), new NameId("Ann", "Lee"));
    }

    @Test
    @Spec("11.1.40 MapsId Annotation")
    void aReferenceFillsAWholeEmbeddedId() {
        assertDerived(MapsCoded::new, (entity, manager) -> entity.parent = coded(manager), new Code("a", 1));
    }

    @Test
    @Spec("11.1.40 MapsId Annotation")
    void aGeneratedIdFlowsDownAChainOfDerivedOnes() {
        roundTrip(
                manager -> {
                    Account account = new Account();
                    account.profile = new Profile();
                    account.profile.account = account;
                    account.profile.avatar = new Avatar();
                    account.profile.avatar.profile = account.profile;
                    return account;
                },
                (account, manager) -> account.note = "new");

        assertThat(catalog().primaryKey("Avatar")).containsOnly("profile_account_id");
    }

    @Test
    void childrenWithDerivedIdsAreCascadedAndOrphaned() {
        roundTrip(
                manager -> {
                    Account account = new Account();
                    Entry.add(account, 1);
                    Entry.add(account, 2);
                    return account;
                },
                (account, manager) -> {
                    account.entries.removeIf(entry -> entry.line == 1);
                    Entry.add(account, 3);
                });
    }
}
