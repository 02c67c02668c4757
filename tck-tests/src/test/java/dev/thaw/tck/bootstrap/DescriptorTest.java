package dev.thaw.tck.bootstrap;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.TestProvider;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.metamodel.EntityType;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that start the unit {@code shop} from files. */
abstract class DescriptorTest extends PersistenceTest {
    static final String PRODUCT = "<class>" + Shop.Product.class.getName() + "</class>";

    Path folder;

    @BeforeEach
    void useFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    Map<String, Object> onRecordedDatabase() {
        return new HashMap<>(Map.of(
                "jakarta.persistence.nonJtaDataSource",
                jdbc,
                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                "drop-and-create"));
    }

    EntityManagerFactory start(URL... roots) {
        return start(onRecordedDatabase(), roots);
    }

    EntityManagerFactory start(UnitRoot root) {
        return start(root.asFolder(folder));
    }

    static EntityManagerFactory start(Map<String, ?> overrides, URL... roots) {
        return UnitRoot.onClassPath(() -> TestProvider.instance().createEntityManagerFactory("shop", overrides), roots);
    }

    /** Closes the factory. */
    static List<String> entityNames(EntityManagerFactory started) {
        try (started) {
            return started.getMetamodel().getEntities().stream()
                    .map(EntityType::getName)
                    .sorted()
                    .toList();
        }
    }
}
