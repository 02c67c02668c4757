package dev.thaw.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("9.4 Schema Generation")
class SchemaScriptsTest extends PersistenceTest {
    private static final String GENERATION = "jakarta.persistence.schema-generation.";
    private static final String LOAD = "jakarta.persistence.sql-load-script-source";

    static class Model {
        @Entity(name = "Memo")
        static class Memo {
            @Id
            long id;

            String body;
        }
    }

    private static TestUnit scripted(TestUnit unit, Object createTarget, Object dropTarget) {
        return unit.schemaAction("none")
                .property(GENERATION + "scripts.action", "drop-and-create")
                .property(GENERATION + "scripts.create-target", createTarget)
                .property(GENERATION + "scripts.drop-target", dropTarget);
    }

    private List<Object> load(String script) {
        unit(Model.class)
                .property(LOAD, new StringReader(script))
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .build()
                .close();
        return db.column("select body from Memo order by id");
    }

    @Test
    void writtenScriptsCreateAndDropTheSchema(@TempDir Path folder) throws IOException {
        Path create = folder.resolve("my 스크립트.sql");
        StringWriter drop = new StringWriter();
        scripted(unit(Library.class), create.toString(), drop).build().close();
        Catalog catalog = new Catalog(db.connection());
        assertThat(catalog.tables()).isEmpty();

        Files.readAllLines(create).forEach(db::execute);
        unit(Library.class).schemaAction("validate").build().close();
        drop.toString().lines().forEach(db::execute);
        assertThat(catalog.tables()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "H2, create sequence Volume_SEQ start with 1 increment by 50",
        "PostgreSQL, binding smallint check (",
        "MySQL, create table Volume_SEQ (next_val bigint) engine=InnoDB",
        "MariaDB, increment by 50 nocache"
    })
    void scriptsNeedNoConnection(String product, String expected) {
        StringWriter create = new StringWriter();
        scripted(TestUnit.of(Library.class), create, new StringWriter())
                .property("jakarta.persistence.database-product-name", product)
                .property("hibernate.boot.allow_jdbc_metadata_access", false)
                .build()
                .close();
        assertThat(create.toString())
                .contains(expected, "constraint FKge9rswt0hp9lr6iy8u2anyml4 foreign key (favourite_id)");
    }

    @ParameterizedTest
    @CsvSource({"MySQL, drop table if exists Volume_SEQ", "MariaDB, drop sequence if exists Volume_SEQ"})
    void aSequenceIsDroppedAsWhatItIs(String product, String expected) {
        StringWriter drop = new StringWriter();
        scripted(TestUnit.of(Library.class), new StringWriter(), drop)
                .property("jakarta.persistence.database-product-name", product)
                .property("hibernate.boot.allow_jdbc_metadata_access", false)
                .build()
                .close();
        assertThat(drop.toString()).contains(expected);
    }

    @Test
    void theApplicationsScriptsComeBeforeOrAfterTheGeneratedStatements() {
        unit(Model.class)
                .schemaAction("create")
                .property(GENERATION + "create-source", "metadata-then-script")
                .property(
                        GENERATION + "create-script-source",
                        new StringReader("create view Memos as select id from Memo"))
                .build()
                .close();
        assertThat(db.count("Memos")).isZero();
        unit(Model.class)
                .schemaAction("drop")
                .property(GENERATION + "drop-source", "script-then-metadata")
                .property(GENERATION + "drop-script-source", new StringReader("drop view Memos"))
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .build()
                .close();
        assertThat(new Catalog(db.connection()).tables()).isEmpty();
    }

    @Test
    void aScriptAloneReplacesTheGeneratedStatements(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("create.sql"), "create table Other (id integer);\n");
        unit(Model.class)
                .schemaAction("create")
                .property(GENERATION + "create-script-source", script.toUri().toString())
                .build()
                .close();
        assertThat(new Catalog(db.connection()).tables())
                .singleElement()
                .asString()
                .isEqualToIgnoringCase("Other");
    }

    @Test
    @ThawOnly("Hibernate prefers its data source")
    void aGivenConnectionIsUsedAndLeftOpen() throws SQLException {
        try (Connection given = TestDatabase.current().connect()) {
            unit(Model.class).property(GENERATION + "connection", given).build().close();
            assertThat(given.isClosed()).isFalse();
        }
        assertThat(db.count("Memo")).isZero();
        assertThat(jdbc.executions("create")).isEmpty();
    }

    @Test
    void aLoadScriptMayHaveOneStatementALine() {
        assertThat(load("""
                -- it's a comment
                insert into Memo (id, body) values (1, 'a;b')
                insert into Memo values (2, 'c -- d')
                update Memo set body = 'it''s' where id = 1
                """)).containsExactly("it's", "c -- d");
    }

    @Test
    @ThawOnly("Hibernate takes each line for a statement unless told otherwise")
    void aLoadScriptMaySpreadStatementsOverLines() {
        assertThat(load("""
                \uFEFF/* first; with a "quote */
                insert into Memo (id, body)\r
                values (1, 'two
                lines;'), -- trailing; it's
                       (2, '한글 ?');
                insert into Memo (id, body) values (3, 'no semicolon')
                insert into Memo (id, body)
                select 4, body from Memo where id = 2; update Memo
                set body = 'last' where id = 3
                """)).containsExactly("two\nlines;", "한글 ?", "last", "한글 ?");
    }

    @Test
    void importSqlRunsOnCreateAndNotOnUpdate(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("import.sql"), "insert into Memo (id, body) select count(*), 'imported' from Memo;");
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            unit(Model.class).build().close();
            unit(Model.class)
                    .schemaAction(null)
                    .property("hibernate.hbm2ddl.auto", "update")
                    .build()
                    .close();
        } finally {
            thread.setContextClassLoader(before);
        }
        assertThat(db.column("select body from Memo")).containsExactly("imported");
    }

    @Test
    @ThawOnly("Hibernate logs a missing script")
    void aMissingScriptOrTargetIsNamed() {
        assertThatThrownBy(() -> unit(Model.class).property(LOAD, "no/such.sql").build())
                .hasMessageContainingAll("no/such.sql", LOAD);
        assertThatThrownBy(() -> unit(Model.class)
                        .property(GENERATION + "scripts.action", "create")
                        .build())
                .hasMessageContaining("scripts.create-target");
    }
}
