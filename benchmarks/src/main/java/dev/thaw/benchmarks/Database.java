package dev.thaw.benchmarks;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;

/** Where a benchmark runs. The servers' drivers may rewrite batches, as a tuned application would let them. */
public enum Database {
    H2("H2"),
    POSTGRESQL("PostgreSQL"),
    MARIADB("MariaDB");

    final String title;

    Database(String title) {
        this.title = title;
    }

    String url() {
        return switch (this) {
            case H2 -> "jdbc:h2:mem:benchmark";
            case POSTGRESQL ->
                "jdbc:postgresql://" + server("THAW_POSTGRESQL_PORT", "15432") + "?reWriteBatchedInserts=true";
            case MARIADB -> "jdbc:mariadb://" + server("THAW_MARIADB_PORT", "13306") + "?sslMode=disable";
        };
    }

    private static String server(String portVariable, String standardPort) {
        return "127.0.0.1:" + System.getenv().getOrDefault(portVariable, standardPort) + "/thaw";
    }

    static HikariDataSource pool(String url) {
        var config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setUsername("thaw");
        config.setPassword("thaw");
        config.setMaximumPoolSize(4);
        return new HikariDataSource(config);
    }

    String nextAccountId() {
        return this == POSTGRESQL ? "select nextval('account_seq')" : "select next value for account_seq";
    }

    /** A table expression whose column {@code n} runs from 1 to the count. */
    String numbers(int count) {
        return switch (this) {
            case H2 -> "(select x as n from system_range(1, " + count + ")) numbers";
            case POSTGRESQL -> "generate_series(1, " + count + ") numbers (n)";
            case MARIADB -> "(select seq as n from seq_1_to_" + count + ") numbers";
        };
    }
}
