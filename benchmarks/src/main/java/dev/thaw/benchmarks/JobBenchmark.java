package dev.thaw.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One job by one contender on in-memory H2. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up methods.
public class JobBenchmark {
    @Param
    public Job job;

    @Param
    public Contender contender;

    @Param("1")
    public int scale;

    private HikariDataSource pool;
    private Schema schema;
    private Workload workload;
    private Job.Run run;

    @Setup
    public void open() throws SQLException {
        pool = Database.pool(Database.H2.url());
        schema = new Schema(pool, Database.H2);
        job.install(schema, scale);
        workload = contender.open(pool, Database.H2);
    }

    /** A run lasts far longer than the timestamps that a set-up per invocation costs. */
    @Setup(Level.Invocation)
    public void prepare() throws SQLException {
        run = job.prepare(workload, schema, scale);
    }

    @Benchmark
    public long run() throws SQLException {
        return run.run();
    }

    @TearDown
    public void close() {
        workload.close();
        pool.close();
    }
}
