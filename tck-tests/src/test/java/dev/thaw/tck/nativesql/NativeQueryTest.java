package dev.thaw.tck.nativesql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.TransactionRequiredException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.11.11 SQL Queries")
class NativeQueryTest extends PersistenceTest {
    enum Size {
        SMALL,
        LARGE
    }

    @Entity(name = "Fruit")
    @NamedNativeQuery(name = "Fruit.heavy", query = "select * from Fruit where grams > ?1", resultClass = Fruit.class)
    @NamedNativeQuery(name = "Fruit.drop", query = "delete from Fruit where name = :name")
    static class Fruit {
        @Id
        Long id;

        String name;
        Integer grams;
        Size bulk;
        LocalDate picked;

        Fruit() {}

        Fruit(long id, String name, Integer grams) {
            this.id = id;
            this.name = name;
            this.grams = grams;
            this.bulk = grams != null && grams > 100 ? Size.LARGE : Size.SMALL;
            this.picked = LocalDate.of(2024, 5, (int) id);
        }
    }

    @BeforeEach
    void storeFruit() {
        store(
                new Fruit(1, "apple", 150),
                new Fruit(2, "fig", 40),
                new Fruit(3, "melon", 900),
                new Fruit(4, "kiwi", null));
    }

    @Test
    @Spec("3.11.7 Positional Parameters")
    void bindsEachStyleOfParameter() {
        assertThat(list(names("grams > ? and grams < ?").setParameter(1, 100).setParameter(2, 200)))
                .containsExactly("apple");
        assertThat(list(names("grams > ?2 and id < ?1 or id = ?1")
                        .setParameter(1, 2)
                        .setParameter(2, 100)))
                .containsExactly("apple", "fig");
        assertThat(list(names("name=:name or name=concat(:name,'le')").setParameter("name", "app")))
                .containsExactly("apple");
    }

    @Test
    @Spec("3.11.8 Arguments to query parameters")
    void bindsDatesEnumsAndNull() {
        assertThat(list(names("picked = ?").setParameter(1, LocalDate.of(2024, 5, 2))))
                .containsExactly("fig");
        assertThat(list(names("bulk = ?").setParameter(1, Size.LARGE))).containsExactly("apple", "melon");
        assertThat(list(names("grams = ?").setParameter(1, null))).isEmpty();
    }

    @Test
    @Spec("3.11.8 Arguments to query parameters")
    @ThawOnly("Hibernate 7 refuses an entity")
    void entityStandsForItsId() {
        assertThat(list(names("id = ?").setParameter(1, em.getReference(Fruit.class, 3L))))
                .containsExactly("melon");
    }

    @Test
    void markersInStringsNamesAndCommentsAreText() {

        Query query = em.createNativeQuery(
                "select 'it''s :a ?' as \":b\" /* :c it's */ from Fruit -- :d it's\n where id = :id");
        assertThat(query.getParameters()).extracting(Parameter::getName).containsExactly("id");
        assertThat(query.setParameter("id", 1).getSingleResult()).isEqualTo("it's :a ?");
    }

    @Test
    @ThawOnly("Hibernate's scanner knows none of these")
    void eachDatabaseHasItsOwnQuotesAndOperators() {
        Map<String, String> answers = switch (TestDatabase.current()) {
            case POSTGRESQL ->
                Map.of(
                        "$x$ :a's $x$",
                        " :a's ",
                        "E'\\' :a'",
                        "' :a",
                        "'\\'",
                        "\\",
                        ":id::text",
                        "1",
                        "('{\"k\":1}'::jsonb ?? 'k')::text",
                        "true",
                        "((array['x','y','z'])[id:id])[1]",
                        "x",
                        "/* /* :a */ :b */ name",
                        "apple");
            case H2 ->
                Map.of("$$ :a's $$", " :a's ", "'\\' || name", "\\apple", "id::varchar", "1", "name // :a\n", "apple");
            case MYSQL, MARIADB ->
                Map.of(
                        "'\\' :a'",
                        "' :a",
                        "\"\\\" :a\"",
                        "\" :a",
                        "name # :a's\n",
                        "apple",
                        "@n := name",
                        "apple",
                        "name as `:a's`",
                        "apple",
                        "concat(2--:id, 'x')",
                        "3x");
        };
        answers.forEach(
                (item, answer) -> assertThat(em.createNativeQuery("select " + item + " from Fruit where id = :id")
                                .setParameter("id", 1)
                                .getSingleResult())
                        .as(item)
                        .isEqualTo(answer));
    }

