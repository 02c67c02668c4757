package dev.thaw.tck.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.criteria.Company;
import dev.thaw.tck.criteria.CompanyData;
import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.Unit;
import dev.thaw.tck.support.WithHibernate;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Asks Thaw and Hibernate the same generated queries over the same rows. {@code -Dtck.queries} sets how many, and
 * {@code -Dtck.seed} the first seed.
 */
@Spec("4.2.1 Select Statements")
@WithHibernate
@Unit(value = Company.class, keepRows = true)
class DifferentialQueryTest extends PersistenceTest {
    @Test
    void thawAnswersAsHibernateDoes() {
        store(CompanyData.entities().toArray());

        int count = Integer.getInteger("tck.queries", 600);
        long first = Long.getLong("tck.seed", 0);
        List<String> disagreements = new ArrayList<>();
        int unanswered = 0;
        int withRows = 0;
        try (EntityManagerFactory hibernate = unit(Company.class)
                .provider(TestProvider.HIBERNATE)
                .schemaAction("none")
                .build()) {
            jdbc.clear();
            for (long seed = first; seed < first + count; seed++) {
                GeneratedQuery query = QueryGenerator.generate(seed);
                Answer expected = Answer.of(query.equivalent(), query, hibernate);
                String expectedSql = takeFirstSql();
                Answer actual = Answer.of(query.jpql(), query, factory);
                String actualSql = takeFirstSql();
                unanswered += expected.failure() == null ? 0 : 1;
                withRows += actual.rows().isEmpty() ? 0 : 1;
                // Every query is valid, so Thaw must answer even those that Hibernate cannot.
                if (actual.failure() != null
                        || (expected.failure() == null && !actual.rows().equals(expected.rows()))) {
                    disagreements.add("seed " + seed + ": " + query + "\n  Thaw: " + actual.departureFrom(expected)
                            + "\n  Hibernate: " + expected.departureFrom(actual) + "\n  " + actualSql + "\n  "
                            + expectedSql);
                }
            }
        }
        System.out.printf(
                "%d queries: %d with rows, %d that Hibernate fails, %d disagreements%n",
                count, withRows, unanswered, disagreements.size());

        disagreements.sort(Comparator.comparing(String::length));
        assertThat(String.join("\n", disagreements)).isEmpty();
        assertThat(unanswered).as("queries that Hibernate fails").isLessThanOrEqualTo(count / 10);
        assertThat(withRows).as("queries with rows").isGreaterThan(count / 2);
    }

    /** Skips the selects by id with which a provider may resolve an argument. */
    private String takeFirstSql() {
        String sql = jdbc.executions().stream()
                .map(Execution::sql)
                .filter(text -> !text.matches("[^(]* where \\w+\\.id=\\?"))
                .findFirst()
                .orElse("");
        jdbc.clear();
        return sql;
    }
}
