package dev.thaw.tck.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityResult;
import jakarta.persistence.Id;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TransactionRequiredException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.11.12 Stored Procedures")
class StoredProcedureTest extends PersistenceTest {
    private static final String NO_OUTPUTS = "H2 has no output parameters";

    public record Holder(String name) {}

    @Entity(name = "Account")
    @SqlResultSetMapping(name = "account", entities = @EntityResult(entityClass = Account.class))
    @SqlResultSetMapping(
            name = "holder",
            classes = @ConstructorResult(targetClass = Holder.class, columns = @ColumnResult(name = "holder")))
    @NamedStoredProcedureQuery(
            name = "Account.credit",
            procedureName = "credit",
            parameters = {
                @StoredProcedureParameter(name = "who", type = Long.class),
                @StoredProcedureParameter(name = "amount", type = Integer.class)
            })
    static class Account {
        @Id
        Long id;

        String holder;
        int balance;

        Account() {}

        Account(long id, String holder, int balance) {
            this.id = id;
            this.holder = holder;
            this.balance = balance;
        }
    }

    @BeforeAll
    void createRoutines() {
        String alias = "create alias if not exists %s for '" + H2Routines.class.getName() + ".%s'";
        List<String> routines = switch (TestDatabase.current()) {
            case H2 ->
                List.of(
                        alias.formatted("richer_than", "richerThan"),
                        alias.formatted("credit", "credit"),
                        alias.formatted("twice", "twice"));
            case POSTGRESQL ->
                List.of(
                        "create or replace procedure credit(who bigint, amount int) language sql as 'update Account set balance = balance + amount where id = who'",
                        "create or replace procedure richer_than(floor int, out rich refcursor) language plpgsql as 'begin open rich for select * from Account where balance > floor order by id; end'",
                        "create or replace procedure describe_account(who bigint, out name varchar, inout total int, out opened date) language plpgsql as 'begin select holder, total + balance, date ''2020-01-02'' into name, total, opened from Account where id = who; end'",
                        "create or replace procedure two_results(out a refcursor, out b refcursor) language plpgsql as 'begin open a for select * from Account where id = 1; open b for select holder from Account order by id; end'",
                        "create or replace procedure with_defaults(inout total int, a int default 10, b int default 100) language plpgsql as 'begin total := total + a + b; end'",
                        "create or replace function twice(n int) returns int language sql as 'select 2 * n'",
                        "create or replace function holders() returns table(holder varchar) language sql as 'select holder from Account order by id'",
                        "create or replace function poorer_than(top int) returns refcursor language plpgsql as 'declare c refcursor; begin open c for select * from Account where balance < top; return c; end'");
            case MYSQL, MARIADB ->
                List.of(
                        "create or replace procedure credit(who bigint, amount int) update Account set balance = balance + amount where id = who",
                        "create or replace procedure richer_than(bottom int) select * from Account where balance > bottom order by id",
                        "create or replace procedure describe_account(who bigint, out name varchar(20), inout total int, out opened date) select holder, total + balance, date '2020-01-02' into name, total, opened from Account where id = who",
                        "create or replace procedure two_results() begin select * from Account where id = 1; select holder from Account order by id; end",
                        "create or replace function twice(n int) returns int deterministic return 2 * n");
        };
        routines.forEach(db::execute);
    }

    @BeforeEach
    void storeAccounts() {
        store(new Account(1, "Ann", 10), new Account(2, "Ben", 50), new Account(3, "Cat", 90));
        begin();
    }

