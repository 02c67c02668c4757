package dev.thaw.tck.support;

import java.io.PrintWriter;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import javax.sql.DataSource;

/** A small thread-safe pool that records what reaches JDBC, and knows what was never closed. */
public final class RecordingDataSource implements DataSource, AutoCloseable {
    private static final JdbcInterceptor PASS_THROUGH = (method, call) -> call.proceed();
    private static final Method GET_CONNECTION = getConnectionMethod();

    private final Callable<Connection> connector;
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final Set<RecordedConnection> openConnections = ConcurrentHashMap.newKeySet();
    private final Set<RecordedStatement> openStatements = ConcurrentHashMap.newKeySet();
    private final Queue<Execution> executions = new ConcurrentLinkedQueue<>();
    private final AtomicInteger connectionsTaken = new AtomicInteger();
    private final AtomicInteger commits = new AtomicInteger();
    private final AtomicInteger rollbacks = new AtomicInteger();
    private volatile JdbcInterceptor interceptor = PASS_THROUGH;
    private volatile boolean recording = true;

    public RecordingDataSource() {
        this(TestDatabase.current()::connect);
    }

    public RecordingDataSource(Callable<Connection> connector) {
        this.connector = connector;
    }

    /** Forgets what was recorded so far. */
    public void clear() {
        executions.clear();
        connectionsTaken.set(0);
        commits.set(0);
        rollbacks.set(0);
    }

    /** Keeps no executions until the test ends, so that a long run does not fill the heap. */
    public void stopRecording() {
        recording = false;
    }

    /** Routes every JDBC call through the interceptor, until the test ends. */
    public void intercept(JdbcInterceptor interceptor) {
        this.interceptor = interceptor;
    }

    public void stopIntercepting() {
        interceptor = PASS_THROUGH;
    }

    /** Every round trip since {@link #clear}, in order. Commits and metadata calls are not among them. */
    public List<Execution> executions() {
        return List.copyOf(executions);
    }

    /** The executions whose {@link Execution#text} starts with the prefix, such as {@code "insert into book"}. */
    public List<Execution> executions(String prefix) {
        return executions.stream()
                .filter(execution -> execution.text().startsWith(prefix))
                .toList();
    }

    /** The {@link Execution#text} of every round trip. */
    public List<String> statements() {
        return executions.stream().map(Execution::text).toList();
    }

    /** Queries other than sequence calls. */
    public List<Execution> selects() {
        return executions("select").stream()
                .filter(select -> !select.isSequenceCall())
                .toList();
    }

    public List<Execution> writes() {
        return executions.stream().filter(Execution::isWrite).toList();
    }

    public int roundTrips() {
        return executions.size();
    }

    public List<Execution> batches() {
        return executions.stream().filter(Execution::isBatch).toList();
    }

    public long rowsRead() {
        return selects().stream().mapToLong(Execution::rowsRead).sum();
    }

    public long rowsWritten() {
        return writes().stream().mapToLong(Execution::rowsWritten).sum();
    }

    public int connectionsTaken() {
        return connectionsTaken.get();
    }

    public int commits() {
        return commits.get();
    }

    public int rollbacks() {
        return rollbacks.get();
    }

    public int openConnections() {
        return openConnections.size();
    }

    public int openStatements() {
        return openStatements.size();
    }

    /** Fails if a connection or statement is open, after releasing it so that its locks cannot block later tests. */
    public void assertNoLeaks() {
        stopIntercepting();
        recording = true;
        List<String> statements =
                openStatements.stream().map(RecordedStatement::sql).toList();
        List<RecordedConnection> connections = List.copyOf(openConnections);
        openStatements.clear();
        connections.forEach(RecordedConnection::release);
        if (!connections.isEmpty()) {
            throw new AssertionError(
                    connections.size() + " connection(s) leaked",
                    connections.get(0).origin());
        }
        if (!statements.isEmpty()) {
            throw new AssertionError("Statements never closed: " + statements);
        }
    }

    @Override
    public Connection getConnection() throws SQLException {
        return (Connection) interceptor.intercept(GET_CONNECTION, () -> {
            Connection physical = idle.poll();
            var connection = new RecordedConnection(
                    this, physical == null ? connect() : physical, connectionsTaken.incrementAndGet());
            openConnections.add(connection);
            return connection.proxy();
        });
    }

    private Connection connect() throws SQLException {
        try {
            return connector.call();
        } catch (SQLException e) {
            throw e;
        } catch (Exception e) {
            throw new SQLException(e);
        }
    }

    JdbcInterceptor interceptor() {
        return interceptor;
    }

    void executed(Execution execution) {
        if (recording) {
            executions.add(execution);
        }
    }

    void ended(boolean committed) {
        (committed ? commits : rollbacks).incrementAndGet();
    }

    void opened(RecordedStatement statement) {
        openStatements.add(statement);
    }

    void closed(RecordedStatement statement) {
        openStatements.remove(statement);
    }

    void closed(RecordedConnection connection) {
        openConnections.remove(connection);
    }

    void reuse(Connection physical) {
        idle.push(physical);
    }

    /** Closes the physical connections, and fails if anything leaked. */
    @Override
    public void close() {
        try {
            assertNoLeaks();
        } finally {
            for (Connection physical = idle.poll(); physical != null; physical = idle.poll()) {
                RecordedConnection.discard(physical);
            }
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        return getConnection();
    }

    @Override
    public PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw new SQLException("Not a wrapper for " + type.getName());
        }
        return type.cast(this);
    }

    private static Method getConnectionMethod() {
        try {
            return DataSource.class.getMethod("getConnection");
        } catch (NoSuchMethodException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
