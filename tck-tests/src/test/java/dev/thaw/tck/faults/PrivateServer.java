package dev.thaw.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A database server of a test's own, on a free loopback port, which the test may kill. */
final class PrivateServer implements AutoCloseable {
    private static final Path SCRIPT = Path.of("..", "scripts", "databases");

    private final boolean postgresql = TestDatabase.current() == TestDatabase.POSTGRESQL;
    private final Path folder;
    private final int port;

    PrivateServer() throws IOException {
        folder = Files.createTempDirectory("thaw-server");
        // The server runs under an account of its own when the test runs as root.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        run("start");
    }

    String url() {
        String scheme = TestDatabase.current().name().toLowerCase(Locale.ROOT);
        return "jdbc:" + scheme + "://127.0.0.1:" + port + "/thaw?user=thaw&password=thaw"
                + (scheme.equals("mariadb") ? "&sslMode=disable" : "");
    }

    void killConnections() throws SQLException {
        try (Connection connection = DriverManager.getConnection(url());
                Statement statement = connection.createStatement()) {
            if (postgresql) {
                statement.execute(
                        "select pg_terminate_backend(pid) from pg_stat_activity where datname = 'thaw' and pid <> pg_backend_pid()");
                return;
            }
            List<Long> others = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery(
                    "select id from information_schema.processlist where db = 'thaw' and id <> connection_id()")) {
                while (rows.next()) {
                    others.add(rows.getLong(1));
                }
            }
            for (long id : others) {
                try {
                    statement.execute("kill connection " + id);
                } catch (SQLException e) {
                    assertThat(e.getMessage()).contains("Unknown thread");
                }
            }
        }
    }

    /** Kills the server without warning, and starts it on the same data. */
    void restart() throws IOException {
        run("restart");
    }

    @Override
    public void close() throws IOException {
        run("stop");
    }

    private void run(String action) throws IOException {
        ProcessBuilder script = new ProcessBuilder(SCRIPT.toString(), action, postgresql ? "postgresql" : "mariadb");
        script.environment().put("THAW_DATABASES_DIR", folder.toString());
        script.environment().put(postgresql ? "THAW_POSTGRESQL_PORT" : "THAW_MARIADB_PORT", String.valueOf(port));
        Path log = Files.createTempFile("thaw-server", ".log");
        try {
            Process process = script.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            assertThat(process.onExit().join().exitValue())
                    .as(Files.readString(log))
                    .isZero();
        } finally {
            Files.delete(log);
        }
    }
}
