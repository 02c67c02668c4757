package dev.thaw.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.values.Specimen;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SchemaValidationException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications test on H2 in the mode of their real database, and keep that database's dialect. */
@Spec("9.4 Schema Generation")
@ThawOnly("Hibernate speaks the named dialect, which H2 does not fully understand")
@NotOn(
        value = {TestDatabase.MYSQL, TestDatabase.MARIADB, TestDatabase.POSTGRESQL},
        because = "it is about H2")
class H2ModesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "MODE=MySQL",
                "MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE",
                "MODE=MariaDB;DATABASE_TO_UPPER=FALSE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
                "MODE=LEGACY;NON_KEYWORDS=USER,VALUE"
            })
    void everyTypeAndSchemaObjectWorks(String options) throws SchemaValidationException {
        try (EntityManagerFactory factory = TestUnit.of(Library.class, Specimen.class)
                .schemaAction("update")
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:modes;" + options)
                .property("hibernate.dialect", "org.hibernate.dialect.MySQL8Dialect")
                .property("hibernate.hbm2ddl.halt_on_error", true)
                .build()) {
            factory.getSchemaManager().validate();
            factory.runInTransaction(
                    manager -> List.of(new Library.Volume(), new Library.Volume(), Specimen.filled(1, 0))
                            .forEach(manager::persist));
            factory.runInTransaction(
                    manager -> assertThat(manager.find(Specimen.class, 1L).differencesFrom(Specimen.filled(1, 0)))
                            .isEmpty());
        }
    }
}
