package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;

/** Makes the exception that Hibernate would throw, where the application has its class and so may be catching it. */
final class HibernateExceptions {
    private static final String PACKAGE = "org.hibernate.exception.";

    private HibernateExceptions() {}

    static PersistenceException inPlaceOf(DatabaseException failure, ClassLoader loader) {
        try {
            PersistenceException theirs = (PersistenceException) create(failure, loader);
            // Their cause has to be the driver's exception.
            theirs.addSuppressed(failure);
            return theirs;
        } catch (ReflectiveOperationException | LinkageError | ClassCastException absent) {
            return failure;
        }
    }

    private static Object create(DatabaseException failure, ClassLoader loader) throws ReflectiveOperationException {
        Kind kind = failure.getKind();
        // Their constructors add the statement to the message.
        String message = String.valueOf(failure.getMessage()).replace(" [" + failure.getSql() + "]", "");
        if (kind.isConstraintViolation()) {
            Class<?> type = Class.forName(PACKAGE + "ConstraintViolationException", true, loader);
            Class<?> kinds = Class.forName(type.getName() + "$ConstraintKind", true, loader);
            String name = failure.getConstraintName() == null && kind == Kind.NOT_NULL
                    ? failure.getColumnName()
                    : failure.getConstraintName();
            return type.getConstructor(String.class, SQLException.class, String.class, kinds, String.class)
                    .newInstance(
                            message,
                            failure.getSQLException(),
                            failure.getSql(),
                            kinds.getField(kind.name()).get(null),
                            name);
        }
        String name = switch (kind) {
            case TOO_LONG, BAD_DATA -> "DataException";
            case BAD_SQL -> "SQLGrammarException";
            case CONNECTION -> "JDBCConnectionException";
            default -> "GenericJDBCException";
        };
        return Class.forName(PACKAGE + name, true, loader)
                .getConstructor(String.class, SQLException.class, String.class)
                .newInstance(message, failure.getSQLException(), failure.getSql());
    }
}
