package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SecondaryTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the same queries on a hierarchy of each strategy. A dollar sign stands for the prefix of its entity names. */
@Spec("4.4.8 Polymorphism")
class InheritanceQueryTest extends QueryTest {
    private static final List<String> PREFIXES = List.of("Single", "Joined", "Union");

    @MappedSuperclass
    public abstract static class Named {
        @Id
        Long id;

        String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Keeper")
    @SecondaryTable(name = "keeper_note")
    public static class Keeper extends Named {
        @Column(table = "keeper_note")
        String note;
    }

    @MappedSuperclass
    public abstract static class Pet extends Named {
        @ManyToOne
        Keeper keeper;

        @ElementCollection
        Set<String> toys = new HashSet<>();
    }

    @Entity(name = "SinglePet")
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    public abstract static class SinglePet extends Pet {}

    @Entity(name = "SingleDog")
    public static class SingleDog extends SinglePet {
        Integer tricks;
    }

    @Entity(name = "SinglePuppy")
    public static class SinglePuppy extends SingleDog {}

    @Entity(name = "SingleCat")
    public static class SingleCat extends SinglePet {
        Integer lives;
    }

    @Entity(name = "JoinedPet")
    @Inheritance(strategy = InheritanceType.JOINED)
    public abstract static class JoinedPet extends Pet {}

    @Entity(name = "JoinedDog")
    public static class JoinedDog extends JoinedPet {
        Integer tricks;
    }

    @Entity(name = "JoinedPuppy")
    public static class JoinedPuppy extends JoinedDog {}

    @Entity(name = "JoinedCat")
    public static class JoinedCat extends JoinedPet {
        Integer lives;
    }

    @Entity(name = "UnionPet")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    public abstract static class UnionPet extends Pet {}

    @Entity(name = "UnionDog")
    public static class UnionDog extends UnionPet {
        Integer tricks;
    }

    @Entity(name = "UnionPuppy")
    public static class UnionPuppy extends UnionDog {}

    @Entity(name = "UnionCat")
    public static class UnionCat extends UnionPet {
        Integer lives;
    }

    @Entity(name = "Ticket")
    public static class Ticket {
        @Id
        @GeneratedValue
        Long id;

        String label;
    }

    @BeforeEach
    void populate() {
        Keeper kim = named(new Keeper(), 1, "Kim");
        Keeper lou = named(new Keeper(), 2, "Lou");
        kim.note = "early";
        List<Object> all = new ArrayList<>(List.of(kim, lou));
        all.addAll(List.of(
                pet(new SingleDog(), 1, "Rex", kim, "ball", "bone"),
                pet(new SingleCat(), 2, "Tom", lou, "yarn"),
                pet(new SinglePuppy(), 3, "Pip", kim)));
        all.addAll(List.of(
                pet(new JoinedDog(), 1, "Rex", kim, "ball", "bone"),
                pet(new JoinedCat(), 2, "Tom", lou, "yarn"),
                pet(new JoinedPuppy(), 3, "Pip", kim)));
        all.addAll(List.of(
                pet(new UnionDog(), 1, "Rex", kim, "ball", "bone"),
                pet(new UnionCat(), 2, "Tom", lou, "yarn"),
                pet(new UnionPuppy(), 3, "Pip", kim)));
        store(all.toArray());
        inTransaction(manager -> {
            manager.find(SingleDog.class, 1L).tricks = 5;
            manager.find(SingleCat.class, 2L).lives = 9;
            manager.find(SinglePuppy.class, 3L).tricks = 1;
            manager.find(JoinedDog.class, 1L).tricks = 5;
            manager.find(JoinedCat.class, 2L).lives = 9;
            manager.find(JoinedPuppy.class, 3L).tricks = 1;
            manager.find(UnionDog.class, 1L).tricks = 5;
            manager.find(UnionCat.class, 2L).lives = 9;
            manager.find(UnionPuppy.class, 3L).tricks = 1;
        });
    }

    private static <N extends Named> N named(N entity, long id, String name) {
        entity.id = id;
        entity.name = name;
        return entity;
    }

