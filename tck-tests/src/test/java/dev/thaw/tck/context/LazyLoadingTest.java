package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Walking a result takes a few round trips, reads no unrelated rows, and never shows stale ones. */
@Unit(keepRows = true)
@Spec("3.3.9 Load State")
class LazyLoadingTest extends PersistenceTest {
    private static final int STORED = 150;
    private static final int WALKED = 100;
    private static final String UNBATCHED = "Hibernate takes a round trip for each result";

    @MappedSuperclass
    static class Named {
        @Id
        long id;

        String name;

        public String getName() {
            return name;
        }
    }

    @Entity(name = "Vet")
    static class Vet extends Named {}

    @Entity(name = "Town")
    static class Town extends Named {}

    @Entity(name = "Passport")
    static class Passport extends Named {
        @OneToOne(fetch = FetchType.LAZY)
        Traveller holder;
    }

    @Entity(name = "Traveller")
    static class Traveller extends Named {
        @OneToOne(mappedBy = "holder")
        Passport passport;
    }

    @Entity(name = "Resident")
    static class Resident extends Named {
        @ManyToOne
        Town town;
    }

    @Entity(name = "Pet")
    static class Pet extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Keeper keeper;
    }

    @Entity(name = "Dog")
    static class Dog extends Pet {}

    @Entity(name = "Child")
    static class Child extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Pet favourite;
    }

    @Entity(name = "Keeper")
    static class Keeper extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Vet vet;

        @OneToMany(mappedBy = "keeper")
        List<Pet> pets = new ArrayList<>();

        @ElementCollection
        Set<String> phones = new HashSet<>();

        public Vet getVet() {
            return vet;
        }
    }

    @BeforeAll
    void storeTheRows() {
        inTransaction(manager -> {
            for (int id = 0; id < STORED; id++) {
                Keeper keeper = persist(manager, new Keeper(), id);
                keeper.vet = persist(manager, new Vet(), id);
                Pet pet = persist(manager, id % 2 == 0 ? new Dog() : new Pet(), id);
                pet.keeper = keeper;
                persist(manager, new Child(), id).favourite = pet;
                keeper.phones.add("n" + id);
                persist(manager, new Resident(), id).town = persist(manager, new Town(), id);
                persist(manager, new Passport(), id).holder = persist(manager, new Traveller(), id);
            }
        });
    }

    private static <T extends Named> T persist(EntityManager manager, T entity, long id) {
        entity.id = id;
        entity.name = "n" + id;
        manager.persist(entity);
        return entity;
    }

    @Test
    @ThawOnly(UNBATCHED)
    void aLazyToOne() {
        assertShortWalk(Keeper.class, keeper -> keeper.vet.getName());
    }

    @Test
    @ThawOnly(UNBATCHED)
    void aLazyToOneWithSubclasses() {
        assertThat(results(Child.class))
                .allSatisfy(child -> assertThat(child.favourite.getName()).isEqualTo(child.getName()));
        assertThat(jdbc.executions()).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    @ThawOnly(UNBATCHED)
    void aLazyCollection() {
        assertShortWalk(Keeper.class, keeper -> keeper.pets.get(0).getName());
    }

    @Test
    @ThawOnly(UNBATCHED)
    void aLazyElementCollection() {
        assertShortWalk(Keeper.class, keeper -> keeper.phones.iterator().next());
    }

    @Test
    @ThawOnly(UNBATCHED)
    void anEagerToOne() {
        assertShortWalk(Resident.class, resident -> resident.town.getName());
    }

    @Test
    @ThawOnly(UNBATCHED)
    void anInverseOneToOne() {
        assertShortWalk(Traveller.class, traveller -> traveller.passport.getName());
    }

    @Test
    @ThawOnly(UNBATCHED)
    void twoLazyStepsInARow() {
        assertThat(results(Pet.class))
                .allSatisfy(pet -> assertThat(pet.keeper.getVet().getName()).isEqualTo(pet.getName()));
        assertThat(jdbc.roundTrips()).isLessThanOrEqualTo(15);
    }

    @Test
    void theFirstMissLoadsOnlyWhatWasAskedFor() {
        List<Keeper> keepers = results(Keeper.class);
        jdbc.clear();

        assertThat(keepers.get(7).vet.getName()).isEqualTo("n7");
        assertThat(jdbc.rowsRead()).isOne();
    }

    @Test
    void aLazyLoadSeesTheTransactionsOwnBulkWrite() {
        begin();
        List<Keeper> keepers = results(Keeper.class);
        keepers.subList(0, 3).forEach(keeper -> assertThat(keeper.vet.getName()).startsWith("n"));
        em.createQuery("update Vet v set v.name = 'renamed'").executeUpdate();

        assertThat(keepers.subList(3, WALKED))
                .allSatisfy(keeper -> assertThat(keeper.vet.getName()).isEqualTo("renamed"));
    }

    @Test
    void aLazyLoadSeesTheTransactionsOwnFlushedWrite() {
        begin();
        List<Keeper> keepers = results(Keeper.class);
        keepers.subList(0, 3).forEach(keeper -> assertThat(keeper.pets).hasSize(1));
        persist(em, new Pet(), 1000).keeper = keepers.get(3);
        em.flush();

        assertThat(keepers.get(3).pets).hasSize(2);
    }

    @Test
    void aLazyLoadSeesWorkDoneOnTheConnection() {
        begin();
        List<Keeper> keepers = results(Keeper.class);
        keepers.subList(0, 3).forEach(keeper -> assertThat(keeper.vet.getName()).startsWith("n"));
        em.<Connection>runWithConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate("update Vet set name = 'renamed'");
            }
        });

        assertThat(keepers.get(3).vet.getName()).isEqualTo("renamed");
    }

    @Test
    void rowsReadAheadDoNotOutliveTheTransaction() {
        begin();
        List<Keeper> keepers = results(Keeper.class);
        keepers.subList(0, 3).forEach(keeper -> assertThat(keeper.vet.getName()).startsWith("n"));
        commit();
        db.execute("update Vet set name = 'renamed' where id = 3");
        try {
            assertThat(keepers.get(3).vet.getName()).isEqualTo("renamed");
        } finally {
            db.execute("update Vet set name = 'n3' where id = 3");
        }
    }

    @Test
    void eagerAssociationsOutliveTheManager() {
        List<Resident> residents = results(Resident.class);
        List<Traveller> travellers = results(Traveller.class);
        em.close();

        assertThat(residents)
                .allSatisfy(resident -> assertThat(resident.town.getName()).isEqualTo(resident.getName()));
        assertThat(travellers)
                .allSatisfy(traveller -> assertThat(traveller.passport.holder).isSameAs(traveller));
    }

    @Test
    @ThawOnly("Hibernate's reference is an instance of the declared class only")
    void aLazyReferenceIsAnInstanceOfItsSubclass() {
        assertThat(em.find(Child.class, 0L).favourite).isInstanceOf(Dog.class);
        assertThat(em.find(Child.class, 1L).favourite).isNotInstanceOf(Dog.class);
        assertThat(em.getReference(Pet.class, 2L)).isInstanceOf(Dog.class).isSameAs(em.find(Dog.class, 2L));
    }

    @Test
    void findByAnotherSubclassGivesNull() {
        assertThat(em.find(Dog.class, 1L)).isNull();
        assertThat(em.find(Pet.class, 1L)).isNotNull();
        assertThat(em.find(Dog.class, 1L)).isNull();
    }

    private <T extends Named> void assertShortWalk(Class<T> type, Function<T, String> walk) {
        for (T result : results(type)) {
            assertThat(walk.apply(result)).isEqualTo(result.getName());
        }

        assertThat(jdbc.executions()).hasSizeLessThanOrEqualTo(5);
        assertThat(jdbc.rowsRead()).isLessThanOrEqualTo(2L * WALKED);
    }

    private <T> List<T> results(Class<T> type) {
        List<T> results = em.createQuery("select e from " + type.getSimpleName() + " e order by e.id", type)
                .setMaxResults(WALKED)
                .getResultList();
        assertThat(results).hasSize(WALKED);
        return results;
    }
}
