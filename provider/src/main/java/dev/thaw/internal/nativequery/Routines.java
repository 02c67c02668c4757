package dev.thaw.internal.nativequery;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.support.BoundedCache;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Asks the database whether a routine is a function, since functions and procedures are called differently. */
final class Routines {
    private final BoundedCache<String, Boolean> functions = new BoundedCache<>(1000);

    boolean isFunction(String name, JdbcSession jdbc) {
        Boolean known = functions.get(name);
        if (known == null) {
            known = jdbc.withConnection(connection -> lookUp(name, connection, jdbc.dialect()));
            functions.put(name, known);
        }
        return known;
    }

    /** After a failed call: the routine may have been missing, or may have been replaced. */
    void forget() {
        functions.clear();
    }

    private static boolean lookUp(String qualified, Connection connection, Dialect dialect) throws SQLException {
        List<String> parts = new ArrayList<>();
        for (String part : qualified.split("\\.", -1)) {
            boolean quoted = part.length() > 2 && (part.startsWith("\"") || part.startsWith("`"));
            parts.add(dialect.storedName(new Name(quoted ? part.substring(1, part.length() - 1) : part, quoted)));
        }
        String name = parts.get(parts.size() - 1);
        String qualifier = parts.size() > 1 ? parts.get(parts.size() - 2) : null;
        String catalog = dialect.hasSchemas() ? null : qualifier != null ? qualifier : connection.getCatalog();
        String schema = dialect.hasSchemas() ? qualifier : null;
        DatabaseMetaData metadata = connection.getMetaData();
        try (ResultSet procedures = metadata.getProcedures(catalog, schema, name)) {
            // Some drivers list functions here too, as procedures that return a result.
            if (lists(procedures, name, true)) {
                return false;
            }
        }
        try (ResultSet found = metadata.getFunctions(catalog, schema, name)) {
            return lists(found, name, false);
        }
    }

    /** The name was a pattern to the driver, in which an underscore matches anything. */
    private static boolean lists(ResultSet routines, String name, boolean procedures) throws SQLException {
        while (routines.next()) {
            if (name.equalsIgnoreCase(routines.getString(3))
                    && (!procedures || routines.getShort("PROCEDURE_TYPE") == DatabaseMetaData.procedureNoResult)) {
                return true;
            }
        }
        return false;
    }
}
