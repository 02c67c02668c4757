package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.Set;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.GenericGenerator;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.Test;

@Spec("11.1 Annotations for Object/Relational Mapping")
@ThawOnly("Hibernate supports its own annotations")
@SuppressWarnings("removal") // applications still use GenericGenerator
class UnsupportedAnnotationTest extends PersistenceTest {
    static final class Unsupported {
        private Unsupported() {}

        @Entity
        @FilterDef(name = "tenant")
        @Filter(name = "tenant", condition = "tenant = 1")
        @Filter(name = "other")
        @BatchSize(size = 5)
        static class Filtered {
            @Id
            @GeneratedValue(generator = "own")
            @GenericGenerator(name = "own", strategy = "com.example.Snowflake")
            Long id;

            @ElementCollection
            @SQLDelete(sql = "update words set gone = true")
            Set<String> words;
        }

        @Entity
        @SQLRestriction("id > 0")
        static class Restricted extends Filtered {}
    }

    @Test
    void allThatWouldChangeResultsAreListedAtOnce() {
        assertThatThrownBy(() -> unit(Unsupported.class).build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "$Filtered: @Filter ",
                        "$Filtered: @FilterDef ",
                        "$Filtered.id: @GenericGenerator with the strategy com.example.Snowflake",
                        "$Filtered.words: @SQLDelete in this position",
                        "$Restricted: @SQLRestriction in this position")
                .hasMessageNotContaining("BatchSize");
    }
}
