package dev.thaw.internal.nativequery;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.query.AbstractQuery;
import dev.thaw.internal.query.NamedQueries;
import dev.thaw.internal.query.QuerySession;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.support.BoundedCache;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.Query;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.StoredProcedureQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the native and stored procedure queries of one unit. It is safe to share between threads. */
public final class NativeQueries {
    /** In characters of SQL. */
    private static final int CACHE_CAPACITY = 2_000_000;

    final NamedQueries named;
    final Database database;
    final Arguments arguments;
    final ResultShapes shapes;
    final Routines routines = new Routines();
    private final Declarations declarations;
    private final BoundedCache<String, NativeSql> scanned = new BoundedCache<>(CACHE_CAPACITY);

    public NativeQueries(RuntimeModel model, Database database, NamedQueries named) {
        this.named = named;
        this.database = database;
        this.arguments = new Arguments(model, database.types());
        this.shapes = new ResultShapes(model, database.types());
        this.declarations = model.mappings().declarations();
    }

    /** Reads the unit's result mappings, and adds its named native and procedure queries. Returns their faults. */
    public List<String> declareNamedQueries() {
        List<String> faults = new ArrayList<>();
        for (Declarations.Declared<SqlResultSetMapping> declared : declarations.resultMappings()) {
            SqlResultSetMapping mapping = declared.annotation();
            attempt("Result set mapping", mapping.name(), faults, () -> shapes.declare(mapping));
        }
        for (Declarations.Declared<NamedNativeQuery> declared : declarations.nativeQueries()) {
            attempt("Named native query", declared.annotation().name(), faults, () -> declare(declared.annotation()));
        }
        for (Declarations.Declared<NamedStoredProcedureQuery> declared : declarations.procedures()) {
            attempt(
                    "Named procedure query",
                    declared.annotation().name(),
                    faults,
                    () -> declare(declared.annotation()));
        }
        return faults;
    }

    /** With no result class, one column gives its value and several an array. */
    public Query create(QuerySession session, String sql, @Nullable Class<?> resultClass) {
        return new NativeQuery<>(session, this, scan(sql), shapes.ofClass(resultClass));
    }

    public Query createMapped(QuerySession session, String sql, String resultSetMapping) {
        return new NativeQuery<>(session, this, scan(sql), shapes.named(resultSetMapping));
    }

    public StoredProcedureQuery procedure(QuerySession session, String name, Class<?>... resultClasses) {
        return new ProcedureQuery(
                session, this, new Procedure(name, List.of(), resultShapes(resultClasses, new String[0])));
    }

    public StoredProcedureQuery mappedProcedure(QuerySession session, String name, String... resultSetMappings) {
        return new ProcedureQuery(
                session, this, new Procedure(name, List.of(), resultShapes(new Class<?>[0], resultSetMappings)));
    }

    public StoredProcedureQuery namedProcedure(QuerySession session, String name) {
        if (named.create(session, name, null) instanceof ProcedureQuery query) {
            return query;
        }
        throw new IllegalArgumentException("The query '" + name + "' calls no stored procedure. Use createNamedQuery");
    }

    AbstractQuery.Recipe recipe(String sql, ResultShape shape) {
        return (session, resultClass) ->
                new NativeQuery<>(session, this, scan(sql), shapes.narrowed(shape, resultClass));
    }

    AbstractQuery.Recipe recipe(Procedure procedure) {
        return (session, resultClass) -> new ProcedureQuery(session, this, procedure);
    }

    private void declare(NamedNativeQuery query) {
        ResultShape shape = query.resultSetMapping().isEmpty()
                ? shapes.mapped(query.entities(), query.classes(), query.columns())
                : shapes.named(query.resultSetMapping());
        if (query.resultClass() != void.class) {
            shape = shapes.narrowed(shape, query.resultClass());
        }
        named.declare(query.name(), shape.resultType(), query.hints(), LockModeType.NONE, recipe(query.query(), shape));
    }

    private void declare(NamedStoredProcedureQuery query) {
        Procedure procedure = new Procedure(
                query.procedureName(), List.of(), resultShapes(query.resultClasses(), query.resultSetMappings()));
        for (StoredProcedureParameter parameter : query.parameters()) {
            ParameterKey key = parameter.name().isEmpty()
                    ? ParameterKey.positional(procedure.parameters().size() + 1)
                    : ParameterKey.named(parameter.name());
            procedure = procedure.with(new Procedure.Slot(key, parameter.type(), parameter.mode()));
        }
        named.declare(query.name(), Object.class, query.hints(), LockModeType.NONE, recipe(procedure));
    }

    private List<ResultShape> resultShapes(Class<?>[] classes, String[] mappings) {
        List<ResultShape> all = new ArrayList<>();
        for (Class<?> type : classes) {
            all.add(shapes.ofClass(type));
        }
        for (String mapping : mappings) {
            all.add(shapes.named(mapping));
        }
        return all;
    }

    private NativeSql scan(@Nullable String sql) {
        if (sql == null) {
            throw new IllegalArgumentException("The SQL of a native query must not be null");
        }
        NativeSql known = scanned.get(sql);
        if (known == null) {
            String catalog = qualifier(Settings.DEFAULT_CATALOG);
            String schema = qualifier(Settings.DEFAULT_SCHEMA);
            known = SqlScanner.scan(
                    sql,
                    database.dialect().lexicon(),
                    Map.of("catalog", catalog, "schema", schema, "domain", catalog + schema));
            scanned.put(sql, known, 500 + sql.length());
        }
        return known;
    }

    private String qualifier(String setting) {
        String name = database.settings().get(setting);
        return name == null || name.isBlank() ? "" : name + ".";
    }

    private static void attempt(String kind, String name, List<String> faults, Runnable declaration) {
        try {
            declaration.run();
        } catch (IllegalArgumentException fault) {
            faults.add(kind + " '" + name + "': " + fault.getMessage());
        }
    }
}
