package dev.thaw.tck.ormxml;

import dev.thaw.tck.bootstrap.UnitRoot;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that lay a mapping file of their own over {@link Annotated}. */
abstract class MappingFileTest extends PersistenceTest {
    static final String GADGET = "dev.thaw.tck.ormxml.Annotated$Gadget";

    private Path folder;

    @BeforeEach
    void useFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    /** The body starts on line 2. */
    static String file(String body) {
        return "<entity-mappings xmlns=\"https://jakarta.ee/xml/ns/persistence/orm\" version=\"3.2\">\n" + body
                + "\n</entity-mappings>";
    }

    static String gadget(String body) {
        return file("<entity class=\"" + GADGET + "\">" + body + "</entity>");
    }

    static String defaults(String body) {
        return "<persistence-unit-metadata><persistence-unit-defaults>" + body
                + "</persistence-unit-defaults></persistence-unit-metadata>";
    }

    EntityManagerFactory start(String... files) {
        return start(unit(Annotated.class), files);
    }

    EntityManagerFactory start(TestUnit unit, String... files) {
        UnitRoot root = new UnitRoot();
        for (int i = 0; i < files.length; i++) {
            String name = "file" + i + ".xml";
            root.file(name, files[i]);
            unit.configure(configuration -> configuration.mappingFile(name));
        }
        return UnitRoot.onClassPath(unit::build, root.asFolder(folder));
    }

    /** Stores the entity under that mapping file. */
    <T> T storeUnder(String file, T entity) {
        try (EntityManagerFactory started = start(file)) {
            started.runInTransaction(manager -> manager.persist(entity));
        }
        return entity;
    }
}
