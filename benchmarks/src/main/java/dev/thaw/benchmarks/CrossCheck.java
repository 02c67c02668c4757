package dev.thaw.benchmarks;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** Proves that the contenders do the same work, and counts their round trips. Nothing here is timed. */
final class CrossCheck {
    private int roundTrips;

    private CrossCheck() {}

    /**
     * Runs the job once for each contender on fresh rows, and fails unless each reads and leaves what JDBC does.
     *
     * @return the statements, batches and commits that each one sent
     */
    static Map<Contender, Integer> roundTrips(Job job, List<Contender> contenders, Schema schema) throws SQLException {
        String expected = new CrossCheck().outcome(job, Contender.JDBC, schema);
        Map<Contender, Integer> counts = new EnumMap<>(Contender.class);
        for (Contender contender : contenders) {
            var check = new CrossCheck();
            String actual = check.outcome(job, contender, schema);
            if (!actual.equals(expected)) {
                throw new IllegalStateException(
                        contender + " has checksum " + actual + " for " + job + ", JDBC " + expected);
            }
            counts.put(contender, check.roundTrips);
        }
        return counts;
    }

    private String outcome(Job job, Contender contender, Schema schema) throws SQLException {
        job.install(schema, 1);
        try (Workload workload =
                contender.open((DataSource) counting(DataSource.class, schema.pool()), schema.database())) {
            Job.Run run = job.prepare(workload, schema, 1);
            roundTrips = 0;
            return run.run() + " " + schema.checksum();
        }
    }

    private Object counting(Class<?> type, Object target) {
        return Proxy.newProxyInstance(
                CrossCheck.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().startsWith("execute")
                            || method.getName().equals("commit")) {
                        roundTrips++;
                    }
                    try {
                        Object result = method.invoke(target, arguments);
                        Class<?> returned = method.getReturnType();
                        return returned == Connection.class || Statement.class.isAssignableFrom(returned)
                                ? counting(returned, result)
                                : result;
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                });
    }
}
