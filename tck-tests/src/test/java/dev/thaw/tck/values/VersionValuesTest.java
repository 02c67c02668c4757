package dev.thaw.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Version;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("2.5 Entity Versions")
@ThawOnly("Hibernate repeats a time within one tick of its column, and loses fractions through mysql-connector-j")
class VersionValuesTest extends PersistenceTest {
    @MappedSuperclass
    abstract static class Versioned {
        @Id
        long id;

        int edits;
    }

    static class Existing {
        @Entity(name = "Coarse")
        static class Coarse extends Versioned {
            @Version
            Timestamp version;
        }
    }

    @Entity(name = "ByShort")
    static class ByShort extends Versioned {
        @Version
        short version;
    }

    @Entity(name = "ByLong")
    static class ByLong extends Versioned {
        @Version
        Long version;
    }

    @Entity(name = "ByTimestamp")
    static class ByTimestamp extends Versioned {
        @Version
        Timestamp version;
    }

    @Entity(name = "ByDate")
    static class ByDate extends Versioned {
        @Version
        Date version;
    }

    @Entity(name = "ByInstant")
    static class ByInstant extends Versioned {
        @Version
        Instant version;
    }

    @Entity(name = "ByOffset")
    static class ByOffset extends Versioned {
        @Version
        OffsetDateTime version;
    }

    @Entity(name = "ByLocal")
    static class ByLocal extends Versioned {
        @Version
        LocalDateTime version;
    }

    @Entity(name = "BySecond")
    static class BySecond extends Versioned {
        @Version
        @Column(secondPrecision = 0)
        LocalDateTime version;
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                ByShort.class,
                ByLong.class,
                ByTimestamp.class,
                ByDate.class,
                ByInstant.class,
                ByOffset.class,
                ByLocal.class,
                BySecond.class
            })
    void eachWriteMakesANewVersionThatReadsBackEqual(Class<? extends Versioned> type)
            throws ReflectiveOperationException {
        Versioned entity = type.getDeclaredConstructor().newInstance();
        PersistenceUnitUtil util = factory.getPersistenceUnitUtil();
        Set<Object> versions = new HashSet<>();
        for (int edit = 0; edit < 4; edit++) {
            begin();
            em.persist(entity);
            entity.edits = edit;
            commit();
            assertThat(util.getVersion(newManager().find(type, 0L))).isEqualTo(util.getVersion(entity));
            versions.add(util.getVersion(entity));
        }
        assertThat(versions).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void aColumnWithFewerDigitsThanTheMappingStillMatches(int digits) {
        db.execute("drop table if exists Coarse");
        db.execute("create table Coarse (id bigint primary key, edits integer, version %s(%d))"
                .formatted(TestDatabase.current().isMySqlFamily() ? "datetime" : "timestamp", digits));
        try (EntityManagerFactory existing = unit(Existing.class, Versioned.class)
                        .schemaAction("none")
                        .build();
                EntityManager manager = existing.createEntityManager()) {
            Existing.Coarse entity = new Existing.Coarse();
            for (int edit = 0; edit < 3; edit++) {
                manager.getTransaction().begin();
                manager.persist(entity);
                entity.edits = edit;
                manager.getTransaction().commit();
            }
            assertThat(existing.<Timestamp>callInTransaction(other -> other.find(Existing.Coarse.class, 0L).version))
                    .isEqualTo(entity.version);
        }
    }

    @Test
    void aCounterWrapsAround() {
        store(new ByShort());
        db.execute("update ByShort set version = 32767");
        inTransaction(manager -> manager.find(ByShort.class, 0L).edits++);
        assertThat(db.value("select version from ByShort")).isEqualTo(-32768L);
    }
}
