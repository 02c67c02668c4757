package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static dev.thaw.tck.support.TestDatabase.H2;
import static dev.thaw.tck.support.TestDatabase.MARIADB;
import static dev.thaw.tck.support.TestDatabase.MYSQL;
import static dev.thaw.tck.support.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A delete leaves its place only for a collision that is certain. Each test has a schema of its own. */
@Spec("3.3.4 Synchronization to the Database")
class MovedDeleteTest extends PersistenceTest {
    static class Model {
        @Entity(name = "Team")
        static class Team {
            @Id
            long id;

            String code;
            boolean active;

            @OneToMany(cascade = CascadeType.PERSIST)
            @JoinColumn(name = "team_id", nullable = false)
            List<Player> players = new ArrayList<>();

            @OneToOne(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
            Crest crest;
        }

        /** The same table, as another module maps it. */
        @Entity(name = "TeamCode")
        @Table(name = "Team")
        static class TeamCode {
            @Id
            long id;

            String code;
            boolean active;
        }

        @Entity(name = "Player")
        static class Player {
            @Id
            long id;

            String name;
        }

        @Entity(name = "Crest")
        static class Crest {
            @Id
            long id;

            String motto;

            @OneToOne
            Team team;
        }

        @Entity(name = "Fixture")
        static class Fixture {
            @Id
            long id;

            @ManyToOne(fetch = FetchType.LAZY)
            TeamCode home;
        }

        @Entity(name = "League")
        static class League {
            @Id
            long id;

            @ManyToMany
            @OrderColumn(name = "place")
            List<Team> teams = new ArrayList<>();

            @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
            @JoinColumn(name = "league_id")
            List<Bylaw> bylaws = new ArrayList<>();

            @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
            @JoinColumn(name = "league_id", nullable = false)
            List<Prize> prizes = new ArrayList<>();
        }

        @Entity(name = "Bylaw")
        static class Bylaw {
            @Id
            long id;

            String name = "same";
        }

        @Entity(name = "Prize")
        static class Prize {
            @Id
            long id;

            String name = "same";
        }

        @Entity(name = "Sponsor")
        static class Sponsor {
            @Id
            @Column(length = 20)
            String id;
        }
    }

    private EntityManagerFactory own;

    @BeforeEach
    void createTheSchema() {
        own = unit(Model.class).build();
    }

    @AfterEach
    void closeTheFactory() {
        own.close();
    }

    private void run(Consumer<EntityManager> work) {
        jdbc.clear();
        own.runInTransaction(work);
    }

    private static Model.Team team(long id, String code, long... players) {
        var team = new Model.Team();
        team.id = id;
        team.code = code;
        for (long number : players) {
            var player = new Model.Player();
            player.id = number;
            team.players.add(player);
        }
        return team;
    }

    /** The player can change teams only while both exist. */
    private void succeedTeam(String oldCode, String newCode) {
        run(manager -> manager.persist(team(1, oldCode, 7)));
        run(manager -> {
            Model.Team old = manager.find(Model.Team.class, 1L);
            Model.Team next = team(2, newCode);
            next.players.add(old.players.remove(0));
            manager.persist(next);
            manager.remove(old);
        });

        assertThat(db.rows("select id, team_id from Player")).containsExactly(row(7, 2));
    }

    @Test
    @NotOn(
            value = {MYSQL, MARIADB},
            because = "the default collation ignores case")
    void valuesThatDifferInCaseDoNotCollide() {
        db.execute("create unique index team_code on Team (code)");
        succeedTeam("red", "RED");
    }

    @Test
    @NotOn(
            value = {H2, POSTGRESQL},
            because = "only these have a collation for each column by this name")
    void valuesThatDifferInCaseDoNotCollideUnderABinaryCollation() {
        db.execute("alter table Team modify code varchar(50) collate utf8mb4_bin unique");
        succeedTeam("red", "RED");
    }

    @Test
    void aKeyOnAComputedValueProvesNothing() {
        if (TestDatabase.current() == POSTGRESQL) {
            db.execute("create unique index team_code on Team (active, upper(code))");
        } else {
            db.execute("alter table Team add loud varchar(255) generated always as (upper(code))");
            db.execute("create unique index team_code on Team (active, loud)");
        }
        succeedTeam("red", "blue");
    }

    @Test
    @NotOn(
            value = {H2, MYSQL, MARIADB},
            because = "they have no partial indexes")
    void aPartialIndexProvesNothing() {
        db.execute("create unique index team_code on Team (code) where active");
        succeedTeam("red", "red");
    }