    private static Pet pet(Pet pet, long id, String name, Keeper keeper, String... toys) {
        pet.keeper = keeper;
        pet.toys.addAll(List.of(toys));
        return named(pet, id, name);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from $Pet => Rex; Tom; Pip
            from $Dog => Rex; Pip
            select count(p) from $Puppy p => 1
            from $Pet p where type(p) = $Dog => Rex
            from $Pet p where type(p) in ($Cat, $Puppy) => Tom; Pip
            from $Pet p where treat(p as $Dog).tricks > 0 => Rex; Pip
            from $Pet p where treat(p as $Cat).lives = 9 or treat(p as $Dog).tricks = 1 => Tom; Pip
            from Keeper k where exists (select c from $Cat c where c.keeper = k) => Lou
            select p, count(t) from $Pet p left join p.toys t group by p => Rex,2; Tom,1; Pip,0
            select p.name from $Pet p where p.keeper.note = 'early' order by p.name => Pip; Rex
            """)
    void selects(String query, String expected) {
        PREFIXES.forEach(prefix -> assertResults(query.replace("$", prefix), expected));
    }

    @ParameterizedTest
    @Spec("4.11 Bulk Update and Delete Operations")
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            update $Pet p set p.name = upper(p.name) where p.id < 3 => 2 => from $Pet => REX; TOM; Pip
            update $Dog d set d.name = 'Dog', d.tricks = d.tricks + 1 => 2 => select d.name, d.tricks from $Dog d => Dog,6; Dog,2
            update $Dog d set d.name = 'Dog' => 2 => from $Pet => Dog; Tom; Dog
            delete from $Dog d where d.tricks > 2 => 1 => select t from $Pet p join p.toys t => yarn
            delete from $Cat => 1 => from $Pet => Rex; Pip
            delete from $Pet => 3 => select count(d) from $Dog d => 0
            """)
    void writes(String statement, int count, String check, String expected) {
        begin();
        for (String prefix : PREFIXES) {
            assertThat(em.createQuery(statement.replace("$", prefix)).executeUpdate())
                    .as(prefix)
                    .isEqualTo(count);
            assertResults(check.replace("$", prefix), expected);
        }
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    @ThawOnly("Hibernate deletes the collection's rows first, and then finds no entity")
    void aDeleteMayDependOnTheCollectionThatItEmpties() {
        writes("delete from $Pet p where 'ball' member of p.toys", 1, "from $Pet", "Tom; Pip");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            select k.name, d.name from Keeper k left join $Dog d on d.keeper = k => Kim,Rex; Kim,Pip; Lou,null
            select k.name, d.name from $Dog d right join d.keeper k => Kim,Rex; Kim,Pip; Lou,null
            """)
    @ThawOnly("Hibernate joins instances of other subclasses, and loses unmatched rows")
    void anOuterJoinToASubclassSeesItsInstancesAlone(String query, String expected) {
        selects(query, expected);
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    @ThawOnly("Hibernate leaves the join out of the statement for the collection")
    void aDeleteMayNeedAJoin() {
        writes("delete from $Pet p where p.keeper.name = 'Kim'", 2, "from $Pet", "Tom");
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    @ThawOnly("Hibernate cannot set a column from one of another table")
    void anUpdateAddsTheMissingRowOfASecondaryTable() {
        begin();
        assertThat(em.createQuery("update Keeper k set k.note = concat(k.name, '!')")
                        .executeUpdate())
                .isEqualTo(2);
        assertResults("select k.note from Keeper k", "Kim!; Lou!");
        PREFIXES.forEach(
                prefix -> em.createQuery("delete from " + prefix + "Pet").executeUpdate());
        assertThat(em.createQuery("delete from Keeper k where k.note like 'K%'").executeUpdate())
                .isEqualTo(1);
        commit();
        assertThat(db.count("keeper_note")).isEqualTo(1);
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    void anInsertGeneratesIdsAndDiscriminators() {
        begin();
        em.createQuery("insert into SingleCat (id, name, lives) values (7L, 'Kit', 3)")
                .executeUpdate();
        assertResults("from SingleCat", "Tom; Kit");
        assertThat(em.createQuery("insert into Ticket (label) select k.name from Keeper k")
                        .executeUpdate())
                .isEqualTo(2);
        em.persist(new Ticket());
        assertResults("select count(distinct t.id), count(t.label) from Ticket t", "3,2");
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    @ThawOnly("It is about how Thaw stages such a write")
    void concurrentUpdatesAcrossTablesLoseNothing() throws Exception {
        Callable<Integer> update = () -> fromTransaction(manager -> manager.createQuery(
                        "update JoinedDog d set d.tricks = d.tricks + 1, d.name = concat(d.name, '+') where d.id = 1")
                .executeUpdate());
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<Integer> count : threads.invokeAll(Collections.nCopies(40, update))) {
                assertThat(count.get()).isEqualTo(1);
            }
        } finally {
            threads.shutdown();
        }
        assertResults("select d.tricks, length(d.name) from JoinedDog d where d.id = 1", "45,43");
    }

    @Test
    @Spec("3.11.2 Queries and Flush Mode")
    void seesAPendingInstanceOfASubclass() {
        begin();
        em.persist(named(new UnionPuppy(), 9, "Bit"));
        assertResults("select count(p) from UnionPet p", "4");
    }
}
