package dev.thaw.tck.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.bootstrap.UnitRoot;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Spec("9.1 Jakarta EE Deployment")
class ContainerBootstrapTest extends PersistenceTest {
    private static final Map<String, String> CREATE =
            Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");

    static final class Model {
        @Entity(name = "Listed")
        static class Listed {
            @Id
            long id = 1;
        }

        @Entity(name = "InRoot")
        static class InRoot {
            @Id
            long id = 1;
        }

        @Entity(name = "InJar")
        static class InJar {
            @Id
            long id = 1;
        }

        private Model() {}
    }

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void theUnitIsTheUnionOfListRootAndJars(@TempDir Path folder) {
        PersistenceUnitInfo info = info(Map.of(
                "getPersistenceUnitRootUrl",
                        new UnitRoot().classes(Model.InRoot.class).asFolder(folder.resolve("root")),
                "getJarFileUrls",
                        List.of(new UnitRoot().classes(Model.InJar.class).asJar(folder.resolve("more.jar")))));

        try (EntityManagerFactory deployed =
                TestProvider.instance().createContainerEntityManagerFactory(info, CREATE)) {
            deployed.runInTransaction(manager -> List.of(new Model.Listed(), new Model.InRoot(), new Model.InJar())
                    .forEach(manager::persist));
            assertThat(deployed.getName()).isEqualTo("deployed");
        }

        assertThat(List.of("Listed", "InRoot", "InJar")).allMatch(table -> db.count(table) == 1);
    }

    @Test
    void excludedClassesStayOut(@TempDir Path folder) {
        PersistenceUnitInfo info = info(Map.of(
                "getPersistenceUnitRootUrl",
                new UnitRoot().classes(Model.InRoot.class).asFolder(folder),
                "excludeUnlistedClasses",
                true));

        try (EntityManagerFactory deployed =
                TestProvider.instance().createContainerEntityManagerFactory(info, Map.of())) {
            assertThat(deployed.getMetamodel().getEntities()).hasSize(1);
        }
    }

    @Test
    @Spec("8.2.1.8.2 Object/relational Mapping Files")
    void aRootUnderTheContainersOwnProtocolNeedNotBeReadable() throws IOException {
        URL root = new URL(null, "archive:/app.jar/!classes/", new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) throws IOException {
                throw new IOException("no such entry");
            }
        });
        PersistenceUnitInfo info = info(Map.of("getPersistenceUnitRootUrl", root, "excludeUnlistedClasses", true));

        try (EntityManagerFactory deployed =
                TestProvider.instance().createContainerEntityManagerFactory(info, Map.of())) {
            assertThat(deployed.getMetamodel().getEntities()).hasSize(1);
        }
    }

    @Test
    @Spec("9.4 Schema Generation")
    void theContainerMayAskForTheSchemaAlone() {
        TestProvider.instance().generateSchema(info(Map.of()), CREATE);

        assertThat(db.count("Listed")).isZero();
    }

    @Test
    @Spec("8.2.1.7 jta-data-source, non-jta-data-source")
    void aDataSourceIsFoundByItsJndiName() {
        TestUnit unit =
                TestUnit.of(Model.Listed.class).configure(configuration -> configuration.nonJtaDataSource("jdbc/shop"));
        Directory.bind(unit, "jdbc/other", jdbc);
        assertThatThrownBy(unit::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("jdbc/shop", "JNDI");

        Directory.bind(unit, "jdbc/shop", jdbc);
        try (EntityManagerFactory found = unit.build()) {
            found.runInTransaction(manager -> manager.persist(new Model.Listed()));
        }
        assertThat(db.count("Listed")).isOne();
    }

    /** A container's description, by the names of its methods. */
    @SuppressWarnings("removal") // the interface still uses the old transaction type
    private PersistenceUnitInfo info(Map<String, Object> changes) {
        Map<String, Object> answers = new HashMap<>(Map.of(
                "getPersistenceUnitName",
                "deployed",
                "getTransactionType",
                jakarta.persistence.spi.PersistenceUnitTransactionType.RESOURCE_LOCAL,
                "getNonJtaDataSource",
                jdbc,
                "getManagedClassNames",
                List.of(Model.Listed.class.getName()),
                "getMappingFileNames",
                List.of(),
                "getJarFileUrls",
                List.of(),
                "excludeUnlistedClasses",
                false,
                "getProperties",
                new Properties(),
                "getClassLoader",
                getClass().getClassLoader()));
        answers.putAll(changes);
        return (PersistenceUnitInfo) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
    }
}