    @Test
    @NotOn(
            value = {H2, MYSQL, MARIADB},
            because = "they cannot defer a constraint")
    void aDeferredConstraintProvesNothing() {
        db.execute("alter table Team add unique (code) deferrable initially deferred");
        succeedTeam("red", "red");
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    @NotOn(value = POSTGRESQL, because = "it needs an extension to ignore case")
    void valuesThatDifferInCaseCollideWhereTheDatabaseIgnoresIt() {
        if (TestDatabase.current() == H2) {
            db.execute("alter table Team alter column code varchar_ignorecase(50)");
            db.execute("alter table Sponsor alter column id varchar_ignorecase(20)");
        }
        db.execute("create unique index team_code on Team (code)");
        db.execute("insert into Sponsor (id) values ('acme')");
        run(manager -> manager.persist(team(1, "red")));
        run(manager -> {
            manager.remove(manager.find(Model.Team.class, 1L));
            manager.remove(manager.find(Model.Sponsor.class, "acme"));
            var sponsor = new Model.Sponsor();
            sponsor.id = "ACME";
            manager.persist(sponsor);
            manager.persist(team(2, "RED"));
        });

        assertThat(db.rows("select t.code, s.id from Team t, Sponsor s")).containsExactly(row("RED", "ACME"));
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void aMovedDeleteTakesAlongWhatMustPrecedeIt() {
        db.execute("create unique index team_code on Team (code)");
        run(manager -> {
            var league = new Model.League();
            league.teams.addAll(List.of(team(1, "red", 7), team(2, "blue")));
            league.teams.forEach(manager::persist);
            manager.persist(league);
            manager.persist(fixture(1, manager, 1));
        });
        run(manager -> {
            Model.League league = manager.find(Model.League.class, 0L);
            Model.Team old = league.teams.get(0);
            league.teams.get(1).players.add(old.players.remove(0));
            manager.find(Model.Fixture.class, 1L).home = manager.getReference(Model.TeamCode.class, 2L);
            league.teams.set(0, team(3, "red"));
            manager.persist(league.teams.get(0));
            manager.remove(old);
        });

        assertThat(db.column("select teams_id from League_Team order by place")).containsExactly(3L, 2L);
        assertThat(db.rows("select p.team_id, f.home_id from Player p, Fixture f"))
                .containsExactly(row(2, 2));
    }

    private static Model.Fixture fixture(long id, EntityManager manager, long home) {
        var fixture = new Model.Fixture();
        fixture.id = id;
        fixture.home = manager.getReference(Model.TeamCode.class, home);
        return fixture;
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void aRowFreesItsValuesForAnotherEntityOnItsTable() {
        db.execute("create unique index team_code on Team (code)");
        run(manager -> List.of(team(1, "red"), team(2, "blue")).forEach(manager::persist));
        run(manager -> {
            manager.remove(manager.find(Model.TeamCode.class, 1L));
            manager.remove(manager.find(Model.TeamCode.class, 2L));
            manager.persist(team(3, "red"));
            manager.persist(team(2, "green"));
        });

        assertThat(db.rows("select id, code from Team order by id")).containsExactly(row(2, "green"), row(3, "red"));
    }

    @Test
    void aForeignKeyHoldsThroughEitherEntityOfATable() {
        run(manager -> manager.persist(team(1, "red")));
        run(manager -> {
            manager.persist(fixture(1, manager, 1));
            manager.persist(team(2, "blue"));
            manager.persist(fixture(2, manager, 2));
        });
        assertThat(db.column("select home_id from Fixture order by id")).containsExactly(1L, 2L);

        run(manager -> manager.persist(team(3, "green")));
        run(manager -> {
            manager.remove(manager.find(Model.Team.class, 3L));
            manager.remove(manager.find(Model.Fixture.class, 2L));
            manager.remove(manager.find(Model.Team.class, 2L));
        });
        assertThat(db.column("select id from Team")).containsExactly(1L);
    }

    @Test
    void theOrphanOfAnInverseOneToOneGoesFirstWithoutProof() {
        if (TestDatabase.current() == POSTGRESQL) {
            db.execute("create unique index crest_motto on Crest (upper(motto))");
        } else {
            db.execute("alter table Crest add loud varchar(255) generated always as (upper(motto))");
            db.execute("create unique index crest_motto on Crest (loud)");
        }
        run(manager -> manager.persist(withCrest(team(1, "red"), 1)));
        run(manager -> {
            manager.find(Model.Team.class, 1L).crest = null;
            manager.persist(withCrest(team(2, "blue"), 2));
        });

        assertThat(db.rows("select id, team_id from Crest")).containsExactly(row(2, 2));
    }

    private static Model.Team withCrest(Model.Team team, long id) {
        team.crest = new Model.Crest();
        team.crest.id = id;
        team.crest.motto = "onward";
        team.crest.team = team;
        return team;
    }

    @Test
    void anOrphanFreesAKeyThatHasItsOwnersNullableColumn() {
        db.execute("create unique index bylaw_name on Bylaw (league_id, name)");
        run(manager -> manager.persist(new Model.League()));
        for (long id : List.of(1L, 2L)) {
            var bylaw = new Model.Bylaw();
            bylaw.id = id;
            run(manager -> replace(manager.find(Model.League.class, 0L).bylaws, bylaw));
        }

        assertThat(db.rows("select id, league_id from Bylaw")).containsExactly(row(2, 0));
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void anOrphanFreesAKeyThatHasItsOwnersRequiredColumn() {
        db.execute("create unique index prize_name on Prize (league_id, name)");
        run(manager -> manager.persist(new Model.League()));
        for (long id : List.of(1L, 2L)) {
            var prize = new Model.Prize();
            prize.id = id;
            run(manager -> replace(manager.find(Model.League.class, 0L).prizes, prize));
        }

        assertThat(db.rows("select id, league_id from Prize")).containsExactly(row(2, 0));
    }

    private static <T> void replace(List<T> elements, T only) {
        elements.clear();
        elements.add(only);
    }
}
