package dev.thaw.internal.sql;

import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The tables of a table-per-class entity and its subclasses as one, with the columns that were asked for. */
final class UnionTable {
    static final String TYPE_LABEL = "type_";

    private final FromClause from;
    private final EntityMapping entity;
    private final String alias;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> filters;

    UnionTable(FromClause from, EntityMapping entity) {
        this.from = from;
        this.entity = entity;
        alias = from.newAlias(entity.name());
        filters =
                Sql.visible(entity.hierarchy().restriction(), entity.hierarchy().softDelete(), alias, from.dialect);
    }

    void restrict(SqlFragment restriction) {
        filters.add("(" + restriction.render(alias + ".") + ")");
    }

    String label(Column column) {
        int index = 0;
        while (index < columns.size() && !isSame(columns.get(index), column)) {
            index++;
        }
        if (index == columns.size()) {
            columns.add(column);
        }
        return SelectList.label(index + 1);
    }

    @SuppressWarnings("ReferenceEquality") // A formula has no name to go by.
    private static boolean isSame(Column a, Column b) {
        return a == b
                || (a.formula() == null
                        && b.formula() == null
                        && a.name().matches(b.name())
                        && Sql.isSame(a.table(), b.table()));
    }

    String render() {
        List<EntityMapping> members = new ArrayList<>(List.of(entity));
        members.addAll(from.mappings.descendants(entity));
        StringJoiner union = new StringJoiner(" union all ", "(", ")");
        String where = filters.isEmpty() ? "" : " where " + String.join(" and ", filters);
        boolean anyTable = false;
        for (EntityMapping member : members) {
            if (!member.tables().isEmpty()) {
                anyTable = true;
                union.add(select(member) + " from "
                        + from.dialect.name(member.tables().get(0).name()) + " " + alias + where);
            }
        }
        return anyTable ? union.toString() : "(" + select(entity) + " from (select 1 one_) " + alias + " where 1=0)";
    }

    private String select(EntityMapping member) {
        StringBuilder sql = new StringBuilder("select ");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            sql.append(
                    has(member, column)
                            ? Sql.column(alias, column, from.dialect)
                            : QuerySyntax.of(from.dialect).typedNull(column.type(), from.dialect));
            sql.append(' ').append(SelectList.label(i + 1)).append(',');
        }
        return sql.append(TypeCodes.ordinal(from.mappings, member))
                .append(' ')
                .append(TYPE_LABEL)
                .toString();
    }

    private boolean has(EntityMapping member, Column column) {
        if (member.tables().isEmpty()) {
            return false;
        }
        if (declares(member, column)) {
            return true;
        }
        for (EntityMapping other : from.mappings.descendants(entity)) {
            if (declares(other, column)) {
                return false;
            }
        }
        // No attribute maps it: it is the key or the index of a one-way collection.
        for (TableDefinition table : from.mappings.tables()) {
            if (Sql.isSame(table.name(), member.tables().get(0).name())) {
                for (TableDefinition.ColumnDefinition definition : table.columns()) {
                    if (definition.name().matches(column.name())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean declares(EntityMapping member, Column column) {
        for (Attribute attribute : member.attributes()) {
            for (Column own : attribute.value().columns()) {
                if (isSame(own, column)) {
                    return true;
                }
            }
        }
        return false;
    }
}
