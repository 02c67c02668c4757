package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.jpql.Company.Line;
import dev.thaw.tck.jpql.Company.Member;
import dev.thaw.tck.jpql.Company.Team;
import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("4.4.5.3 Fetch Joins")
class FetchJoinTest extends CompanyTest {
    private TypedQuery<Team> teams(String rest) {
        return em.createQuery("select t from Team t " + rest, Team.class);
    }

    /** Reads detached teams, so that it fails on whatever the query left unloaded. */
    private List<String> withMembers(List<Team> teams) {
        em.clear();
        return teams.stream().map(team -> team.name + team.members).toList();
    }

    private List<Execution> memberSelects() {
        return jdbc.selects().stream()
                .filter(select -> select.text().contains("staff"))
                .toList();
    }

    @Test
    void loadsReferencesInOneStatement() {
        List<Line> lines = em.createQuery(
                        "select l from Line l left join fetch l.order o left join fetch o.buyer order by l.id",
                        Line.class)
                .getResultList();
        em.clear();
        assertThat(lines)
                .extracting(line -> line.order == null ? null : line.order.buyer.name)
                .containsExactly("Ann", "Ann", "Bob", null);
        assertThat(jdbc.selects()).hasSize(1);
    }

    @Test
    void loadsACollectionInOneStatementAndInItsOrder() {
        assertThat(withMembers(teams("left join fetch t.members order by t.id").getResultList()))
                .containsExactly("Core[Ann, Bob, Di]", "Web[Cy]", "Idle[]");
        assertThat(memberSelects()).hasSize(1);
    }

    @Test
    void anInnerFetchDropsOwnersWithNoElements() {
        assertThat(withMembers(teams("join fetch t.members").getResultList()))
                .containsExactlyInAnyOrder("Core[Ann, Bob, Di]", "Web[Cy]");
    }

    @Test
    void aSingleResultHasItsWholeCollection() {
        assertThat(withMembers(
                        List.of(teams("join fetch t.members where t.id = 1").getSingleResult())))
                .containsExactly("Core[Ann, Bob, Di]");
    }

    @Test
    void fetchesMapsListsAndSets() {
        Member ann = em.createQuery(
                        "select distinct m from Member m left join fetch m.phones left join fetch m.awards"
                                + " left join fetch m.nicknames left join fetch m.hours where m.id = 1",
                        Member.class)
                .getSingleResult();
        em.clear();
        assertThat(ann.phones).isEqualTo(Map.of("home", "111", "work", "222"));
        assertThat(ann.awards).containsExactly("gold", "silver");
        assertThat(ann.nicknames).containsExactlyInAnyOrder("annie", "chief");
        assertThat(ann.hours.values()).containsExactlyInAnyOrder(10, 20);
    }

    @Test
    @ThawOnly("Hibernate refuses to fetch two lists")
    void severalListsMakeNoCartesianProduct() {
        List<Team> teams = teams("left join fetch t.members left join fetch t.tags join fetch t.projects order by t.id")
                .getResultList();
        assertThat(withMembers(teams)).containsExactly("Core[Ann, Bob, Di]", "Web[Cy]");
        assertThat(teams.get(0).tags).containsExactlyInAnyOrder("java", "java", "sql");
        assertThat(texts(teams.get(0).projects)).containsExactlyInAnyOrder("Atoms", "Boxes");
        assertThat(jdbc.selects())
                .hasSizeLessThanOrEqualTo(4)
                .allSatisfy(select -> assertThat(select.rowsRead()).isLessThanOrEqualTo(4));
    }

    @Test
    @ThawOnly("Hibernate repeats the elements of a list for each row of another join")
    void anotherJoinRepeatsNoElement() {
        Team core = teams("join fetch t.tags join t.members m where m.age < 40 and t.id = 1")
                .getSingleResult();
        List<Team> nested = teams("join fetch t.members m left join fetch m.nicknames where t.id = 1")
                .getResultList();
        assertThat(withMembers(nested)).containsExactly("Core[Ann, Bob, Di]");
        assertThat(core.tags).containsExactlyInAnyOrder("java", "java", "sql");
        assertThat(core.members.get(0).nicknames).hasSize(2);
    }

    @Test
    void aConditionOnTheAliasFiltersTheElements() {
        assertThat(withMembers(teams("join fetch t.members m where m.age <= 30 order by t.id")
                        .getResultList()))
                .containsExactly("Core[Bob, Di]", "Web[Cy]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            left join fetch t.members order by t.name => 0 => Core[Ann, Bob, Di]; Idle[]
            left join fetch t.members order by t.name => 1 => Idle[]; Web[Cy]
            join fetch t.members order by t.name => 1 => Web[Cy]
            join fetch t.members m where m.age <= 30 order by t.name => 0 => Core[Bob, Di]; Web[Cy]
            join fetch t.members m where m.age > 30 order by t.name desc => 0 => Core[Ann]
            join fetch t.members m order by m.age desc, m.name => 1 => Web[Cy]
            left join fetch t.members m order by m.age nulls first => 0 => Idle[]; Core[Di, Bob, Ann]
            left join fetch t.members left join t.tags tag order by t.id => 1 => Web[Cy]; Idle[]
            left join fetch t.members m join fetch m.awards order by t.id => 0 => Core[Ann, Bob, Di]
            """)
    @ThawOnly("Hibernate pages some of these in memory, and gets others wrong")
    void pagesByOwnersInSql(String rest, int first, String expected) {
        List<Team> page = teams(rest).setFirstResult(first).setMaxResults(2).getResultList();
        assertThat(String.join("; ", withMembers(page))).isEqualTo(expected);
        int elements =
                page.stream().mapToInt(team -> Math.max(1, team.members.size())).sum();
        assertThat(jdbc.selects().get(0).rowsRead()).isLessThanOrEqualTo(elements + 1L);
    }

    @Test
    void aLimitInTheQueryPagesByOwnersToo() {
        assertThat(withMembers(
                        teams("join fetch t.members order by t.id limit 1").getResultList()))
                .containsExactly("Core[Ann, Bob, Di]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "left join fetch t.members",
                "left join fetch t.members order by t.name",
                "left join fetch t.members m order by m.name"
            })
    @ThawOnly("Hibernate needs the rows of one owner to be adjacent")
    void streamsEachOwnerOnceAndComplete(String rest) {
        try (Stream<Team> teams = teams(rest).getResultStream()) {
            assertThat(teams.map(team -> withMembers(List.of(team)).get(0)))
                    .containsExactlyInAnyOrder("Core[Ann, Bob, Di]", "Web[Cy]", "Idle[]");
        }
    }

    @Test
    void fillsTheCollectionOfAManagedOwner() {
        Team core = em.find(Team.class, 1L);
        assertThat(isLoaded(core, "members")).isFalse();
        assertThat(teams("join fetch t.members where t.id = 1").getResultList()).containsExactly(core);
        assertThat(isLoaded(core, "members")).isTrue();
    }

    @Test
    @Spec("3.8 Entity Graphs")
    void anEntityGraphArrivesAsAHint() {
        EntityGraph<Team> graph = em.createEntityGraph(Team.class);
        graph.addAttributeNodes("members");
        assertThat(withMembers(teams("where t.id = 2")
                        .setHint("jakarta.persistence.loadgraph", graph)
                        .getResultList()))
                .containsExactly("Web[Cy]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name from Member m join fetch m.team => its owner is not selected
            select t from Team t join fetch t.members m on m.age > 1 => cannot have a condition
            from Team t where exists (select m from Member m join fetch m.boss) => outermost select
            """)
    void refusals(String query, String expected) {
        assertRefused(query, expected);
    }
}
