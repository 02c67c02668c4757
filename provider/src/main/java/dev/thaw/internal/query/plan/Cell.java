package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.sql.TypeCodes;
import dev.thaw.internal.types.BasicType;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one value of a row: an entity, an embeddable or a basic value. */
sealed interface Cell {
    /** There is a load if any cell of the plan is {@link Loaded}. */
    @Nullable
    Object read(ResultSet row, @Nullable Load load) throws SQLException;

    record Basic(BasicType type, int index) implements Cell {
        @Override
        public @Nullable Object read(ResultSet row, @Nullable Load load) throws SQLException {
            return type.fromStored(type.read(row, index));
        }
    }

    record EntityType(TypeCodes codes, int index) implements Cell {
        @Override
        public @Nullable Object read(ResultSet row, @Nullable Load load) throws SQLException {
            EntityMapping entity = codes.read(row, index);
            return entity == null ? null : entity.type();
        }
    }

    /**
     * An entity, or if that is null, an embeddable.
     *
     * @param deferred the fetches to load once the rows are read
     */
    record Loaded(RowValue value, @Nullable EntityMapping entity, FetchPlan deferred) implements Cell {
        @Override
        public @Nullable Object read(ResultSet row, @Nullable Load load) throws SQLException {
            return value.read(row, requireNonNull(load));
        }
    }
}
