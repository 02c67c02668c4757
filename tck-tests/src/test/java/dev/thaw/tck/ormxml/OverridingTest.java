package dev.thaw.tck.ormxml;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.ormxml.Annotated.Gadget;
import dev.thaw.tck.ormxml.Annotated.Part;
import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("12.2 XML Overriding Rules")
class OverridingTest extends MappingFileTest {
    @ParameterizedTest
    @CsvSource({
        "http://java.sun.com/xml/ns/persistence/orm,1.0",
        "http://xmlns.jcp.org/xml/ns/persistence/orm,2.2",
        "https://jakarta.ee/xml/ns/persistence/orm,3.0"
    })
    @Spec("12.2.3.5 table")
    void olderVersionsOverrideTheTableAndLeaveTheRest(String namespace, String version) {
        storeUnder(
                gadget("<table name=\"things\"/>")
                        .replace("https://jakarta.ee/xml/ns/persistence/orm", namespace)
                        .replace("3.2", version),
                new Gadget());

        assertThat(db.rows("select annotated_label, annotated_maker from things"))
                .containsExactly(row("label", "maker"));
    }

    @Test
    @Spec("12.2.3.26 attributes")
    @ThawOnly("Hibernate looks for a getter, although the annotations are on fields")
    void anAttributeLosesAllItsAnnotationsAndItsNeighboursNone() {
        Gadget gadget = new Gadget();
        gadget.label = "longer than five";

        storeUnder(gadget("<attributes><basic name=\"label\"><column/></basic></attributes>"), gadget);

        assertThat(db.rows("select label, annotated_note from gadgets"))
                .containsExactly(row("longer than five", "note"));
    }

    @Test
    @Spec("12.2.3.26.11 transient")
    @ThawOnly("Hibernate looks for a getter, although the annotations are on fields")
    void transienceIsOverriddenBothWays() {
        storeUnder(
                gadget("<attributes><basic name=\"scratch\"/><transient name=\"note\"/></attributes>"), new Gadget());

        assertThat(db.value("select scratch from gadgets")).isEqualTo("scratch");
        assertThatThrownBy(() -> db.value("select annotated_note from gadgets")).hasCauseInstanceOf(SQLException.class);
    }

    @Test
    @Spec("12.2.3.2 access")
    void oneAttributeMayUseTheOtherAccessType() {
        storeUnder(gadget("<attributes><basic name=\"note\" access=\"PROPERTY\"/></attributes>"), new Gadget());

        assertThat(db.rows("select note, annotated_label from gadgets"))
                .containsExactly(row("note by getter", "label"));
    }

    @Test
    @Spec("12.2.1.4 access")
    void thePlaceOfAnnotationsBeatsTheDefaultAccess() {
        storeUnder(file(defaults("<access>PROPERTY</access>")), new Gadget());

        assertThat(db.value("select annotated_note from gadgets")).isEqualTo("note");
    }

    @Test
    @Spec("12.2.3.14 attribute-override")
    @ThawOnly("Hibernate drops the annotated overrides")
    void attributeOverridesAreAddedByName() {
        storeUnder(
                gadget("<attribute-override name=\"maker\"><column name=\"xml_maker\"/></attribute-override>"),
                new Gadget());

        assertThat(db.rows("select xml_maker, annotated_colour from gadgets")).containsExactly(row("maker", "colour"));
    }

    @Test
    @Spec("12.2.3.25 pre-persist, post-persist, pre-remove, post-remove, pre-update, post-update, post-load")
    @ThawOnly("Hibernate refuses the second callback")
    void callbacksAndListenersAreReplaced() {
        assertThat(storeUnder(gadget("<pre-persist method-name=\"xmlCallback\"/>"), new Gadget()).events)
                .containsExactly("stamp", "xml");
        assertThat(storeUnder(gadget("<entity-listeners/>"), new Gadget()).events)
                .containsExactly("annotated");
    }

    @Test
    @Spec("3.6.6.1 Specification of Callback Listeners")
    @ThawOnly("Hibernate refuses the second callback")
    void oneListenerClassMayUseADifferentMethodInEachPlace() {
        String listener =
                "<entity-listener class=\"dev.thaw.tck.ormxml.Annotated$Stamp\"><pre-persist method-name=\"seal\"/></entity-listener>";

        assertThat(storeUnder(file(defaults("<entity-listeners>" + listener + "</entity-listeners>")), new Gadget())
                        .events)
                .containsExactly("seal", "stamp", "annotated");
    }

    @Test
    @Spec("12.2.2.7 named-query")
    void aNamedQueryReplacesItsNamesake() {
        try (EntityManagerFactory started =
                start(file("<named-query name=\"pick\"><query>select g.maker from Gadget g</query></named-query>"))) {
            started.runInTransaction(manager -> {
                manager.persist(new Gadget());
                assertThat(manager.createNamedQuery("pick").getSingleResult()).isEqualTo("maker");
                assertThat(manager.createNamedQuery("kept").getSingleResult()).isEqualTo("colour");
            });
        }
    }

