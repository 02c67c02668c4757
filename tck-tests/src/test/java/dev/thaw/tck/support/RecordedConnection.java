package dev.thaw.tck.support;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;

/** One loan of a physical connection. */
final class RecordedConnection extends JdbcProxy<Connection> {
    private final int number;
    private final Throwable origin = new Throwable("The connection was taken here");
    private final AtomicBoolean closed = new AtomicBoolean();
    private boolean reusable = true;

    RecordedConnection(RecordingDataSource source, Connection physical, int number) {
        super(source, Connection.class, physical);
        this.number = number;
    }

    int number() {
        return number;
    }

    Throwable origin() {
        return origin;
    }

    @Override
    Object handle(Method method, Object[] arguments) throws SQLException {
        String name = method.getName();
        if (name.equals("close")) {
            release();
            return null;
        }
        if (name.equals("isClosed")) {
            return closed.get() || target.isClosed();
        }
        if (closed.get()) {
            throw new SQLException("The connection was used after close: " + name, "08003");
        }
        Object result = forward(method, arguments);
        switch (name) {
            case "createStatement", "prepareStatement", "prepareCall" -> {
                String sql = name.equals("createStatement") ? "" : (String) arguments[0];
                var statement = new RecordedStatement(
                        this, method.getReturnType().asSubclass(Statement.class), (Statement) result, sql);
                source.opened(statement);
                return statement.proxy();
            }
            case "commit", "rollback" -> source.ended(name.equals("commit"));
            case "setTransactionIsolation", "setReadOnly", "setCatalog", "setSchema" -> reusable = false;
            case "abort" -> release();
            default -> {}
        }
        return result;
    }

    /** Does what a pool does: rolls back unfinished work, and lends the connection again only if it is as new. */
    void release() {
        if (closed.getAndSet(true)) {
            return;
        }
        source.closed(this);
        try {
            if (!target.getAutoCommit()) {
                target.rollback();
                target.setAutoCommit(true);
            }
            reusable &= !target.isClosed();
        } catch (SQLException broken) {
            reusable = false;
        }
        if (reusable) {
            source.reuse(target);
        } else {
            discard(target);
        }
    }

    static void discard(Connection physical) {
        try {
            physical.close();
        } catch (SQLException alreadyBroken) {
            // Tests kill connections on purpose, and a dead one has nothing left to release.
        }
    }
}
