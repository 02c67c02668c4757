package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects what the select of a staged write reads, and the statements that then use it. */
final class Stage {
    /** A column and the SQL of its new value. */
    record Change(Column column, String value) {}

    private final Translation t;
    private final List<String> selected = new ArrayList<>();
    private final List<BasicType> types = new ArrayList<>();
    private final List<WritePlan.Write> writes = new ArrayList<>();

    Stage(Translation t) {
        this.t = t;
    }

    /** Returns the value's position in a staged row. */
    int select(String sql, BasicType type) {
        for (int i = 0; i < selected.size(); i++) {
            if (selected.get(i).equals(sql) && types.get(i) == type) {
                return i;
            }
        }
        selected.add(sql);
        types.add(type);
        return selected.size() - 1;
    }

    List<Integer> select(ColumnSource source, List<Column> columns) {
        List<Integer> positions = new ArrayList<>();
        columns.forEach(column -> positions.add(select(source.column(column), column.type())));
        return positions;
    }

    /** The SQL that binds a staged value. */
    String value(int position) {
        return t.slots.marker(
                new Slot.Derived(types.get(position), arguments -> arguments.row()[position]));
    }

    /** The SQL that binds the id generated for the row. */
    String generated(BasicType type) {
        return t.slots.marker(new Slot.Derived(type, arguments -> arguments.row()[arguments.row().length - 1]));
    }

    SqlTemplate template(String sql) {
        return t.slots.template(sql, t.context);
    }

    void add(WritePlan.Write write) {
        writes.add(write);
    }

    /** Deletes, or marks as deleted, the rows of a table whose key has the staged values. */
    void delete(TableName table, List<Column> key, List<Integer> positions, Hierarchy.@Nullable SoftDelete softDelete) {
        String name = t.context.dialect().name(table);
        String prefix = softDelete == null
                ? "delete from " + name + " where "
                : "update " + name + " set " + assignments(List.of(deletionMark(softDelete))) + " where "
                        + Sql.isLive(softDelete, "", t.context.dialect()) + " and ";
        add(new WritePlan.ByKeys(template(prefix), names(key), positions));
    }

    Change deletionMark(Hierarchy.SoftDelete softDelete) {
        BasicType type = softDelete.column().type();
        return new Change(
                softDelete.column(),
                softDelete.deleted() != null
                        ? t.constants
                                .stored(type, type.toStored(softDelete.deleted()))
                                .sql()
                        : t.slots.marker(new Slot.Derived(type, arguments -> type.toStored(Times.now(type)))));
    }

    List<String> names(List<Column> columns) {
        return columns.stream()
                .map(column -> t.context.dialect().name(column.name()))
                .toList();
    }

    String assignments(List<Change> changes) {
        StringJoiner sql = new StringJoiner(",");
        changes.forEach(change -> sql.add(t.context.dialect().name(change.column.name()) + "=" + change.value));
        return sql.toString();
    }

    /** The start of an insert, up to its values. */
    String insertInto(TableName table, List<Change> changes) {
        return "insert into " + t.context.dialect().name(table) + " ("
                + String.join(",", names(changes.stream().map(Change::column).toList())) + ") ";
    }

    static String values(List<Change> changes) {
        return changes.stream().map(Change::value).collect(Collectors.joining(","));
    }

    SqlTemplate insert(TableName table, List<Change> changes) {
        return template(insertInto(table, changes) + "values (" + values(changes) + ")");
    }

    /** The rows are those of the current scope, locked. The entity's id must have been selected first. */
    WritePlan.Staged lockingSelect(EntitySource source) {
        String from = t.clauses.from();
        return staged(
                from
                        + t.context
                                .dialect()
                                .lockClause(true, Dialect.WAIT, source.group().innerAliases()),
                source.id().size(),
                null);
    }

    /** The tail is what follows the select list. */
    WritePlan.Staged staged(String tail, int identity, @Nullable EntityMapping generated) {
        boolean needsSelect = !selected.isEmpty();
        return new WritePlan.Staged(
                needsSelect ? template("select " + String.join(",", selected) + tail) : null,
                types,
                identity,
                generated,
                writes);
    }
}
