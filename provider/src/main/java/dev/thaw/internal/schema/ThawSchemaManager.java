package dev.thaw.internal.schema;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.DdlSyntax;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.TableDefinition;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs schema statements. As in Hibernate, a statement that the database refuses is logged and the rest go on, unless
 * {@code hibernate.hbm2ddl.halt_on_error} is set: applications rely on that when some of their objects exist already.
 */
public final class ThawSchemaManager implements SchemaManager {
    private enum OnFailure {
        IGNORE,
        WARN,
        THROW
    }

    private final Database database;
    private final Mappings mappings;
    private final Settings settings;
    private final ClassLoader loader;
    private final boolean dropOnClose;
    private final boolean namespacesByDefault;
    private final OnFailure onFailure;
    private final List<Runnable> afterEmptying = new CopyOnWriteArrayList<>();
    private @Nullable UnitDdl unit;
    private @Nullable Scripts scripts;

    ThawSchemaManager(
            Database database,
            Mappings mappings,
            Settings settings,
            ClassLoader loader,
            boolean dropOnClose,
            boolean namespaces) {
        this.database = database;
        this.mappings = mappings;
        this.settings = settings;
        this.loader = loader;
        this.dropOnClose = dropOnClose;
        this.namespacesByDefault = namespaces;
        this.onFailure =
                settings.getBoolean("hibernate.hbm2ddl.halt_on_error", false) ? OnFailure.THROW : OnFailure.WARN;
    }

    private synchronized UnitDdl unit() {
        if (unit == null) {
            unit = new UnitDdl(mappings, database);
        }
        return unit;
    }

    synchronized Scripts scripts() {
        if (scripts == null) {
            scripts = new Scripts(settings, database.dialect(), loader);
        }
        return scripts;
    }

    /** Registers what must forget the rows that a drop or a truncation removes, such as a cache. */
    public void afterEmptying(Runnable listener) {
        afterEmptying.add(listener);
    }

    @Override
    public synchronized void create(boolean createSchemas) {
        List<String> statements = fromSources("create", unit().create(createSchemas));
        statements.addAll(scripts().initialData());
        run(List.of(), statements, onFailure);
    }

    @Override
    public synchronized void drop(boolean dropSchemas) {
        List<String> tables = fromSources("drop", unit().drop(dropSchemas));
        // Not every database can say "if exists" of a foreign key.
        run(source("drop").equals("script") ? List.of() : unit().dropForeignKeys(), tables, onFailure);
        database.sequencesDropped();
        emptied();
    }

    @Override
    public synchronized void validate() throws SchemaValidationException {
        List<String> mismatches;
        try (JdbcSession session = database.openSchemaSession()) {
            mismatches = session.withConnection(
                    connection -> SchemaValidation.mismatches(unit(), connection, database.dialect()));
        }
        if (!mismatches.isEmpty()) {
            throw new SchemaValidationException(
                    "The database does not match the mapping:\n  - " + String.join("\n  - ", mismatches),
                    mismatches.stream().map(PersistenceException::new).toArray(Exception[]::new));
        }
    }

    /** Sequences and counters keep their values, since ids that were taken from them may still be in use. */
    @Override
    public synchronized void truncate() {
        List<String> data = scripts().initialData();
        DdlSyntax.Truncation truncation = database.dialect()
                .ddl()
                .truncate(mappings.tables().stream().map(TableDefinition::name).toList());
        try (JdbcSession session = database.openSchemaSession()) {
            session.inAutoCommit(() -> {
                try {
                    execute(session, truncation.statements(), OnFailure.THROW);
                } finally {
                    execute(session, truncation.cleanUp(), OnFailure.THROW);
                }
                execute(session, data, onFailure);
            });
        } finally {
            emptied();
        }
    }

    /** The factory is closing. */
    public void onClose() {
        if (dropOnClose) {
            afterEmptying.clear();
            drop(namespacesByDefault);
        }
    }

    void update() {
        run(List.of(), updateScript(), onFailure);
    }

    void populate() {
        run(List.of(), scripts().initialData(), onFailure);
    }

    List<String> createScript() {
        return fromSources("create", unit().create(namespacesByDefault));
    }

    List<String> dropScript() {
        List<String> generated = unit().dropForeignKeys();
        generated.addAll(unit().drop(namespacesByDefault));
        return fromSources("drop", generated);
    }

    List<String> updateScript() {
        List<String> statements = namespacesByDefault ? unit().createNamespaces() : new ArrayList<>();
        try (JdbcSession session = database.openSchemaSession()) {
            statements.addAll(session.withConnection(
                    connection -> SchemaUpdate.statements(unit(), connection, database.dialect())));
        }
        return statements;
    }

    private String source(String verb) {
        String fallback = settings.value(Schemas.PREFIX + verb + "-script-source") == null ? "metadata" : "script";
        return settings.get(Schemas.PREFIX + verb + "-source", fallback).toLowerCase(Locale.ROOT);
    }

    /** Combines the generated statements with the application's script, as the settings for "create" or "drop" say. */
    private List<String> fromSources(String verb, List<String> generated) {
        String source = source(verb);
        if (source.equals("metadata")) {
            return generated;
        }
        String scriptKey = Schemas.PREFIX + verb + "-script-source";
        if (settings.value(scriptKey) == null) {
            throw settings.invalid(Schemas.PREFIX + verb + "-source", "metadata unless " + scriptKey + " is set");
        }
        List<String> statements = scripts().read(scriptKey);
        switch (source) {
            case "script" -> {}
            case "script-then-metadata" -> statements.addAll(generated);
            case "metadata-then-script" -> statements.addAll(0, generated);
            default ->
                throw settings.invalid(
                        Schemas.PREFIX + verb + "-source",
                        "metadata, script, metadata-then-script or script-then-metadata");
        }
        return statements;
    }

    private void run(List<String> optional, List<String> statements, OnFailure policy) {
        try (JdbcSession session = database.openSchemaSession()) {
            session.inAutoCommit(() -> {
                execute(session, optional, OnFailure.IGNORE);
                execute(session, statements, policy);
            });
        } finally {
            database.schemaChanged();
        }
    }

    private static void execute(JdbcSession session, List<String> statements, OnFailure policy) {
        for (String statement : statements) {
            try {
                session.execute(statement);
            } catch (PersistenceException e) {
                DatabaseException failure = DatabaseException.find(e);
                if (policy == OnFailure.THROW || failure == null || failure.getKind() == Kind.CONNECTION) {
                    throw e;
                }
                if (policy == OnFailure.WARN) {
                    LoggerFactory.getLogger(ThawSchemaManager.class)
                            .warn("A schema statement failed: {}", e.getMessage());
                }
            }
        }
    }

    private void emptied() {
        for (Runnable listener : afterEmptying) {
            listener.run();
        }
    }
}
