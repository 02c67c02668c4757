package dev.thaw.tck.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("8.2.1 persistence.xml file")
class PersistenceXmlTest extends DescriptorTest {
    private static final String GREETING = "<properties><property name=\"greeting\" value=\"안녕\"/></properties>";

    @ParameterizedTest
    @CsvSource({
        "http://java.sun.com/xml/ns/persistence,1.0",
        "http://java.sun.com/xml/ns/persistence,2.0",
        "http://xmlns.jcp.org/xml/ns/persistence,2.1",
        "http://xmlns.jcp.org/xml/ns/persistence,2.2",
        "https://jakarta.ee/xml/ns/persistence,3.0",
        "https://jakarta.ee/xml/ns/persistence,3.2"
    })
    void everyVersionIsRead(String namespace, String version) {
        String xml = UnitRoot.persistenceXml(PRODUCT)
                .replace("https://jakarta.ee/xml/ns/persistence", namespace)
                .replace("3.2", version);

        assertThat(entityNames(start(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, xml))))
                .containsExactly("Product");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,UTF-8,true", "UTF-16,UTF-16LE,true", "UTF-16,UTF-16BE,true", "EUC-KR,EUC-KR,false"})
    void declaredEncodingsAreRead(String declared, String actual, boolean mark) {
        assertGreeting(encoded(declared, actual, mark));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,UTF-16LE,true",
        "UTF-8,UTF-16LE,false",
        "UTF-16,UTF-8,false",
        "EUC-KR,UTF-8,true",
        "UTF-8,UTF-32LE,true"
    })
    @ThawOnly("Hibernate trusts a declaration that the bytes contradict")
    void theBytesWinOverAStaleDeclaration(String declared, String actual, boolean mark) {
        assertGreeting(encoded(declared, actual, mark));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n\r\n", "  ", "<!-- Licence -->\n"})
    @ThawOnly("Hibernate refuses anything before the declaration")
    void theDeclarationNeedNotComeFirst(String before) {
        assertGreeting((before + UnitRoot.persistenceXml(PRODUCT + GREETING).replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    @Test
    @ThawOnly("Hibernate refuses the file")
    void aCommentInAnotherEncodingDoesNoHarm() {
        byte[] saved = UnitRoot.persistenceXml("<!-- 필수 속성 -->" + PRODUCT).getBytes(Charset.forName("EUC-KR"));

        assertThat(entityNames(start(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, saved))))
                .containsExactly("Product");
    }

    @Test
    @ThawOnly("Hibernate checks the order against the schema")
    void orderCaseAndSpacesAreForgiven() {
        String body = """
                <properties><property name=" greeting " value=" kept "/></properties>
                <exclude-unlisted-classes> TRUE </exclude-unlisted-classes>
                <class>
                    %s
                </class>
                <validation-mode>none</validation-mode>
                <x:other xmlns:x="urn:container"><x:setting/></x:other>
                <description>A shop</description>
                """.formatted(Shop.Product.class.getCanonicalName());

        EntityManagerFactory started = start(UnitRoot.withUnit(body).classes(Shop.Vendor.class));

        assertThat(started.getProperties()).containsEntry("greeting", " kept ");
        assertThat(entityNames(started)).containsExactly("Product");
    }

    @Test
    @Spec("8.2.1.11 properties")
    void javaxNamesOpenAPoolAndCreateTheSchema() {
        TestDatabase database = TestDatabase.current();
        String body =
                PRODUCT + """
                <properties>
                <property name="javax.persistence.jdbc.url" value="%s"/>
                <property name="javax.persistence.jdbc.user" value="%s"/>
                <property name="javax.persistence.jdbc.password" value="%s"/>
                <property name="javax.persistence.schema-generation.database.action" value="create"/>
                </properties>
                """.formatted(database.url().replace("&", "&amp;"), database.user(), database.password());

        try (EntityManagerFactory started =
                start(Map.of(), UnitRoot.withUnit(body).asFolder(folder))) {
            started.runInTransaction(manager -> manager.persist(Shop.product(1, "Lamp")));
        }

        assertThat(db.column("select name from Product")).containsExactly("Lamp");
    }

    @Test
    @Spec("8.2.1.11 properties")
    void hibernatesUrlWinsOverTheStandardOne() {
        TestDatabase database = TestDatabase.current();
        String body =
                PRODUCT + """
                <properties>
                <property name="hibernate.connection.url" value="%s"/>
                <property name="hibernate.connection.username" value="%s"/>
                <property name="hibernate.connection.password" value="%s"/>
                <property name="hibernate.hbm2ddl.auto" value="create"/>
                <property name="jakarta.persistence.jdbc.url" value="jdbc:h2:mem:elsewhere"/>
                </properties>
                """.formatted(database.url().replace("&", "&amp;"), database.user(), database.password());

        start(Map.of(), UnitRoot.withUnit(body).asFolder(folder)).close();

        assertThat(db.count("Product")).isZero();
    }

    @Test
    @Spec("9.2 Bootstrapping in Java SE Environments")
    void theCallersMapOverridesTheFile() {
        Map<String, Object> overrides = onRecordedDatabase();
        overrides.put("greeting", "hello");
        String body = "<non-jta-data-source>jdbc/absent</non-jta-data-source>" + PRODUCT + GREETING;

        try (EntityManagerFactory started =
                start(overrides, UnitRoot.withUnit(body).asFolder(folder))) {
            assertThat(started.getProperties()).containsEntry("greeting", "hello");
            assertThat(started.getName()).isEqualTo("shop");
        }
    }

    @Test
    @Spec("8.2.1.11 properties")
    void aValueMayNameASystemProperty() {
        String body = PRODUCT + "<properties><property name=\"greeting\" value=\"on ${java.version}!\"/></properties>";

        try (EntityManagerFactory started = start(UnitRoot.withUnit(body))) {
            assertThat(started.getProperties())
                    .containsEntry("greeting", "on " + System.getProperty("java.version") + "!");
        }
    }

    @Test
    @Spec("8.2.2 Persistence Unit Scope")
    void everyFileIsSearchedAndTheFirstUnitOfTheNameWins() {
        URL other = new UnitRoot()
                .file(UnitRoot.PERSISTENCE_XML, UnitRoot.persistenceXml("").replace("shop", "other"))
                .asFolder(folder.resolve("a"));
        URL first = UnitRoot.withUnit(PRODUCT).asJar(folder.resolve("b.jar"));
        URL second = UnitRoot.withUnit("").classes(Shop.Vendor.class).asFolder(folder.resolve("c"));

        assertThat(entityNames(start(other, first, second))).containsExactly("Product");
    }

    @Test
    @Spec("8.2.1.4 provider")
    @ThawOnly("Hibernate starts a PersistenceConfiguration whatever provider it names")
    void aUnitOfAnotherProviderGivesNull() {
        assertThat(start(UnitRoot.withUnit("<provider>com.example.OtherProvider</provider>" + PRODUCT)))
                .isNull();
        assertThat(start(
                        Map.of("jakarta.persistence.provider", "com.example.OtherProvider"),
                        UnitRoot.withUnit(PRODUCT).asFolder(folder)))
                .isNull();
        assertThat(TestProvider.instance()
                        .createEntityManagerFactory(
                                new PersistenceConfiguration("shop").provider("com.example.OtherProvider")))
                .isNull();
        assertThat(TestProvider.instance().createEntityManagerFactory("nowhere", null))
                .isNull();
        assertThat(TestProvider.instance().generateSchema("nowhere", null)).isFalse();
    }

    @Test
    @Spec("8.2.1.4 provider")
    @ThawOnly("The name is Hibernate's own")
    void aUnitThatNamesHibernateIsOursOnlyWhileHibernateIsAbsent() {
        EntityManagerFactory started =
                start(UnitRoot.withUnit("<provider> " + TestProvider.HIBERNATE + " </provider>" + PRODUCT));

        if (TestProvider.isThawBesideHibernate()) {
            assertThat(started).isNull();
        } else {
            assertThat(entityNames(started)).containsExactly("Product");
        }
    }

    @Test
    @Spec("9.2.1 Schema Generation")
    void generateSchemaLeavesTheTablesAndNothingOpen() {
        Map<String, Object> overrides = onRecordedDatabase();
        overrides.put("jakarta.persistence.provider", TestProvider.className());

        UnitRoot.onClassPath(
                () -> {
                    Persistence.generateSchema("shop", overrides);
                    return null;
                },
                UnitRoot.withUnit(PRODUCT).asFolder(folder));

        assertThat(db.count("Product")).isZero();
        assertThat(jdbc.openConnections()).isZero();
    }

    private static byte[] encoded(String declared, String actual, boolean mark) {
        return ((mark ? "\uFEFF" : "")
                        + UnitRoot.persistenceXml(PRODUCT + GREETING).replace("UTF-8", declared))
                .getBytes(Charset.forName(actual));
    }

    private void assertGreeting(byte[] file) {
        try (EntityManagerFactory started = start(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, file))) {
            assertThat(started.getProperties()).containsEntry("greeting", "안녕");
        }
    }
}