    @Test
    @Spec("3.11.12.3 Stored Procedure Query Execution")
    void resultSetIsMappedByClassByMappingOrNotAtAll() {
        StoredProcedureQuery entities = richerThan(em.createStoredProcedureQuery("richer_than", Account.class), 20);
        assertThat(entities.execute()).isTrue();
        assertThat(results(entities)).containsExactly(em.find(Account.class, 2L), em.find(Account.class, 3L));
        assertThat(entities.hasMoreResults()).isFalse();

        assertThat(richerThan(em.createStoredProcedureQuery("richer_than", "holder"), 60)
                        .getSingleResult())
                .isEqualTo(new Holder("Cat"));
        assertThat((Object[]) richerThan(em.createStoredProcedureQuery("richer_than"), 60)
                        .getSingleResult())
                .containsExactlyInAnyOrder(3L, "Cat", 90);
        assertThat(richerThan(em.createStoredProcedureQuery("richer_than"), 99).getSingleResultOrNull())
                .isNull();
    }

    @Test
    @Spec("3.11.12.1 Named Stored Procedure Queries")
    @ThawOnly("Hibernate runs a query object only once")
    void procedureRunsAgainOnlyWithNewArguments() {
        StoredProcedureQuery credit =
                em.createNamedStoredProcedureQuery("Account.credit").setParameter("who", 1L);
        credit.setParameter("amount", 10).execute();
        credit.executeUpdate();
        credit.setParameter("amount", 100).executeUpdate();
        commit();
        assertThat(db.value("select balance from Account where id = 1")).isEqualTo(120L);
    }

    @Test
    @Spec("3.11.2 Queries and Flush Mode")
    @ThawOnly("Hibernate does not flush before a procedure")
    void procedureSeesPendingChanges() {
        em.persist(new Account(4, "Dan", 1));
        em.createNamedStoredProcedureQuery("Account.credit")
                .setParameter("who", 4L)
                .setParameter("amount", 10)
                .execute();
        commit();
        assertThat(db.value("select balance from Account where id = 4")).isEqualTo(11L);
    }

    @Test
    void executeUpdateNeedsATransaction() {
        rollback();
        StoredProcedureQuery credit = em.createNamedStoredProcedureQuery("Account.credit")
                .setParameter("who", 1L)
                .setParameter("amount", 5);
        assertThatThrownBy(credit::executeUpdate).isInstanceOf(TransactionRequiredException.class);
        assertThat(db.value("select balance from Account where id = 1")).isEqualTo(10L);
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = NO_OUTPUTS)
    @Spec("3.11.12.2 Dynamically-specified Stored Procedure Queries")
    void givesOutputParameters() {
        StoredProcedureQuery query = em.createStoredProcedureQuery("describe_account")
                .registerStoredProcedureParameter("who", Long.class, ParameterMode.IN)
                .registerStoredProcedureParameter("name", String.class, ParameterMode.OUT)
                .registerStoredProcedureParameter("total", Integer.class, ParameterMode.INOUT)
                .registerStoredProcedureParameter("opened", LocalDate.class, ParameterMode.OUT)
                .setParameter("who", 2L)
                .setParameter("total", 1);

        assertThat(query.execute()).isFalse();
        assertThat(query.getOutputParameterValue("name")).isEqualTo("Ben");
        assertThat(query.getOutputParameterValue("total")).isEqualTo(51);
        assertThat(query.getOutputParameterValue("opened")).isEqualTo(LocalDate.of(2020, 1, 2));

        assertThatIllegalArgumentException().isThrownBy(() -> query.getOutputParameterValue("unknown"));
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = "H2 gives one result")
    @Spec("3.11.12.3 Stored Procedure Query Execution")
    @ThawOnly("Hibernate applies every mapping to the first result")
    void givesSeveralResultsInOrder() {
        StoredProcedureQuery query = em.createStoredProcedureQuery("two_results", "account", "holder");
        if (TestDatabase.current() == TestDatabase.POSTGRESQL) {
            query.registerStoredProcedureParameter(1, void.class, ParameterMode.REF_CURSOR)
                    .registerStoredProcedureParameter(2, void.class, ParameterMode.REF_CURSOR);
        }
        assertThat(query.execute()).isTrue();
        assertThat(results(query)).containsExactly(em.find(Account.class, 1L));
        assertThat(query.hasMoreResults()).isTrue();
        assertThat(results(query)).containsExactly(new Holder("Ann"), new Holder("Ben"), new Holder("Cat"));
        assertThat(query.hasMoreResults()).isFalse();
    }

