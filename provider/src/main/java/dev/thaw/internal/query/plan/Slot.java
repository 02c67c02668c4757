package dev.thaw.internal.query.plan;

import dev.thaw.internal.types.BasicType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something that a statement binds. */
sealed interface Slot {
    /** A slot that is one placeholder. */
    sealed interface Single extends Slot {
        BasicType type(Arguments arguments);

        @Nullable
        Object stored(Arguments arguments);

        default void bind(PreparedStatement statement, int index, Arguments arguments) throws SQLException {
            type(arguments).bind(statement, index, stored(arguments));
        }
    }

    /** One column of a parameter's value. */
    record Argument(int parameter, Encoding encoding, int part) implements Single {
        @Override
        public BasicType type(Arguments arguments) {
            return encoding.type(arguments.values()[parameter], part);
        }

        @Override
        public @Nullable Object stored(Arguments arguments) {
            return encoding.stored(arguments.values()[parameter], part);
        }
    }

    /** A stored value that is computed from the execution: a constant, a page's bound, a staged value, a new version. */
    record Derived(BasicType type, Function<Arguments, @Nullable Object> value) implements Single {
        @Override
        public BasicType type(Arguments arguments) {
            return type;
        }

        @Override
        public @Nullable Object stored(Arguments arguments) {
            return value.apply(arguments);
        }
    }

    /** An {@code IN} whose list is a parameter. Its text depends on the value. */
    record InList(SqlTemplate operand, int parameter, Encoding encoding) implements Slot {}
}
