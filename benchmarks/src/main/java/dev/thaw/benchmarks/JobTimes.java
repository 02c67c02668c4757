package dev.thaw.benchmarks;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the jobs: on H2 with JMH, and on a server by turns in this JVM, so that noise falls on all contenders alike. */
record JobTimes(Options options) {
    static final double SCALING_LIMIT = 1.5;
    private static final double SERVER_LIMIT_AGAINST_JDBC = 1.5;

    void compare(Database database) throws SQLException, RunnerException {
        Report.comparison(
                "Jobs on " + database.title + ": median ms (round trips)",
                options.contenders(),
                "Thaw against tuned Hibernate");
        try (HikariDataSource pool = Database.pool(database.url())) {
            var schema = new Schema(pool, database);
            for (Job job : options.jobs()) {
                Map<Contender, Integer> roundTrips = CrossCheck.roundTrips(job, options.contenders(), schema);
                Map<Contender, Double> times = database == Database.H2 ? forked(job) : interleaved(job, schema);
                Report.row(Report.cells(
                        job.title,
                        options.contenders(),
                        contender -> Report.number(requireNonNull(times.get(contender))) + " ("
                                + roundTrips.get(contender) + ")",
                        database == Database.H2 ? Report.againstPeers(times, job.target) : serverVerdict(job, times)));
            }
        }
    }

    void scale() throws RunnerException {
        Report.table(
                "Thaw on H2 at ten times each size: median ms", List.of("Job", "Size 1", "Size 10", "Time per row"));
        for (Job job : options.jobs()) {
            double small = forked(job, Contender.THAW, 1);
            double large = forked(job, Contender.THAW, 10);
            Report.row(List.of(
                    job.title,
                    Report.number(small),
                    Report.number(large),
                    Report.atMost(large / 10 / small, SCALING_LIMIT)));
        }
    }

    private static String serverVerdict(Job job, Map<Contender, Double> times) {
        Double thaw = times.get(Contender.THAW);
        Double jdbc = times.get(Contender.JDBC);
        boolean heldToJdbc = job == Job.READ || job == Job.UPDATE || job == Job.INSERT;
        String verdict = Report.againstPeers(times, 1);
        return heldToJdbc && thaw != null && jdbc != null
                ? verdict + "; time against JDBC " + Report.atMost(thaw / jdbc, SERVER_LIMIT_AGAINST_JDBC)
                : verdict;
    }

    private Map<Contender, Double> forked(Job job) throws RunnerException {
        Map<Contender, Double> times = new EnumMap<>(Contender.class);
        for (Contender contender : options.contenders()) {
            times.put(contender, forked(job, contender, 1));
        }
        return times;
    }

    private double forked(Job job, Contender contender, int scale) throws RunnerException {
        ChainedOptionsBuilder jmh = new OptionsBuilder()
                .include(JobBenchmark.class.getName())
                .param("job", job.name())
                .param("contender", contender.name())
                .param("scale", String.valueOf(scale))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch", Main.QUIET_HIBERNATE)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(warmUpMillis(contender)))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(options.quick() ? 100 : 300))
                .shouldFailOnError(true)
                .verbosity(options.profilers().isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL);
        options.profilers().forEach(jmh::addProfiler);
        return new Runner(jmh.build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }

    /** The peers have much more code for the JIT to get through. */
    private long warmUpMillis(Contender contender) {
        long millis = contender == Contender.JDBC ? 3_000 : contender == Contender.THAW ? 4_000 : 6_000;
        return options.quick() ? millis / 4 : millis;
    }

    private Map<Contender, Double> interleaved(Job job, Schema schema) throws SQLException {
        job.install(schema, 1);
        Map<Contender, Workload> workloads = new EnumMap<>(Contender.class);
        try {
            options.contenders()
                    .forEach(contender -> workloads.put(contender, contender.open(schema.pool(), schema.database())));
            takeTurns(job, schema, workloads, options.quick() ? 300 : 3_000);
            Map<Contender, Double> medians = new EnumMap<>(Contender.class);
            takeTurns(job, schema, workloads, options.quick() ? 700 : 6_000)
                    .forEach((contender, times) -> medians.put(contender, Report.median(times)));
            return medians;
        } finally {
            workloads.values().forEach(Workload::close);
        }
    }

    private Map<Contender, List<Double>> takeTurns(
            Job job, Schema schema, Map<Contender, Workload> workloads, long millis) throws SQLException {
        Map<Contender, List<Double>> times = new EnumMap<>(Contender.class);
        List<Contender> order = new ArrayList<>(workloads.keySet());
        var random = new Random(1);
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        for (int round = 0; round < (options.quick() ? 1 : 3) || System.nanoTime() < end; round++) {
            // Nobody should always inherit the same predecessor's garbage.
            Collections.shuffle(order, random);
            for (Contender contender : order) {
                Job.Run run = job.prepare(requireNonNull(workloads.get(contender)), schema, 1);
                long start = System.nanoTime();
                run.run();
                times.computeIfAbsent(contender, any -> new ArrayList<>()).add((System.nanoTime() - start) / 1e6);
            }
        }
        return times;
    }
}
