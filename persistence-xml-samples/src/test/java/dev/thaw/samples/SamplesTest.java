package dev.thaw.samples;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.PersistenceConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs the samples and reads what they print. Those for a server run under the same properties as the test suite. */
class SamplesTest {
    @Test
    void lifeCycleOnH2() {
        assertLifeCycle(outputOf(() -> Samples.main(new String[0])));
    }

    @Test
    @EnabledIfSystemProperty(named = "tck.database", matches = "mysql")
    void lifeCycleOnMySql() {
        assertLifeCycle(outputOf(() -> Samples.run("mysql", server("mysql", "tck.mariadb.port"))));
    }

    @Test
    @EnabledIfSystemProperty(named = "tck.database", matches = "postgresql")
    void lifeCycleOnPostgreSql() {
        assertLifeCycle(outputOf(() -> Samples.run("postgresql", server("postgresql", "tck.postgresql.port"))));
    }

    @Test
    @EnabledIfSystemProperty(named = "tck.database", matches = "mysql")
    void unitWrittenForHibernateRunsTwiceOnMySql() {
        for (int run = 0; run < 2; run++) {
            assertThat(outputOf(() -> Samples.run("jpabook", server("mysql", "tck.mariadb.port"))))
                    .containsSubsequence("-> Jihan of Readers", "-> Sora of Readers", "delete");
        }
    }

    @Test
    void unitWrittenForHibernateRunsOnAnotherDatabase() {
        Map<String, String> h2 = Map.of(
                PersistenceConfiguration.JDBC_DRIVER,
                "org.h2.Driver",
                PersistenceConfiguration.JDBC_URL,
                "jdbc:h2:mem:jpabook;MODE=MySQL");

        assertThat(outputOf(() -> Samples.run("jpabook", h2)))
                .containsOnlyOnce("HibernatePersistenceProvider, which is not on the class path")
                .containsSubsequence("create table", "insert", "-> Jihan of Readers", "-> Sora of Readers", "delete");
    }

    private static void assertLifeCycle(String output) {
        assertThat(step(output, "Start")).contains("create table");
        assertThat(step(output, "New")).contains("managed: false");
        assertThat(step(output, "persist")).contains("managed: true").doesNotContain("insert into");
        assertThat(step(output, "commit")).containsSubsequence("insert into Team", "insert into Member");
        assertThat(step(output, "find")).contains("same instance: true").doesNotContain("select");
        assertThat(step(output, "Change")).contains("update Member");
        assertThat(step(output, "clear")).isBlank();
        assertThat(step(output, "merge")).contains("select").doesNotContain("update");
        assertThat(step(output, "A query")).containsSubsequence("update Member", "select", "names: [M. Park]");
        assertThat(step(output, "A lazy")).containsSubsequence("from Team", "team: Platform");
        assertThat(step(output, "remove")).containsSubsequence("delete from Member", "managed: false");
    }

    /** What was printed between a step's title and the next. */
    private static String step(String output, String title) {
        assertThat(output).contains("== " + title);
        int start = output.indexOf('\n', output.indexOf("== " + title));
        int end = output.indexOf("\n== ", start);
        return output.substring(start, end < 0 ? output.length() : end);
    }

    /** No override at all while the server is where the unit expects it. */
    private static Map<String, String> server(String protocol, String portProperty) {
        String port = System.getProperty(portProperty);
        return port == null
                ? Map.of()
                : Map.of(
                        PersistenceConfiguration.JDBC_URL,
                        "jdbc:" + protocol + "://127.0.0.1:" + port + "/" + System.getProperty("tck.schema", "thaw"));
    }

    private static String outputOf(Runnable sample) {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            sample.run();
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }
}