    @Test
    @ThawOnly("Hibernate needs a hint to call a function")
    void firstOutputOfAFunctionIsItsValue() {
        StoredProcedureQuery twice = em.createStoredProcedureQuery("twice");
        if (TestDatabase.current() == TestDatabase.H2) {
            assertThat(twice.registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                            .setParameter(1, 21)
                            .getSingleResult())
                    .isEqualTo(42);
            return;
        }
        twice.registerStoredProcedureParameter(1, Integer.class, ParameterMode.OUT)
                .registerStoredProcedureParameter(2, Integer.class, ParameterMode.IN);
        assertThat(twice.setParameter(2, 21).getOutputParameterValue(1)).isEqualTo(42);
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "only PostgreSQL has such routines")
    @ThawOnly("Hibernate needs a hint to call a function")
    void functionsGiveTablesAndCursors() {
        assertThat(results(em.createStoredProcedureQuery("holders"))).containsExactly("Ann", "Ben", "Cat");
        StoredProcedureQuery poor = em.createStoredProcedureQuery("poorer_than", Account.class)
                .registerStoredProcedureParameter(1, void.class, ParameterMode.REF_CURSOR)
                .registerStoredProcedureParameter(2, Integer.class, ParameterMode.IN)
                .setParameter(2, 20);
        assertThat(poor.getOutputParameterValue(1)).isEqualTo(List.of(em.find(Account.class, 1L)));
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "only PostgreSQL has defaults")
    @ThawOnly("Hibernate wants every parameter bound")
    void unboundParametersTakeTheirDefaults() {
        StoredProcedureQuery query = em.createStoredProcedureQuery("with_defaults")
                .registerStoredProcedureParameter("total", Integer.class, ParameterMode.INOUT)
                .registerStoredProcedureParameter("a", Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter("b", Integer.class, ParameterMode.IN)
                .setParameter("total", 1);
        assertThat(query.getOutputParameterValue("total")).isEqualTo(111);
        assertThat(query.setParameter("b", 200).getOutputParameterValue("total"))
                .isEqualTo(211);
    }

    @Test
    void wrongArgumentsAreRefused() {
        StoredProcedureQuery credit = em.createNamedStoredProcedureQuery("Account.credit");
        assertThatIllegalArgumentException().isThrownBy(() -> credit.setParameter("sum", 1));
        assertThatIllegalArgumentException().isThrownBy(() -> credit.setParameter("amount", LocalDate.EPOCH));
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNamedStoredProcedureQuery("Account.debit"));
    }

    @Test
    @ThawOnly("Hibernate pastes the name into the SQL")
    void nameCannotCarrySql() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createStoredProcedureQuery("credit(1, 1); select twice"));
    }

    @Test
    @ThawOnly("Hibernate throws an exception of its own")
    void inputHasNoOutputValue() {
        StoredProcedureQuery credit = em.createNamedStoredProcedureQuery("Account.credit");
        assertThatIllegalArgumentException().isThrownBy(() -> credit.getOutputParameterValue("who"));
    }

    @Test
    void unknownProcedureFailsWhenItIsCalled() {
        assertThatThrownBy(() -> em.createStoredProcedureQuery("no_such_thing").execute())
                .isInstanceOf(PersistenceException.class);
    }

    private static StoredProcedureQuery richerThan(StoredProcedureQuery query, int balance) {
        query.registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN);
        if (TestDatabase.current() == TestDatabase.POSTGRESQL) {
            query.registerStoredProcedureParameter(2, void.class, ParameterMode.REF_CURSOR);
        }
        return query.setParameter(1, balance);
    }

    private static List<Object> results(Query query) {
        List<?> results = query.getResultList();
        return new ArrayList<>(results);
    }
}
