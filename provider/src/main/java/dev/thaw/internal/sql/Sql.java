package dev.thaw.internal.sql;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Small pieces of SQL text. */
public final class Sql {
    private Sql() {}

    /** {@code a=x and b=y}. */
    public static String allEqual(List<String> left, List<String> right) {
        StringJoiner sql = new StringJoiner(" and ");
        for (int i = 0; i < left.size(); i++) {
            sql.add(left.get(i) + "=" + right.get(i));
        }
        return sql.toString();
    }

    /** One value as it is, and several as a row. */
    public static String row(List<String> values) {
        return values.size() == 1 ? values.get(0) : "(" + String.join(",", values) + ")";
    }

    /** The condition that the columns hold one of {@code count} keys, whose values are bound key by key. */
    public static String matchesKeys(List<String> columns, int count) {
        List<String> marks = Collections.nCopies(columns.size(), "?");
        if (count == 1) {
            return allEqual(columns, marks);
        }
        return row(columns) + " in (" + String.join(",", Collections.nCopies(count, row(marks))) + ")";
    }

    /** Whether a row that a foreign key points to may be one that loads and queries must not see. */
    public static boolean hidesRows(EntityMapping entity) {
        return entity.hierarchy().restriction() != null || entity.hierarchy().softDelete() != null;
    }

    /** The position of the column, or of another mapping of it, in a list; else -1. */
    public static int indexOf(Column column, List<Column> columns) {
        for (int i = 0; i < columns.size() && column.formula() == null; i++) {
            if (columns.get(i).name().matches(column.name())
                    && isSame(columns.get(i).table(), column.table())) {
                return i;
            }
        }
        return -1;
    }

    /** Compares without the generated methods of records, which are slow on first use. */
    public static boolean isSame(TableName a, TableName b) {
        return isSame(a.name(), b.name()) && isSame(a.schema(), b.schema()) && isSame(a.catalog(), b.catalog());
    }

    private static boolean isSame(@Nullable Name a, @Nullable Name b) {
        return a == null ? b == null : (b != null && a.text().equals(b.text()));
    }

    public static String column(String alias, Column column, Dialect dialect) {
        SqlFragment formula = column.formula();
        return formula != null ? "(" + formula.render(alias + ".") + ")" : alias + "." + dialect.name(column.name());
    }

    /** The condition that a row is not soft-deleted. The qualifier is an alias and a dot, or nothing. */
    public static String isLive(Hierarchy.SoftDelete softDelete, String qualifier, Dialect dialect) {
        Object live =
                softDelete.live() == null ? null : softDelete.column().type().toStored(softDelete.live());
        return qualifier
                + dialect.name(softDelete.column().name())
                + (live == null ? " is null" : "=" + dialect.literal(live));
    }

    /** The conditions that a row passes a restriction and is not soft-deleted. */
    public static List<String> visible(
            @Nullable SqlFragment restriction,
            Hierarchy.@Nullable SoftDelete softDelete,
            String alias,
            Dialect dialect) {
        List<String> conditions = new ArrayList<>();
        if (restriction != null) {
            conditions.add("(" + restriction.render(alias + ".") + ")");
        }
        if (softDelete != null) {
            conditions.add(isLive(softDelete, alias + ".", dialect));
        }
        return conditions;
    }
}
