package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.TestProvider;
import jakarta.persistence.Query;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Compares the results of a query with a short text: rows between semicolons, values between commas. */
abstract class QueryTest extends PersistenceTest {
    /** The order counts if the query has an order by clause outside all brackets. */
    final void assertResults(String query, String expected) {
        assertResults(em.createQuery(query), hasOwnOrder(query), expected);
    }

    static void assertResults(Query query, boolean ordered, String expected) {
        List<String> rows = texts(query.getResultList());
        List<String> wanted = expected.equals("none") ? List.of() : List.of(expected.split("; ", -1));
        if (ordered) {
            assertThat(rows).containsExactlyElementsOf(wanted);
        } else {
            assertThat(rows).containsExactlyInAnyOrderElementsOf(wanted);
        }
    }

    static void assertResults(Query query, String expected) {
        assertResults(query, false, expected);
    }

    final void assertRefused(String query, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery(query))
                .satisfies(e -> {
                    if (TestProvider.isThaw()) {
                        assertThat(e).hasMessageContaining(message);
                    }
                });
    }

    static List<String> texts(Collection<?> results) {
        return results.stream().map(QueryTest::text).toList();
    }

    static String text(Object value) {
        if (value instanceof Object[] row) {
            return String.join(",", texts(Arrays.asList(row)));
        }
        if (value instanceof Number number) {
            return new BigDecimal(number.toString())
                    .setScale(4, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value instanceof Class<?> type ? type.getSimpleName() : String.valueOf(value);
    }

    private static boolean hasOwnOrder(String query) {
        String rest = query;
        for (String before = ""; !rest.equals(before); rest = rest.replaceAll("\\([^()]*\\)", "")) {
            before = rest;
        }
        return rest.contains("order by");
    }
}
