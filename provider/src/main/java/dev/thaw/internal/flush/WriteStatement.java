package dev.thaw.internal.flush;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of one write, and the types of its parameters.
 *
 * @param generatedKey the column whose value the database picks and returns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WriteStatement(
        Kind kind,
        TableName table,
        String sql,
        BasicType[] types,
        @Nullable Column generatedKey) {
    private static final Set<SqlType> INCOMPARABLE =
            EnumSet.of(SqlType.CLOB, SqlType.BLOB, SqlType.JSON, SqlType.ARRAY, SqlType.OTHER);

    /** Whether every database can compare the column with a parameter. */
    static boolean isComparable(Column column) {
        return !INCOMPARABLE.contains(column.type().columnType().kind());
    }

    enum Kind {
        INSERT,
        UPDATE,
        DELETE
    }

    /** Builds the SQL from columns, which are the only source of its text. */
    static final class Builder {
        private final Dialect dialect;
        private final TableName table;
        private final List<String> assigned = new ArrayList<>();
        private final List<String> conditions = new ArrayList<>();
        private final List<BasicType> types = new ArrayList<>();

        Builder(Dialect dialect, TableName table) {
            this.dialect = dialect;
            this.table = table;
        }

        /** All assignments come before the first condition. */
        Builder set(Column column) {
            assigned.add(dialect.name(column.name()));
            types.add(column.type());
            return this;
        }

        Builder set(List<Column> columns) {
            columns.forEach(this::set);
            return this;
        }

        Builder where(Column column) {
            conditions.add(dialect.name(column.name()) + "=?");
            types.add(column.type());
            return this;
        }

        Builder where(List<Column> columns) {
            columns.forEach(this::where);
            return this;
        }

        /** Unlike {@link #where}, it tells texts apart that a collation takes for equal. */
        Builder whereHolds(Column column) {
            conditions.add(dialect.holds(
                    dialect.name(column.name()), column.type().columnType().kind()));
            types.add(column.type());
            return this;
        }

        Builder whereNull(Column column) {
            conditions.add(dialect.name(column.name()) + " is null");
            return this;
        }

        Builder whereLive(Hierarchy.@Nullable SoftDelete softDelete) {
            if (softDelete != null) {
                Object live = SoftDeletes.live(softDelete);
                conditions.add(dialect.name(softDelete.column().name())
                        + (live == null ? " is null" : "=" + dialect.literal(live)));
            }
            return this;
        }

        WriteStatement insert(@Nullable Column generatedKey) {
            String sql = assigned.isEmpty()
                    ? dialect.emptyInsert(table)
                    : "insert into " + dialect.name(table) + " (" + String.join(",", assigned) + ") values ("
                            + String.join(",", Collections.nCopies(assigned.size(), "?")) + ")";
            return build(Kind.INSERT, sql, generatedKey);
        }

        WriteStatement update() {
            return updateAs(Kind.UPDATE);
        }

        /** A soft delete is an update that is ordered as a delete. */
        WriteStatement updateAs(Kind kind) {
            return build(
                    kind,
                    "update " + dialect.name(table) + " set " + String.join("=?,", assigned) + "=? where "
                            + String.join(" and ", conditions),
                    null);
        }

        WriteStatement delete() {
            return custom("delete from " + dialect.name(table) + " where " + String.join(" and ", conditions));
        }

        /** The application's own delete, which takes the parameters of the conditions. */
        WriteStatement custom(String sql) {
            return build(Kind.DELETE, sql, null);
        }

        private WriteStatement build(Kind kind, String sql, @Nullable Column generatedKey) {
            return new WriteStatement(kind, table, sql, types.toArray(new BasicType[0]), generatedKey);
        }
    }
}
