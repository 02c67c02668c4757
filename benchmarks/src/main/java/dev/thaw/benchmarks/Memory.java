package dev.thaw.benchmarks;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What managed entities weigh, and whether a long stream fits a small heap. */
record Memory(Options options) {
    private static final double TARGET_AGAINST_HIBERNATE = 2;

    void perEntity() throws SQLException {
        Report.comparison(
                "Heap bytes per managed entity, beyond the values that H2 holds",
                options.contenders(),
                "Thaw against tuned Hibernate");
        Map<Contender, Double> small = perEntity(10_000);
        Map<Contender, Double> large = perEntity(100_000);
        Double before = small.get(Contender.THAW);
        Double after = large.get(Contender.THAW);
        if (before != null && after != null) {
            System.out.println("\nThaw's bytes per entity at ten times the size: "
                    + Report.atMost(after / before, JobTimes.SCALING_LIMIT));
        }
    }

    private Map<Contender, Double> perEntity(int entities) throws SQLException {
        Map<Contender, Double> bytes = new EnumMap<>(Contender.class);
        try (HikariDataSource pool = Database.pool(Database.H2.url())) {
            var schema = new Schema(pool, Database.H2);
            schema.create();
            schema.addAccounts(entities);
            for (Contender contender : options.contenders()) {
                try (Workload workload = contender.open(pool, Database.H2)) {
                    // The first read fills the caches of the provider and of H2.
                    workload.readAll(List::size);

                    // A collection may also free what earlier sections left, which spoils one reading.
                    bytes.put(
                            contender,
                            Report.median(List.of(heldBy(workload), heldBy(workload), heldBy(workload))) / entities);
                }
            }
        }
        Report.row(Report.cells(
                Report.number(entities) + " entities",
                options.contenders(),
                contender -> Report.number(requireNonNull(bytes.get(contender))),
                Report.againstPeers(bytes, TARGET_AGAINST_HIBERNATE)));
        return bytes;
    }

    private static double heldBy(Workload workload) throws SQLException {
        long during = workload.readAll(accounts -> {
            try {
                return usedHeap();
            } finally {
                Reference.reachabilityFence(accounts);
            }
        });
        return (double) (during - usedHeap());
    }

    private static long usedHeap() {
        System.gc();
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    void stream() throws IOException, InterruptedException {
        int rows = options.quick() ? 500_000 : 5_000_000;
        Report.table(
                "Thaw streams " + Report.number(rows) + " entities in a 128 MB heap, clearing every 1,000",
                List.of("Database", "Result"));
        for (Database database : options.databases()) {
            try (var folder = new ScratchFolder()) {
                // In memory, H2 would keep its own copy of the result in the heap under test.
                String url =
                        database == Database.H2 ? "jdbc:h2:" + folder.path().resolve("stream") : database.url();
                var jvm = new ChildJvm(
                        folder.path(), ChildJvm.classPath(), List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"));
                String result;
                try {
                    result = "fits, "
                            + Report.number(jvm.time(Streamer.class, database.name(), url, String.valueOf(rows)) / 1000)
                            + " s";
                } catch (IllegalStateException e) {
                    e.printStackTrace();
                    result = "failed";
                }
                Report.row(List.of(database.title, result));
            }
        }
    }

    /** Runs in the small JVM. The rows come from a view, so none has to be stored first. */
    static final class Streamer {
        private Streamer() {}

        public static void main(String[] arguments) throws SQLException {
            int rows = Integer.parseInt(arguments[2]);
            try (HikariDataSource pool = Database.pool(arguments[1])) {
                var schema = new Schema(pool, Database.valueOf(arguments[0]));
                schema.create();
                schema.execute("drop table account", "create view account as " + schema.generatedAccounts(rows));
                try (JpaWorkload workload = Contender.THAW.openProvider(pool)) {
                    long streamed = workload.stream(1_000);
                    if (streamed != rows) {
                        throw new IllegalStateException("Streamed " + streamed + " rows of " + rows);
                    }
                } finally {
                    schema.execute("drop view account");
                }
            }
        }
    }
}
