package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.sql.SQLException;
import java.util.function.Supplier;

/** Makes the exception that Hibernate would throw, where the application has its class and so may be catching it. */
final class HibernateExceptions {
    private static final String PACKAGE = "org.hibernate.exception.";

    private HibernateExceptions() {}

    static PersistenceException inPlaceOf(DatabaseException failure, ClassLoader loader) {
        try {
            PersistenceException theirs = (PersistenceException) create(failure, loader);
            theirs.addSuppressed(new Details(failure));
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

    /** Carries our exception for {@link DatabaseException#find}, without printing the driver's a second time. */
    private static final class Details extends Exception implements Supplier<DatabaseException> {
        @Serial
        private static final long serialVersionUID = 1;

        private final DatabaseException failure;

        Details(DatabaseException failure) {
            super(failure.getKind().name(), null, false, false);
            this.failure = failure;
        }

        @Override
        public DatabaseException get() {
            return failure;
        }
    }
}
