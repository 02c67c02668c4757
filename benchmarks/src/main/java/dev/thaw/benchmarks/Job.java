package dev.thaw.benchmarks;

import java.sql.SQLException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A piece of work, the rows it needs, and how many times faster than tuned Hibernate Thaw should do it on H2. */
public enum Job {
    FIND("500 transactions, one `find` each", 1.8),
    QUERY("500 transactions, one small query each", 2),
    CRITERIA("500 transactions, one Criteria query each", 1),
    READ("Read 10,000 entities", 6),
    LAZY("1,000 rows, then each one's lazy parent", 3),
    CROWDED("100 queries on one table with 10,000 entities of another managed", 50),
    UPDATE("Load 10,000, change 100, commit", 4),
    INSERT("Insert 5,000 with sequence ids", 2.5),
    FETCH("Fetch-join 100 parents with 1,000 children", 1),
    MERGE("Merge 100 detached parents with 1,000 children, 100 changed", 1);

    private static final int ACCOUNTS = 10_000;
    private static final int AUTHORS = 100;
    private static final int TRANSACTIONS = 500;
    private static final int INSERTS = 5_000;

    final String title;
    final double target;

    Job(String title, double target) {
        this.title = title;
        this.target = target;
    }

    /** Makes the tables anew, with this job's rows times the scale. */
    void install(Schema schema, int scale) throws SQLException {
        schema.create();
        if (this != INSERT) {
            schema.addAccounts(ACCOUNTS * scale);
            schema.addAuthors(AUTHORS * scale);
        }
        if (this == QUERY || this == CRITERIA) {
            schema.execute("create index account_name on account (name)");
        }
        schema.analyze();
    }

    /** Does what must not be timed, and returns what must. */
    Run prepare(Workload workload, Schema schema, int scale) throws SQLException {
        return switch (this) {
            case FIND -> () -> workload.findEach(TRANSACTIONS * scale);
            case QUERY -> () -> workload.queryEach(TRANSACTIONS * scale);
            case CRITERIA -> () -> workload.criteriaEach(TRANSACTIONS * scale);
            case READ -> () -> workload.readAll(Workload::checksum);
            case LAZY -> workload::walkToParents;
            case CROWDED -> () -> workload.queryBesideAccounts(AUTHORS * scale);
            case UPDATE -> workload::changeSome;
            case INSERT -> {
                schema.execute("truncate table account");
                yield () -> workload.insert(INSERTS * scale);
            }
            case FETCH -> workload::fetchCollections;
            case MERGE -> {
                List<Author> detached = new JdbcWorkload(schema.pool(), schema.database()).authors();
                detached.forEach(
                        author -> Collections.min(author.books, Comparator.comparing(book -> book.id)).pages++);
                yield () -> workload.merge(detached);
            }
        };
    }

    interface Run {
        long run() throws SQLException;
    }
}
