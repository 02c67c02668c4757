package dev.thaw.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each job gives hand-written JDBC's checksum on Thaw, within a budget of round trips. */
class CrossCheckTest {
    @ParameterizedTest
    @CsvSource({
        "FIND, 1000",
        "QUERY, 1000",
        "CRITERIA, 1000",
        "READ, 1",
        "LAZY, 5",
        "CROWDED, 102",
        "UPDATE, 3",
        "INSERT, 152",
        "FETCH, 2",
        "MERGE, 202"
    })
    void thawAgreesWithJdbc(Job job, int budget) throws SQLException {
        try (HikariDataSource pool = Database.pool(Database.H2.url())) {
            Map<Contender, Integer> roundTrips =
                    CrossCheck.roundTrips(job, List.of(Contender.THAW), new Schema(pool, Database.H2));

            assertThat(roundTrips.get(Contender.THAW)).isBetween(1, budget);
        }
    }
}
