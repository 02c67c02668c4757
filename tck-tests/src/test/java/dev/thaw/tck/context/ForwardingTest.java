package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.base.Captioned;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.Version;
import jakarta.validation.constraints.NotNull;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A lazy reference forwards to a plain instance. */
@Spec("3.3.9 Load State")
class ForwardingTest extends PersistenceTest {
    private static final List<String> events = new ArrayList<>();

    interface Named {
        default String className() {
            return getClass().getSimpleName();
        }
    }

    public static class Witness {
        @PostLoad
        @PreUpdate
        void see(Object entity) {
            events.add(entity.getClass().getSimpleName());
        }
    }

    @Entity(name = "Crate")
    @EntityListeners(Witness.class)
    static class Crate implements Named, Cloneable, Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        @Id
        long id = 1;

        @Version
        int version;

        @NotNull
        String label;

        protected Crate() {
            setLabel("new");
        }

        public long getId() {
            return id;
        }

        public String getLabel() {
            return label;
        }

        public Crate setLabel(String label) {
            this.label = label;
            return this;
        }

        String inPackage() {
            return getClass().getSimpleName() + " " + label;
        }

        public final String shout() {
            return getLabel() + "!";
        }

        @Override
        public Crate clone() throws CloneNotSupportedException {
            return (Crate) super.clone();
        }
    }

    @Entity(name = "Photo")
    static class Photo extends Captioned {
        @Id
        long id;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        long id;

        String series = "unset";

        public String getId() {
            return series + id;
        }
    }

    @Entity(name = "Tag")
    static class Tag implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        private long number;

        @Id
        public long getCode() {
            return number;
        }

        public void setCode(long code) {
            number = code;
        }
    }

    @Entity(name = "Dial")
    public static class Dial {
        @Id
        public long id = 1;

        public int turns;
    }

    @Entity(name = "Vessel")
    abstract static class Vessel {
        @Id
        long id = 1;

        String name = "old";

        @PostLoad
        void loaded() {
            events.add("Vessel");
        }

        public String getName() {
            return name;
        }

        abstract int masts();
    }

    @Entity(name = "Ketch")
    static class Ketch extends Vessel {
        @Override
        int masts() {
            return 2;
        }
    }

    @Entity(name = "Berth")
    static class Berth {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Crate crate;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Dial dial;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Vessel vessel;

        @OneToMany(mappedBy = "berth")
        List<Seal> seals = new ArrayList<>();

        @PostLoad
        void loaded() {
            events.add("Berth");
        }
    }

    @Entity(name = "Seal")
    static class Seal {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Berth berth;

        @ManyToOne(fetch = FetchType.LAZY)
        Tag tag;
    }

    @Entity(name = "Waybill")
    static class Waybill {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        Crate crate;

        @Id
        int page;
    }

    @BeforeEach
    void storeBerth() {
        Berth berth = new Berth();
        berth.crate = new Crate().setLabel("old");
        berth.dial = new Dial();
        berth.vessel = new Ketch();
        Seal seal = new Seal();
        seal.berth = berth;
        seal.tag = new Tag();
        store(berth.crate, berth.dial, berth.vessel, berth, seal.tag, seal);
        events.clear();
    }

    private Crate reference() {
        return em.getReference(Crate.class, 1L);
    }

    private boolean isLoaded(Object entity) {
        return factory.getPersistenceUnitUtil().isLoaded(entity);
    }

    @Test
    void listenersSeeTheEntitysClass() {
        inTransaction(manager -> manager.getReference(Crate.class, 1L).setLabel("edited"));

        assertThat(events).containsExactly("Crate", "Crate");
        assertThat(db.value("select label from Crate")).isEqualTo("edited");
    }

    @Test
    void everyKindOfMethodRunsOnThePlainInstance() throws CloneNotSupportedException {
        db.execute("insert into Photo (id, caption) values (1, 'sea')");

        assertThat(reference().className()).isEqualTo("Crate");
        assertThat(reference().inPackage()).isEqualTo("Crate old");
        assertThat(reference().toString()).startsWith(Crate.class.getName() + "@");
        assertThat(reference().clone()).isExactlyInstanceOf(Crate.class);
        assertThat(Captioned.captionOf(em.getReference(Photo.class, 1L))).isEqualTo("sea2!?");
    }

    @Test
    void aFinalMethodThatUsesGettersLeavesTheClassLazy() {
        assertThat(isLoaded(reference())).isFalse();
        assertThat(reference().shout()).isEqualTo("old!");
    }

    @Test
    void aMethodThatReturnsThisGivesTheReference() {
        assertThat(reference().setLabel("edited")).isSameAs(reference());
    }

    @Test
    void theIdAndTheDefaultEqualityDoNotLoad() {
        Crate crate = reference();

        assertThat(crate.getId()).isEqualTo(1);
        assertThat(new HashSet<>(List.of(crate)).contains(crate)).isTrue();
        assertThat(em.getReference(Tag.class, 7L).getCode()).isEqualTo(7);
        assertThat(jdbc.selects()).isEmpty();
    }

    @Test
    void aGetterThatIsOnlyNamedLikeTheIdsLoads() {
        db.execute("insert into Voucher (id, series) values (4, 'B')");

        assertThat(em.getReference(Voucher.class, 4L).getId()).isEqualTo("B4");
    }

    @Test
    void unproxyGivesTheManagedPlainInstance() {
        begin();
        Crate plain = Hibernate.unproxy(reference(), Crate.class);
        plain.label = "edited";

        assertThat(plain).isExactlyInstanceOf(Crate.class);
        assertThat(Hibernate.getClass(reference())).isEqualTo(Crate.class);
        assertThat(em.contains(plain)).isTrue();
        assertThat(reference().getLabel()).isEqualTo("edited");
        commit();
        assertThat(factory.getPersistenceUnitUtil().getVersion(reference())).isEqualTo(1);
    }

    @Test
    void aReferenceThatWasHandedOutIsWhatEveryLoadGives() {
        Crate crate = reference();

        assertThat(em.createQuery("select b from Berth b join fetch b.crate", Berth.class)
                        .getSingleResult()
                        .crate)
                .isSameAs(crate);
        assertThat(em.find(Crate.class, 1L)).isSameAs(crate);
        assertThat(em.createQuery("select c from Crate c").getSingleResult()).isSameAs(crate);
        assertThat(em.createNativeQuery("select * from Crate", Crate.class).getSingleResult())
                .isSameAs(crate);
        assertThat(events).containsExactly("Crate", "Berth");
    }

    @Test
    void whatAGraphLoadsIsPlain() {
        EntityGraph<Berth> graph = em.createEntityGraph(Berth.class);
        graph.addAttributeNodes("crate", "vessel");
        graph.addSubgraph("seals").addAttributeNodes("tag");

        List<Berth> found = List.of(
                newManager().find(graph, 1L),
                newManager().find(Berth.class, 1L, Map.of("jakarta.persistence.fetchgraph", graph)),
                newManager()
                        .createQuery("select b from Berth b", Berth.class)
                        .setHint("jakarta.persistence.loadgraph", graph)
                        .getSingleResult());

        assertThat(found).allSatisfy(berth -> {
            assertThat(berth.crate).isExactlyInstanceOf(Crate.class);
            assertThat(berth.vessel).isExactlyInstanceOf(Ketch.class);
            assertThat(berth.seals.get(0).tag).isExactlyInstanceOf(Tag.class);
        });
    }

    @Test
    void whatAPagedFetchLoadsIsPlain() {
        Berth berth = em.createQuery("select b from Berth b join fetch b.seals s join fetch s.tag", Berth.class)
                .setMaxResults(1)
                .getSingleResult();

        assertThat(berth.seals.get(0).tag).isExactlyInstanceOf(Tag.class);
    }

    @Test
    void refreshAndDetachActOnTheInstanceBehind() {
        Crate crate = reference().setLabel("edited");
        em.refresh(crate);
        em.detach(crate);

        assertThat(crate.getLabel()).isEqualTo("old");
        assertThat(em.find(Crate.class, 1L)).isExactlyInstanceOf(Crate.class);
    }

    @Test
    void aReferenceMayBeTakenBeforeThePersist() {
        begin();
        Crate early = em.getReference(Crate.class, 2L);
        Crate crate = new Crate();
        crate.id = 2;
        em.persist(crate);
        early.setLabel("edited");

        assertThat(em.find(Crate.class, 2L)).isSameAs(early);
        commit();
        assertThat(db.value("select label from Crate where id = 2")).isEqualTo("edited");
    }

    @Test
    void aReferenceServesAsParameterAndAsPartOfAnId() {
        begin();
        Waybill waybill = new Waybill();
        waybill.crate = reference();
        em.persist(waybill);
        TypedQuery<Waybill> query = em.createQuery("select w from Waybill w where w.crate = :crate", Waybill.class)
                .setParameter("crate", reference());

        assertThat(query.getResultList()).containsExactly(waybill);
        assertThat(isLoaded(reference())).isFalse();
        reference().getLabel();
        assertThat(query.getResultList()).containsExactly(waybill);
    }

    @Test
    void validationSeesTheStateBehindAReference() {
        begin();
        reference().setLabel(null);

        assertThatThrownBy(em::flush).isInstanceOf(jakarta.validation.ConstraintViolationException.class);
    }

    @Test
    void aReferenceIsSerializedAsItsInstanceOrAsItsId() throws IOException, ClassNotFoundException {
        Crate hollow = (Crate) copyOf(reference());
        reference().getLabel();

        assertThat(hollow.getId()).isEqualTo(1);
        assertThatThrownBy(hollow::getLabel).isInstanceOf(PersistenceException.class);
        assertThat(((Tag) copyOf(em.getReference(Tag.class, 7L))).getCode()).isEqualTo(7);
        assertThat(copyOf(reference())).isExactlyInstanceOf(Crate.class).hasFieldOrPropertyWithValue("label", "old");
    }

    private static Object copyOf(Object value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    @ThawOnly("Hibernate's reference has empty fields, and loses what is written to them")
    void publicFieldsWorkThroughAReference() {
        inTransaction(manager -> manager.getReference(Dial.class, 1L).turns += 2);
        inTransaction(manager -> manager.find(Berth.class, 1L).dial.turns += 3);

        assertThat(db.value("select turns from Dial")).isEqualTo(5L);
    }

    @Test
    void theStateOfAClassWithSubclassesIsReadAtFirstUse() {
        Vessel lazy = em.find(Berth.class, 1L).vessel;
        Vessel referenced = newManager().getReference(Vessel.class, 1L);
        db.execute("update Vessel set name = 'renamed'");

        assertThat(events).containsExactly("Berth");
        assertThat(List.of(lazy.getName(), referenced.getName())).containsOnly("renamed");
    }

    @Test
    void aDanglingReferenceFailsOnlyWhenUsed() {
        db.execute("update Berth set vessel_id = 9, dial_id = 9");
        Berth berth = em.find(Berth.class, 1L);

        assertThatThrownBy(berth.vessel::masts).isInstanceOf(EntityNotFoundException.class);
        assertThatThrownBy(berth.dial::toString).isInstanceOf(EntityNotFoundException.class);
    }

    @Test
    void aDanglingReferenceWorksOnceItsRowExists() {
        Vessel vessel = em.getReference(Vessel.class, 9L);
        Ketch ketch = new Ketch();
        ketch.id = 9;
        store(ketch);

        assertThat(vessel.masts()).isEqualTo(2);
        assertThat(em.find(Ketch.class, 9L)).isExactlyInstanceOf(Ketch.class);
        assertThat(em.contains(vessel)).isTrue();
    }
}
