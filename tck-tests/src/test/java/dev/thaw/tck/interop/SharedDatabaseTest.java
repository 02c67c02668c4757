package dev.thaw.tck.interop;

import static dev.thaw.tck.support.TestProvider.HIBERNATE;
import static dev.thaw.tck.support.TestProvider.THAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.schema.Catalog;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.Threads;
import dev.thaw.tck.support.WithHibernate;
import dev.thaw.tck.values.JvmZone;
import dev.thaw.tck.values.Specimen;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thaw and Hibernate work on one database at once. */
@Spec("9.4 Schema Generation")
@WithHibernate
@SuppressWarnings("try")
class SharedDatabaseTest extends PersistenceTest {
    private static final String MYSQL_DIALECT = "org.hibernate.dialect.MySQLDialect";

    /** Each has its own connections, opened in the JVM's zone of the moment. */
    private static TestUnit on(String provider, String action, Class<?>... model) {
        TestUnit unit = TestUnit.of(model)
                .provider(provider)
                .schemaAction(action)
                .property(Specimen.WRAPPER_ARRAYS, "legacy")
                .property("hibernate.hbm2ddl.halt_on_error", true);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        return TestDatabase.current().isMySqlFamily()
                ? unit.property("hibernate.dialect", "org.hibernate.dialect.MariaDBDialect")
                : unit;
    }

    private static String other(String provider) {
        return provider.equals(THAW) ? HIBERNATE : THAW;
    }

    @Test
    void bothCreateTheSameSchema() {
        List<String> theirs = schemaMadeBy(HIBERNATE);
        List<String> ours = schemaMadeBy(THAW);
        assertThat(ours).hasSizeGreaterThan(200);
        assertThat(ours.stream().filter(line -> !theirs.contains(line)).toList())
                .isEqualTo(theirs.stream().filter(line -> !ours.contains(line)).toList());
    }

    private List<String> schemaMadeBy(String provider) {
        on(provider, "create", Company.class, Specimen.class).build().close();
        Catalog catalog = new Catalog(db.connection());
        List<String> lines = new ArrayList<>();
        for (String table : catalog.tables()) {
            List<String> columns = catalog.columns(
                    table,
                    "COLUMN_NAME",
                    "TYPE_NAME",
                    "COLUMN_SIZE",
                    "DECIMAL_DIGITS",
                    "IS_NULLABLE",
                    "IS_AUTOINCREMENT");
            columns.forEach(column -> lines.add(table + " column " + column));
            if (!table.equalsIgnoreCase("Person_homes")) {
                // Hibernate orders the columns of an embeddable element by another rule.
                lines.add(table + " order " + catalog.columns(table, "COLUMN_NAME"));
            }
            catalog.foreignKeys(table).forEach(key -> lines.add(table + " foreign key " + key));
            lines.add(table + " unique "
                    + catalog.indexes(table, true, "COLUMN_NAME").stream()
                            .sorted()
                            .toList());
        }
        db.dropEverything();
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {THAW, HIBERNATE})
    void eachValidatesUpdatesAndDropsTheOthersSchema(String creator) {
        on(creator, "create", Company.class, Specimen.class).build().close();
        on(other(creator), "validate", Company.class, Specimen.class).build().close();
        Catalog catalog = new Catalog(db.connection());
        List<String> keys = catalog.foreignKeys("Person");
        on(other(creator), "update", Company.class).build().close();
        assertThat(catalog.foreignKeys("Person")).isEqualTo(keys);
        on(other(creator), "drop", Company.class, Specimen.class).build().close();
        assertThat(catalog.tables()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        THAW + ", UTC,",
        HIBERNATE + ", Asia/Seoul,",
        THAW + ", America/New_York, UTC",
        HIBERNATE + ", UTC, Asia/Kolkata"
    })
    void eachReadsEveryValueThatTheOtherWrote(String creator, String jvmZone, String jdbcZone) {
        try (JvmZone zone = new JvmZone(jvmZone)) {
            assertValuesAreShared(
                    creator, unit -> jdbcZone == null ? unit : unit.property("hibernate.jdbc.time_zone", jdbcZone));
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB},
            because = "it is an option of mysql-connector-j")
    void aDriverThatShiftsTimestampsShiftsThemForBoth() {
        try (JvmZone zone = new JvmZone("Asia/Seoul")) {
            String url = TestDatabase.current().url() + "?serverTimezone=America/New_York";
            assertValuesAreShared(HIBERNATE, unit -> unit.property(PersistenceConfiguration.JDBC_URL, url));
        }
    }

