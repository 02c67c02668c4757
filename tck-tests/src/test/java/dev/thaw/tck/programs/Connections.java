package dev.thaw.tck.programs;

import dev.thaw.tck.support.TestDatabase;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** A pool for one thread, which takes back whatever a failed program leaves open. */
final class Connections implements AutoCloseable {
    private final Deque<Connection> idle = new ArrayDeque<>();
    private final List<Connection> lent = new ArrayList<>();

    private Consumer<String> listener = sql -> {};

    /** From now on, tells the listener of each statement that is prepared. */
    void tell(Consumer<String> newListener) {
        listener = newListener;
    }

    DataSource dataSource() {
        return proxy(DataSource.class, (self, method, arguments) -> switch (method.getName()) {
            case "getConnection" -> lend();
            case "isWrapperFor" -> false;
            case "hashCode" -> System.identityHashCode(self);
            case "equals" -> self == arguments[0];
            case "toString" -> "programs";
            default -> throw new SQLException("Not offered: " + method);
        });
    }

    void reclaim() {
        try {
            for (Connection connection : List.copyOf(lent)) {
                takeBack(connection);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        reclaim();
        try {
            while (!idle.isEmpty()) {
                idle.pop().close();
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private Connection lend() throws SQLException {
        Connection connection = idle.isEmpty() ? open() : idle.pop();
        lent.add(connection);
        boolean[] closed = {false};
        return proxy(Connection.class, (self, method, arguments) -> {
            if (method.getName().equals("isClosed")) {
                return closed[0];
            }
            if (method.getName().equals("close")) {
                if (!closed[0]) {
                    closed[0] = true;
                    takeBack(connection);
                }
                return null;
            }
            if (method.getName().equals("prepareStatement")) {
                listener.accept((String) arguments[0]);
            }
            try {
                return method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private void takeBack(Connection connection) throws SQLException {
        if (lent.remove(connection)) {
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
            idle.push(connection);
        }
    }

    /** With one thread, a wait for a lock never ends well, so it is cut short. */
    private static Connection open() throws SQLException {
        Connection connection = TestDatabase.current().connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    switch (TestDatabase.current()) {
                        case H2 -> "set lock_timeout 20";
                        case POSTGRESQL -> "set lock_timeout = 200";
                        case MYSQL, MARIADB -> "set lock_wait_timeout = 1, innodb_lock_wait_timeout = 1";
                    });
        }
        return connection;
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(Connections.class.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