    @Test
    @Spec("12.2.2.5 sequence-generator")
    @ThawOnly("Hibernate keeps the annotated generator")
    void aGeneratorReplacesItsNamesake() {
        assertThat(storeUnder(
                                file(
                                        "<sequence-generator name=\"parts\" initial-value=\"500\" allocation-size=\"1\"/>"),
                                new Part())
                        .id)
                .isEqualTo(500);
    }

    @Test
    @Spec("12.2.2.14 converter")
    @ThawOnly("Hibernate refuses the two converters")
    void aConverterReplacesTheAnnotatedOneForItsType() {
        storeUnder(file("<converter class=\"dev.thaw.tck.ormxml.Library$YesNo\" auto-apply=\"true\"/>"), new Part());

        assertThat(db.value("select spare from Part")).isEqualTo("yes");
    }

    @Test
    @Spec("12.2.1.5 cascade-persist")
    void cascadePersistReachesAnnotatedAssociations() {
        Gadget gadget = new Gadget();
        gadget.part = new Part();

        storeUnder(file(defaults("<cascade-persist/>")), gadget);

        assertThat(db.count("Part")).isOne();
    }

    @Test
    @Spec("12.2.3.1 metadata-complete")
    @ThawOnly("Hibernate still calls the annotated callback")
    void aCompleteEntityIgnoresOnlyItsOwnAnnotations() {
        String entity = "<entity class=\"" + GADGET
                + "\" name=\"Plain\" access=\"FIELD\" metadata-complete=\"true\"><attributes><many-to-one name=\"part\"/></attributes></entity>";

        assertThat(storeUnder(file(entity), new Gadget()).events).isEmpty();

        assertThat(db.rows("select id, label, maker, scratch from Plain"))
                .containsExactly(row(1, "label", "maker", "scratch"));
    }

    @Test
    @Spec("12.1 Use of the XML Descriptor")
    @ThawOnly("Hibernate keeps the annotated entities")
    void aCompleteUnitHasOnlyWhatItsFilesSay() {
        String complete = "<persistence-unit-metadata><xml-mapping-metadata-complete/></persistence-unit-metadata>";
        String part =
                "<entity class=\"dev.thaw.tck.ormxml.Annotated$Part\" name=\"Bare\" access=\"FIELD\"><attributes><id name=\"id\"/></attributes></entity>";
        Part assigned = new Part();
        assigned.id = 3L;

        try (EntityManagerFactory started = start(file(part), file(complete))) {
            started.runInTransaction(manager -> manager.persist(assigned));
            assertThat(started.getMetamodel().getEntities()).hasSize(1);
        }

        assertThat(db.column("select id from Bare where spare")).containsExactly(3L);
    }

    @Test
    @Spec("12.2.1.3 delimited-identifiers")
    @ThawOnly("Hibernate ignores the element")
    void delimitedIdentifiersKeepTheirCase() {
        storeUnder(file(defaults("<delimited-identifiers/>")), new Part());

        assertThat(db.count(TestDatabase.current().isMySqlFamily() ? "`Part`" : "\"Part\""))
                .isOne();
        assertThat(jdbc.writes())
                .extracting(Execution::sql)
                .anyMatch(sql -> sql.contains("\"spare\"") || sql.contains("`spare`"));
    }

    @Test
    @Spec("12.2.1.3 delimited-identifiers")
    void aDatabaseThatWasCreatedWithoutDelimitersKeepsItsRows() {
        Part part = storeUnder(file(""), new Part());

        try (EntityManagerFactory started = start(
                unit(Annotated.class).schemaAction(null).property("hibernate.hbm2ddl.auto", "update"),
                file(defaults("<delimited-identifiers/>")))) {
            started.runInTransaction(
                    manager -> assertThat(manager.find(Part.class, part.id)).isNotNull());
        }
    }

    @Test
    @Spec("12.2.2.2 schema")
    @NotOn(
            value = {TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "a schema is a database there")
    void theFilesSchemaBeatsTheUnitsForItsOwnClasses() {
        db.execute("create schema of_unit");
        db.execute("create schema of_file");
        try {
            storeUnder(
                    file(defaults("<schema>of_unit</schema>") + "<schema>of_file</schema><entity class=\"" + GADGET
                            + "\"/>"),
                    new Gadget());

            assertThat(db.count("of_file.gadgets")).isOne();
            assertThat(db.count("of_unit.Part")).isZero();
        } finally {
            db.execute("drop schema of_file cascade");
            db.execute("drop schema of_unit cascade");
        }
    }
}