    private static void assertValuesAreShared(String creator, UnaryOperator<TestUnit> settings) {
        // Through mysql-connector-j, Hibernate loses the fraction on MariaDB.
        int nanos = TestDatabase.current() == TestDatabase.MYSQL ? 0 : 123_456_000;
        try (EntityManagerFactory first =
                        settings.apply(on(creator, "create", Specimen.class)).build();
                EntityManagerFactory second = settings.apply(on(other(creator), "none", Specimen.class))
                        .build()) {
            first.runInTransaction(manager ->
                    List.of(Specimen.filled(1, nanos), Specimen.empty(3)).forEach(manager::persist));
            second.runInTransaction(manager ->
                    List.of(Specimen.filled(2, nanos), Specimen.empty(4)).forEach(manager::persist));
            second.runInTransaction(manager -> assertHolds(manager, Specimen.filled(1, nanos), Specimen.empty(3)));
            first.runInTransaction(manager -> assertHolds(manager, Specimen.filled(2, nanos), Specimen.empty(4)));
        }
    }

    private static void assertHolds(EntityManager manager, Specimen... expected) {
        boolean hasJdbcZone = manager.getEntityManagerFactory().getProperties().entrySet().stream()
                .anyMatch(setting -> setting.toString().matches("(?s).*(jdbc.time_zone|serverTimezone)=.*"));
        for (Specimen specimen : expected) {
            assertThat(manager.find(Specimen.class, specimen.id).differencesFrom(specimen))
                    .as("read by " + manager.getClass().getName())
                    // Hibernate writes a Calendar in the calendar's zone and reads it in the JDBC zone, even from
                    // itself.
                    .filteredOn(difference -> !(hasJdbcZone && difference.startsWith("calendarMoment")))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {THAW, HIBERNATE})
    void eachReadsChangesAndRemovesTheOthersGraph(String creator) {
        try (EntityManagerFactory first = on(creator, "create", Company.class).build();
                EntityManagerFactory second =
                        on(other(creator), "none", Company.class).build()) {
            assertGraphIsShared(first, second);
            assertGraphIsShared(second, first);
        }
    }

    private void assertGraphIsShared(EntityManagerFactory writer, EntityManagerFactory reader) {
        Company.Person written = writer.callInTransaction(Company::hire);
        assertThat(state(reader, written.id)).isEqualTo(written.state());

        reader.runInTransaction(
                manager -> manager.find(Company.Person.class, written.id).edit());
        assertThatThrownBy(() -> writer.runInTransaction(manager -> manager.merge(written)))
                .isInstanceOf(OptimisticLockException.class);
        written.edit();
        assertThat(state(writer, written.id)).isEqualTo(written.state());

        reader.runInTransaction(manager -> manager.remove(manager.find(Company.Person.class, written.id)));
        assertThat(db.count("Payment") + db.count("Badge") + db.count("Letter") + db.count("Person_levels"))
                .isZero();
        Long project = written.assignments.iterator().next().project.id;
        writer.runInTransaction(manager -> manager.remove(manager.find(Company.Project.class, project)));
        reader.runInTransaction(manager ->
                assertThat(manager.find(Company.Project.class, project)).isNull());
    }

    private static List<String> state(EntityManagerFactory reader, Long id) {
        return reader.callInTransaction(
                manager -> manager.find(Company.Person.class, id).state());
    }

    @ParameterizedTest
    @ValueSource(strings = {THAW, HIBERNATE})
    void generatedIdsNeverCollide(String creator) {
        assertIdsAreDistinct(creator, unit -> unit);
    }

    @Test
    void generatedIdsNeverCollideWhenABlockStartsAtItsValue() {
        assertIdsAreDistinct(THAW, unit -> unit.property("hibernate.id.optimizer.pooled.preferred", "pooled-lo"));
    }

    @ParameterizedTest
    @ValueSource(strings = {THAW, HIBERNATE})
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB},
            because = "Hibernate uses real sequences there")
    void generatedIdsNeverCollideWhereTablesStandInForSequences(String creator) {
        assertIdsAreDistinct(creator, unit -> unit.property("hibernate.dialect", MYSQL_DIALECT));
        assertThat(db.count("payment_ids where next_val > 100")).isOne();
    }

    private void assertIdsAreDistinct(String creator, UnaryOperator<TestUnit> settings) {
        try (EntityManagerFactory first =
                        settings.apply(on(creator, "create", Company.class)).build();
                EntityManagerFactory second = settings.apply(on(other(creator), "validate", Company.class))
                        .build()) {
            Threads.run(4, thread -> {
                for (int round = 0; round < 6; round++) {
                    (thread % 2 == 0 ? first : second).runInTransaction(manager -> {
                        for (int i = 0; i < 10; i++) {
                            List.of(
                                            new Company.Person(),
                                            new Company.Project(),
                                            new Company.Voucher(),
                                            new Company.Payment(),
                                            new Company.Vehicle())
                                    .forEach(manager::persist);
                        }
                    });
                }
                return thread;
            });
        }
        assertThat(Stream.of("Person", "Project", "Payment", "Vehicle").map(db::count))
                .containsOnly(240L);
        assertThat(db.count("counters")).as("both use one row").isOne();
    }
}