    @Test
    void understandsHibernatesPlaceholdersAndEscapes() {
        assertThat(em.createNativeQuery("select * from {h-schema}Fruit", Fruit.class)
                        .getResultList())
                .hasSize(4);
        if (!TestDatabase.current().isMySqlFamily()) {
            assertThat(em.createNativeQuery("select grams\\:\\:varchar from Fruit where id = 1")
                            .getSingleResult())
                    .isEqualTo("150");
        }
    }

    @Test
    @ThawOnly("Hibernate throws exceptions of its own")
    void malformedSqlIsRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> names("id = ? and name = :name"))
                .withMessageContaining("mix");
        assertThatIllegalArgumentException().isThrownBy(() -> names("id = ?0")).withMessageContaining("?1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> names("name = 'open"))
                .withMessageContaining("never closed");
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNativeQuery(" "));
        assertThatIllegalStateException()
                .isThrownBy(() -> names("id = :id").getResultList())
                .withMessageContaining(":id");
    }

    @Test
    void collectionIsSpread() {
        assertThat(list(names("id in (:ids)").setParameter("ids", List.of(1L, 3L))))
                .containsExactly("apple", "melon");
        assertThat(list(names("name not in ?1 and id > ?2")
                        .setParameter(1, Set.of("fig", "kiwi"))
                        .setParameter(2, 1)))
                .containsExactly("melon");
        assertThat(list(names("id in (:id)").setParameter("id", 2))).containsExactly("fig");
    }

    @Test
    void emptyCollectionIsNullOutsideAnInList() {
        assertThat(list(names("(:ids is null or id in (:ids))").setParameter("ids", List.of())))
                .hasSize(4);
        assertThat(list(names("(:ids is null or id in (:ids))").setParameter("ids", List.of(2L))))
                .containsExactly("fig");
    }

    @Test
    @ThawOnly("Hibernate binds a null, so that NOT IN matches nothing either")
    void emptyCollectionMatchesNothing() {
        assertThat(list(names("grams in (:none) or id = 2").setParameter("none", List.of())))
                .containsExactly("fig");
        assertThat(list(names("grams not in :none and id > 2").setParameter("none", List.of())))
                .containsExactly("melon", "kiwi");
        assertThat(list(names("not grams in (:none)").setParameter("none", List.of())))
                .hasSize(4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> names("id not in (1, :none)")
                        .setParameter("none", List.of())
                        .getResultList());
    }

    @Test
    @ThawOnly("Hibernate exceeds the driver's limit")
    void collectionMayExceedTheLimitOnParameters() {
        List<String> many = Stream.concat(
                        Stream.of("fig", "x'); --\\"),
                        IntStream.range(0, 110_000).mapToObj(i -> "n" + i))
                .toList();
        assertThat(list(names("name in (:names) and id > :id")
                        .setParameter("names", many)
                        .setParameter("id", 0)))
                .containsExactly("fig");
    }

    @Test
    void pagesInSql() {
        assertThat(list(names("id > 0").setFirstResult(1).setMaxResults(2))).containsExactly("fig", "melon");
        assertThat(jdbc.selects().get(0).text()).containsPattern("limit|fetch");
        assertThat(list(names("id > 0").setFirstResult(3))).containsExactly("kiwi");
        assertThat(list(names("id > 0").setMaxResults(0))).isEmpty();
    }

    @Test
    @ThawOnly("Hibernate appends its clause whatever comes before")
    void pagesSqlThatEndsInOtherClauses() {
        begin();
        for (String ending : List.of(";", " -- last", " for update", " limit 3")) {
            Query query = em.createNativeQuery("select name from Fruit order by id" + ending);
            assertThat(list(query.setFirstResult(1).setMaxResults(2)))
                    .as(ending)
                    .containsExactly("fig", "melon");
        }
    }

    @Test
    void streamsItsResults() {
        begin();
        try (Stream<?> fruit = em.createNativeQuery("select * from Fruit order by id", Fruit.class)
                .setFirstResult(1)
                .getResultStream()) {
            assertThat(fruit.limit(2).map(each -> ((Fruit) each).name).toList()).containsExactly("fig", "melon");
        }
    }

    @Test
    @ThawOnly("Hibernate's stream dies with its entity manager")
    void streamReadsOnDemandAndOutlivesAManagerWithNoTransaction() {
        try (Stream<?> names = names("id > 0").getResultStream()) {
            assertThat(jdbc.selects().get(0).rowsRead()).isZero();
            em.close();
            assertThat(names.map(String::valueOf)).containsExactly("apple", "fig", "melon", "kiwi");
        }
    }

    @Test
    void updateCountsItsRowsAndNeedsATransaction() {
        String sql = "update Fruit set grams = grams + ? where grams < 200";
        assertThatThrownBy(() -> em.createNativeQuery(sql).setParameter(1, 1).executeUpdate())
                .isInstanceOf(TransactionRequiredException.class);
        begin();
        assertThat(em.createNativeQuery(sql).setParameter(1, 5).executeUpdate()).isEqualTo(2);
        commit();
        assertThat(db.value("select grams from Fruit where id = 2")).isEqualTo(45L);
    }

    @Test
    @Spec("3.11.2 Queries and Flush Mode")
    void seesPendingChangesUnlessTheFlushModeIsCommit() {
        begin();
        em.persist(new Fruit(5, "lime", 30));
        assertThat(list(names("id = 5").setFlushMode(FlushModeType.COMMIT))).isEmpty();
        assertThat(list(names("id = 5"))).containsExactly("lime");
    }

    @Test
    void badSqlMarksTheTransactionForRollback() {
        begin();
        assertThatThrownBy(() -> names("nonsense = 1").getResultList()).isInstanceOf(PersistenceException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    @Spec("3.11.3 Queries and Lock Mode")
    void hasNoLockMode() {
        assertThatIllegalStateException().isThrownBy(() -> names("id = 1").setLockMode(LockModeType.PESSIMISTIC_WRITE));
    }

    @Test
    @Spec("10.4.2 NamedNativeQuery Annotation")
    void namedQueriesSelectAndUpdate() {
        assertThat(em.createNamedQuery("Fruit.heavy", Fruit.class)
                        .setParameter(1, 500)
                        .getSingleResult()
                        .name)
                .isEqualTo("melon");
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNamedQuery("Fruit.heavy", String.class));
        begin();
        assertThat(em.createNamedQuery("Fruit.drop").setParameter("name", "fig").executeUpdate())
                .isEqualTo(1);
    }

    @Test
    @Spec("3.11.9 Named Queries")
    void addedQueryKeepsItsPage() {
        factory.addNamedQuery("firstTwo", names("id > ?1").setMaxResults(2));
        assertThat(list(em.createNamedQuery("firstTwo").setParameter(1, 1))).containsExactly("fig", "melon");
    }

    private Query names(String condition) {
        return em.createNativeQuery("select name from Fruit where " + condition + " order by id");
    }

    private static List<Object> list(Query query) {
        List<?> results = query.getResultList();
        return new ArrayList<>(results);
    }
}
