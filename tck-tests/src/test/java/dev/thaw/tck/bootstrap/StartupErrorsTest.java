package dev.thaw.tck.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("9.2 Bootstrapping in Java SE Environments")
@ThawOnly("The messages are Thaw's")
class StartupErrorsTest extends DescriptorTest {
    @Entity(name = "Keyless")
    static class Keyless {
        String name;
    }

    @Override
    protected void configure(TestUnit unit) {
        unit.configure(configuration -> configuration.managedClasses().clear());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <class>A</clas>                                   | "class"
            <properties><property name="a" value="x&y"/>      | "y"
            <clas>A</clas>                                    | Did you mean 'class'?
            <property name="a" value="b"/>                    | <property> is not supported in <persistence-unit>
            <properties><property name="a" valu="b"/></properties> | the property a has no value attribute
            <exclude-unlisted-classes>yes</exclude-unlisted-classes> | in <exclude-unlisted-classes> must be true or false
            <shared-cache-mode>SOME</shared-cache-mode>       | ENABLE_SELECTIVE
            <provider/><provider/>                            | only one <provider>
            """)
    void aBrokenFileIsNamedWithLineAndCause(String body, String cause) {
        assertRefused(UnitRoot.withUnit(body)).hasMessageContainingAll("persistence.xml, line 4", cause);
    }

    @Test
    void lineNumbersCountTheBlankLinesBeforeTheDeclaration() {
        assertRefused(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, "\n\n" + UnitRoot.persistenceXml("<clas/>")))
                .hasMessageContaining("line 6");
    }

    @Test
    void anEmptyFileIsRefused() {
        assertRefused(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, ""))
                .hasMessageContaining("persistence.xml, line 1");
    }

    @Test
    void aValueInAnUndeclaredEncodingIsNotGuessed() {
        byte[] saved = UnitRoot.persistenceXml("<properties><property name=\"a\" value=\"비밀\"/></properties>")
                .getBytes(Charset.forName("EUC-KR"));

        assertRefused(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, saved))
                .hasMessageContainingAll("line 4", "not UTF-8");
    }

    @Test
    void noEntityOrDtdIsResolved() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "not for the log");
        for (String doctype :
                List.of("[<!ENTITY x SYSTEM \"" + outside.toUri() + "\">]", "SYSTEM \"" + outside.toUri() + "\"")) {
            String xml = UnitRoot.persistenceXml("<class>&x;</class>")
                    .replace("?>", "?><!DOCTYPE persistence " + doctype + ">");

            assertRefused(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, xml))
                    .hasMessageContainingAll("line 1", "DOCTYPE")
                    .hasMessageNotContaining("not for the log");
        }
    }

    @Test
    void aDoctypeThatRefersToNothingIsHarmless() {
        String xml = UnitRoot.persistenceXml(PRODUCT).replace("?>", "?>\n<!DOCTYPE xml>");

        assertThat(entityNames(start(new UnitRoot().file(UnitRoot.PERSISTENCE_XML, xml))))
                .containsExactly("Product");
    }

    @Test
    void missingClassesAndFilesAreListedTogether() {
        assertRefused(UnitRoot.withUnit(
                        "<mapping-file>gone.xml</mapping-file><class>shop.Gone</class><class>shop.Lost</class>"))
                .hasMessageContainingAll("gone.xml", "shop.Gone", "shop.Lost");
        assertRefused(UnitRoot.withUnit("<jar-file>gone.jar</jar-file>"))
                .hasMessageContainingAll("persistence.xml", "gone.jar");
    }

    @Test
    void anUnknownUnitGetsTheNearestName() {
        assumeFalse(TestProvider.isThawBesideHibernate(), "another provider may yet know the unit");
        URL root = UnitRoot.withUnit("").asFolder(folder);

        assertThatThrownBy(() -> UnitRoot.onClassPath(() -> Persistence.createEntityManagerFactory("shpo"), root))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("'shpo'", "persistence.xml", "Did you mean 'shop'?");
    }

    @Test
    void aMisspelledSettingGetsTheNearestName() {
        assertThatThrownBy(() -> unit(Shop.Product.class)
                        .property("thaw.sql.shwo", "true")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("thaw.sql.shwo", "Did you mean 'thaw.sql.show'?");
    }

    @Test
    void aBadValueIsReportedUnderTheNameThatWasWritten() {
        assertThatThrownBy(() -> unit(Shop.Product.class)
                        .property("hibernate.jdbc.batch_size", "many")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("hibernate.jdbc.batch_size", "'many'", "whole number");
    }

    @Test
    void hibernateFeaturesThatChangeDataAreRefusedInOneList() {
        String body = """
                <properties>
                <property name="hibernate.tenant_identifier_resolver" value="shop.Tenants"/>
                <property name="hibernate.event.listener.post-insert" value="shop.Audit"/>
                <property name="hibernate.order_inserts" value="true"/>
                <property name="hibernate.use_identifier_rollback" value="FALSE"/>
                </properties>
                """;

        assertRefused(UnitRoot.withUnit(PRODUCT + body).file("shop/Vendor.hbm.xml", "<hibernate-mapping/>"))
                .hasMessageContainingAll("tenant_identifier_resolver", "listener.post-insert", "Vendor.hbm.xml")
                .hasMessageNotContainingAny("order_inserts", "use_identifier_rollback");
        assertThat(jdbc.executions("create")).isEmpty();
    }

    @Test
    void aMissingDriverIsNamed() {
        assertThatThrownBy(() -> pooled(Shop.Product.class)
                        .property(PersistenceConfiguration.JDBC_DRIVER, "com.example.Driver")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("com.example.Driver");
        assertThatThrownBy(() -> pooled(Shop.Product.class)
                        .property(PersistenceConfiguration.JDBC_URL, "jdbc:nothing:shop?password=s3cret")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("driver", "jdbc:nothing")
                .satisfies(StartupErrorsTest::assertNoPassword);
    }

    @Test
    void aWrongPasswordIsNamedButNotShown() {
        assertThatThrownBy(() -> pooled(Shop.Product.class)
                        .property(PersistenceConfiguration.JDBC_PASSWORD, "s3cret")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("password")
                .satisfies(StartupErrorsTest::assertNoPassword);
    }

    @Test
    void theFactoryShowsNoPassword() {
        try (EntityManagerFactory started = pooled(Shop.Product.class).build()) {
            assertThat(started.getProperties()).containsEntry(PersistenceConfiguration.JDBC_PASSWORD, "****");
        }
    }

    @Test
    void aFailedStartLeavesNoPool() throws InterruptedException {
        assertThatThrownBy(() -> pooled(Keyless.class)
                        .property("thaw.pool.hikari.poolName", "failed-start")
                        .build())
                .hasMessageContaining("Keyless");
        assertThatThrownBy(() -> pooled(Shop.Product.class)
                        .property("thaw.pool.hikari.poolName", "failed-start")
                        .schemaAction("validate")
                        .build())
                .hasMessageContaining("Product");

        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().contains("failed-start")) {
                thread.join(10_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }

    private static TestUnit pooled(Class<?> entity) {
        return TestUnit.of(entity)
                .configure(configuration ->
                        configuration.properties(TestDatabase.current().jdbcProperties()));
    }

    private static void assertNoPassword(Throwable failure) {
        for (Throwable link = failure; link != null; link = link.getCause()) {
            assertThat(link.toString()).doesNotContain("s3cret");
        }
    }

    private AbstractThrowableAssert<?, ?> assertRefused(UnitRoot root) {
        return assertThatThrownBy(() -> start(root)).isInstanceOf(PersistenceException.class);
    }
}
