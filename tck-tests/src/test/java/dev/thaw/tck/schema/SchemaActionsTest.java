package dev.thaw.tck.schema;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@Spec("9.4 Schema Generation")
class SchemaActionsTest extends PersistenceTest {
    private static final String ONE_VOLUME = "insert into Volume (id, title, pages) values (-1, 'kept', 1)";

    static class Elsewhere {
        @Entity(name = "Ledger")
        @Table(schema = "archive")
        static class Ledger {
            @Id
            @GeneratedValue
            @SequenceGenerator(schema = "archive")
            Long id;
        }
    }

    static class Reserved {
        @Entity(name = "Order")
        static class Order {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long key;

            @Column(unique = true, comment = "The buyer's")
            String user;

            int value;

            @Column(name = "`Mixed Case`")
            String quoted;

            @ManyToOne
            Order group;
        }
    }

    private EntityManagerFactory start(String action) {
        return auto(Library.class, action).build();
    }

    private TestUnit auto(Class<?> model, String action) {
        return unit(model)
                .schemaAction(null)
                .property("hibernate.hbm2ddl.auto", action)
                .property("hibernate.hbm2ddl.halt_on_error", true);
    }

    private List<String> tables() {
        return new Catalog(db.connection()).tables();
    }

    @Test
    void noneTouchesNothing() {
        start("none").close();
        assertThat(tables()).isEmpty();
    }

    @Test
    void createStartsFromNothingEachTime() {
        start("create").close();
        db.execute(ONE_VOLUME);
        start("create").close();
        assertThat(db.count("Volume")).isZero();
    }

    @Test
    void theStandardCreateKeepsWhatExists() {
        start("create").close();
        db.execute(ONE_VOLUME);
        unit(Library.class).schemaAction("create").build().close();
        assertThat(db.count("Volume")).isOne();
    }

    @Test
    void aRefusedStatementStopsStartUpOnRequest() {
        start("create").close();
        assertThatThrownBy(() -> start("create-only"))
                .isInstanceOf(PersistenceException.class)
                .hasStackTraceContaining("exists");
    }

    @Test
    void createDropLeavesNothingBehind() {
        EntityManagerFactory created = start("create-drop");
        assertThat(tables()).isNotEmpty();
        created.close();
        assertThat(tables()).isEmpty();
        start("create-only").close();
    }

    @Test
    void updateBuildsAnEmptyDatabaseAndThenHasNothingToDo() {
        start("update").close();
        start("validate").close();
        jdbc.clear();
        start("update").close();
        if (TestProvider.isThaw()) {
            assertThat(jdbc.statements()).noneMatch(sql -> sql.matches("(create|alter|drop|insert) .*"));
        }
    }

    @Test
    @ThawOnly("Hibernate narrows the column")
    void updateOnlyAdds() {
        db.execute("create table Volume (id bigint primary key, title varchar(400), pages bigint, extra integer)");
        db.execute("insert into Volume values (-1, ?, 1, 7)", "x".repeat(400));
        try (EntityManagerFactory updated = start("update")) {
            updated.runInTransaction(manager -> manager.persist(new Library.Volume()));
        }
        Catalog catalog = new Catalog(db.connection());
        assertThat(db.rows("select length(title), extra from Volume where id = -1"))
                .containsExactly(row(400, 7));
        assertThat(catalog.columns("Volume", "COLUMN_NAME", "COLUMN_SIZE")).contains("title 400", "isbn 255");
        assertThat(catalog.foreignKeys("Volume")).containsExactly("on_shelf shelf_id shelf id");
        assertThat(catalog.indexes("Volume", true, "COLUMN_NAME")).contains("isbn", "barcode", "place");
        assertThat(catalog.indexes("Volume", false, "INDEX_NAME")).contains("by_title");
        start("validate").close();
    }

    @Test
    @ThawOnly("Hibernate stops at the first mismatch")
    void validateListsEveryMismatch() {
        db.execute("create table Volume (id integer primary key, title integer, pages bigint, weight integer)");
        assertThatThrownBy(() -> start("validate"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "missing table Shelf",
                        "missing column Volume.isbn",
                        "column Volume.id is int",
                        "column Volume.title is int",
                        "column Volume.weight is int",
                        "missing sequence Volume_SEQ")
                .hasMessageNotContaining("pages");
    }

    @Test
    @ThawOnly("Hibernate ignores it with a warning")
    void anUnknownActionIsRefused() {
        assertThatThrownBy(() -> start("creat"))
                .hasMessageContainingAll("hibernate.hbm2ddl.auto", "creat", "create-drop");
    }

    @Test
    @ThawOnly("Hibernate leaves reserved words unquoted, and does not escape comments")
    void reservedWordsAndQuotedNamesWork() {
        auto(Reserved.class, "create").build().close();
        auto(Reserved.class, "update").build().close();
        try (EntityManagerFactory reserved = auto(Reserved.class, "validate").build()) {
            Reserved.Order order = new Reserved.Order();
            order.user = "ann";
            reserved.runInTransaction(manager -> manager.persist(order));
            assertThat(reserved.<String>callInTransaction(
                            manager -> manager.find(Reserved.Order.class, order.key).user))
                    .isEqualTo("ann");
        }
    }

    @Nested
    @Spec("7.12 SchemaManager Interface")
    class Manager {
        @Test
        void createsValidatesAndDrops() throws SchemaValidationException {
            try (EntityManagerFactory bare = start("none")) {
                SchemaManager schema = bare.getSchemaManager();
                assertThatThrownBy(schema::validate).isInstanceOf(SchemaValidationException.class);
                schema.create(false);
                schema.validate();
                schema.drop(false);
                assertThat(tables()).isEmpty();
            }
        }

        @Test
        @ThawOnly("Hibernate cannot read its load script's reader twice")
        void truncateEmptiesTablesInACycleAndLoadsTheDataAgain() {
            try (EntityManagerFactory loaded = unit(Library.class)
                    .property("jakarta.persistence.sql-load-script-source", new StringReader(ONE_VOLUME))
                    .build()) {
                Runnable fill = () -> loaded.runInTransaction(manager -> {
                    Library.Volume volume = new Library.Volume();
                    volume.shelf = new Library.Shelf();
                    volume.shelf.favourite = volume;
                    volume.subjects.add("art");
                    manager.persist(volume.shelf);
                    manager.persist(volume);
                });
                fill.run();
                loaded.getSchemaManager().truncate();
                assertThat(db.column("select title from Volume")).containsExactly("kept");
                assertThat(db.count("Shelf") + db.count("Volume_subjects")).isZero();
                fill.run();
                assertThatThrownBy(() -> loaded.runInTransaction(
                                manager -> manager.createNativeQuery("update Volume set shelf_id = 99")
                                        .executeUpdate()))
                        .isInstanceOf(PersistenceException.class);
            }
        }

        @Test
        @NotOn(
                value = {TestDatabase.MYSQL, TestDatabase.MARIADB},
                because = "they have catalogs, and no schemas")
        void makesAndDropsSchemasOnRequest() throws SchemaValidationException {
            String count = "select count(*) from information_schema.schemata where lower(schema_name) = 'archive'";
            try (EntityManagerFactory bare = auto(Elsewhere.class, "none").build()) {
                bare.getSchemaManager().create(true);
                bare.getSchemaManager().validate();
                bare.runInTransaction(manager -> manager.persist(new Elsewhere.Ledger()));
                assertThat(db.count("archive.Ledger")).isOne();
                bare.getSchemaManager().drop(true);
                assertThat(db.value(count)).isEqualTo(0L);
            }
        }
    }
}
