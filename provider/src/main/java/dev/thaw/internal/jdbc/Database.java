package dev.thaw.internal.jdbc;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.dialect.Dialects;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A persistence unit's database: its dialect and types, its connections, and what all its sessions share. */
public final class Database implements AutoCloseable {
    private static final int DEFAULT_BATCH_SIZE = 1000;
    private static final String METADATA_ACCESS = "hibernate.boot.allow_jdbc_metadata_access";
    private static final String SCHEMA_CONNECTION = "jakarta.persistence.schema-generation.connection";

    /** What the driver has been seen to return from a batch of updates. */
    enum BatchCounts {
        UNKNOWN,
        SHOWN,
        HIDDEN
    }

    private final Settings settings;
    private final Dialect dialect;
    private final TypeResolver types;
    private final @Nullable ConnectionSource connections;
    private final Counters counters = new Counters();
    private final SqlLog log;
    private final Failures failures;
    private final int batchSize;
    private final int fetchSize;
    private final int isolation;
    private final Catalog catalog;
    private final AtomicInteger schemaGeneration = new AtomicInteger();
    private volatile BatchCounts batchCounts = BatchCounts.UNKNOWN;

    private Database(Settings settings, Dialect dialect, @Nullable ConnectionSource connections, ClassLoader loader) {
        this.settings = settings;
        this.dialect = dialect;
        this.connections = connections;
        types = new TypeResolver(dialect.storage(), settings, loader);
        catalog = new Catalog(dialect);
        log = new SqlLog(settings, counters);
        failures = new Failures(dialect, loader);
        batchSize = Math.max(1, settings.getInt(Settings.BATCH_SIZE, DEFAULT_BATCH_SIZE));
        fetchSize = settings.getInt(Settings.FETCH_SIZE, 0);
        isolation = connections instanceof GivenSource ? isolationIn(settings) : Lease.DEFAULT_ISOLATION;
    }

    /**
     * Connects, and finds the dialect. A unit that names its database and no way to reach it can still write scripts.
     *
     * @param dataSource null to pool connections to the URL in the settings
     * @param nonJta serves schema generation and id counters in a JTA unit
     */
    public static Database open(
            Settings settings,
            @Nullable DataSource dataSource,
            @Nullable DataSource nonJta,
            boolean jta,
            ClassLoader loader) {
        DataSource main = dataSource != null ? dataSource : nonJta;
        String url = main == null ? DriverSource.urlIn(settings) : null;
        DriverSource driver = url == null ? null : new DriverSource(url, settings, isolationIn(settings), loader);
        boolean trustSettings = Dialects.isNamed(settings) && !settings.getBoolean(METADATA_ACCESS, true);
        ConnectionSource source = null;
        try {
            if (main != null) {
                source = new GivenSource(main, jta ? nonJta : main);
            } else if (driver != null) {
                source = new PooledSource(driver, settings, !trustSettings);
            }
            return new Database(
                    settings,
                    trustSettings ? Dialects.named(settings, loader) : detect(source, settings, loader),
                    source,
                    loader);
        } catch (SQLException e) {
            closeIfOpen(source);
            throw new Failures(null, loader).ofConnecting(e, driver == null ? "the data source" : driver.toString());
        } catch (RuntimeException e) {
            closeIfOpen(source);
            throw e;
        }
    }

    private static Dialect detect(@Nullable ConnectionSource source, Settings settings, ClassLoader loader)
            throws SQLException {
        if (source != null) {
            try (Connection connection = source.openUnmanaged()) {
                return Dialects.detect(connection, settings, loader);
            }
        }
        if (settings.value(SCHEMA_CONNECTION) instanceof Connection given) {
            return Dialects.detect(given, settings, loader);
        }
        if (!Dialects.isNamed(settings)) {
            throw noConnections();
        }
        return Dialects.named(settings, loader);
    }

    private static PersistenceException noConnections() {
        return new PersistenceException(
                "The persistence unit has no database. Set " + Settings.JDBC_URL + ", or give it a DataSource");
    }

    private static int isolationIn(Settings settings) {
        String text = settings.get(Settings.ISOLATION, "").toUpperCase(Locale.ROOT);
        return switch (text.replace("TRANSACTION_", "").replace('-', '_').replace(' ', '_')) {
            case "" -> Lease.DEFAULT_ISOLATION;
            case "1", "READ_UNCOMMITTED" -> Connection.TRANSACTION_READ_UNCOMMITTED;
            case "2", "READ_COMMITTED" -> Connection.TRANSACTION_READ_COMMITTED;
            case "4", "REPEATABLE_READ" -> Connection.TRANSACTION_REPEATABLE_READ;
            case "8", "SERIALIZABLE" -> Connection.TRANSACTION_SERIALIZABLE;
            default ->
                throw settings.invalid(
                        Settings.ISOLATION, "READ_UNCOMMITTED, READ_COMMITTED, REPEATABLE_READ or SERIALIZABLE");
        };
    }

    private static void closeIfOpen(@Nullable ConnectionSource source) {
        if (source != null) {
            source.close();
        }
    }

    public JdbcSession openSession() {
        return new JdbcSession(this, null);
    }

    /** A session for schema work: on the connection that the settings give for it, else on one outside JTA. */
    public JdbcSession openSchemaSession() {
        if (settings.value(SCHEMA_CONNECTION) instanceof Connection given && isOpen(given)) {
            return new JdbcSession(this, () -> Reflection.unclosable(given));
        }
        return new JdbcSession(this, () -> connections().openUnmanaged());
    }

    private static boolean isOpen(Connection connection) {
        try {
            return !connection.isClosed();
        } catch (SQLException e) {
            return false;
        }
    }

    /** From now on, errors name the entity and attribute at fault. */
    public void describe(Mappings mappings) {
        failures.describe(mappings);
    }

    public Catalog catalog() {
        return catalog;
    }

    public void schemaChanged() {
        catalog.forget();
    }

    /** Ids that were reserved before now will be handed out again by the new sequences. */
    public void sequencesDropped() {
        schemaGeneration.incrementAndGet();
    }

    /** Changes when the sequences are dropped. */
    public int schemaGeneration() {
        return schemaGeneration.get();
    }

    /** Whether start-up may ask the database about its schema. */
    public boolean isReachable() {
        return connections != null && settings.getBoolean(METADATA_ACCESS, true);
    }

    public Settings settings() {
        return settings;
    }

    public Dialect dialect() {
        return dialect;
    }

    public TypeResolver types() {
        return types;
    }

    public Counters statistics() {
        return counters;
    }

    /** The most rows in one round trip; at least one. */
    public int batchSize() {
        return batchSize;
    }

    int fetchSize() {
        return fetchSize;
    }

    int isolation() {
        return isolation;
    }

    SqlLog log() {
        return log;
    }

    Failures failures() {
        return failures;
    }

    ConnectionSource connections() {
        if (connections == null) {
            throw noConnections();
        }
        return connections;
    }

    BatchCounts batchCounts() {
        return batchCounts;
    }

    void learn(BatchCounts seen) {
        if (seen.compareTo(batchCounts) > 0) {
            batchCounts = seen;
        }
    }

    @Override
    public void close() {
        closeIfOpen(connections);
    }
}
