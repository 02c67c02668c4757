package dev.thaw.internal.mapping;

import dev.thaw.internal.types.BasicType;
import org.jspecify.annotations.Nullable;

/**
 * One use of a column by the mapping. Two attributes that map the same column each have their own.
 *
 * <p>In a table-per-class hierarchy {@code table} names the table of the declaring entity, and each subclass has a
 * column of the same name in its own table.
 *
 * @param formula the expression that is selected in place of a real column
 */
public record Column(
        TableName table,
        Name name,
        BasicType type,
        boolean nullable,
        boolean insertable,
        boolean updatable,
        @Nullable SqlFragment formula) {
    public boolean isSameAs(Column other) {
        return name.matches(other.name) && table.equals(other.table);
    }

    @Override
    public String toString() {
        return table + "." + name;
    }
}
