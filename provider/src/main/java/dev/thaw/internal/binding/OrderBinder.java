package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.support.Suggestions;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;

/** Turns the {@code OrderBy} of one collection into columns. */
final class OrderBinder {
    private final Unit unit;
    private final AttributeBinder attributes;
    private final Rows rows;
    private final List<Plural.Ordering> order = new ArrayList<>();

    OrderBinder(Unit unit, AttributeBinder attributes, Rows rows) {
        this.unit = unit;
        this.attributes = attributes;
        this.rows = rows;
    }

    List<Plural.Ordering> bind(Slot slot) {
        for (Sql.Term term : Sql.terms(slot.annotations.hibernate().sqlOrder())) {
            add(List.of(formula(Fragments.of(term.expression()))), term);
        }
        OrderBy declared = slot.annotations.get(OrderBy.class);
        if (declared != null) {
            for (Sql.Term term : Sql.terms(declared.value().isBlank() ? "asc" : declared.value())) {
                add(columns(term.expression()), term);
            }
        }
        return List.copyOf(order);
    }

    private void add(List<Column> columns, Sql.Term term) {
        for (Column column : columns) {
            if (!term.nulls().isEmpty()) {
                order.add(new Plural.Ordering(isNull(column), term.nulls().equals("first")));
            }
            order.add(new Plural.Ordering(column, term.direction().equals("desc")));
        }
    }

    private Column isNull(Column column) {
        List<String> parts = new ArrayList<>(
                column.formula() != null ? column.formula().parts() : List.of("", spelled(column.name())));
        parts.set(0, "case when " + parts.get(0));
        parts.set(parts.size() - 1, parts.get(parts.size() - 1) + " is null then 1 else 0 end");
        return formula(column.table(), new SqlFragment(List.copyOf(parts)));
    }

    private static String spelled(Name name) {
        if (name.quoted()) {
            throw new Fault("its @OrderBy applies a function or a place for nulls to the delimited column " + name
                    + ". Use @SQLOrder.");
        }
        return name.text();
    }

    private Column formula(SqlFragment sql) {
        EntityDraft target = rows.target();
        return formula((target != null ? target.table : rows.indexTable()).name, sql);
    }

    private Column formula(TableName table, SqlFragment sql) {
        BasicType type = attributes.basics.types.plain(String.class, ColumnSpec.Size.DEFAULT);
        return new Column(table, Name.of("order_" + order.size()), type, true, false, false, sql);
    }

    private List<Column> columns(String expression) {
        EntityDraft target = rows.target();
        if (expression.isEmpty() || expression.equals("$element$")) {
            return target != null ? attributes.ids.key(target) : rows.element().columns();
        }
        int bracket = expression.indexOf('(');
        if (bracket > 0 && expression.endsWith(")")) {
            Column argument = columns(expression
                            .substring(bracket + 1, expression.length() - 1)
                            .strip())
                    .get(0);
            List<String> parts = List.of(expression.substring(0, bracket + 1), spelled(argument.name()) + ")");
            return List.of(formula(argument.table(), new SqlFragment(parts)));
        }
        List<Column> columns = target != null ? ofEntity(target, expression) : columnsAt(rows.element(), expression);
        if (columns.isEmpty()) {
            columns = byColumnName(expression);
        }
        if (columns.isEmpty()) {
            throw new Fault("@OrderBy names '" + expression + "', which is no attribute or column of its elements."
                    + (target == null ? "" : Suggestions.didYouMean(expression, Slot.names(target.slots))));
        }
        return columns;
    }

    private List<Column> ofEntity(EntityDraft entity, String path) {
        List<Slot> candidates = entity.slots;
        List<String> steps = Sql.split(path, '.');
        for (int i = 0; i < steps.size(); i++) {
            Slot slot = Slot.named(steps.get(i), candidates);
            if (slot == null || slot.kind == Slot.Kind.PLURAL) {
                break;
            }
            if (slot.kind != Slot.Kind.EMBEDDED || slot.attribute != null || i == steps.size() - 1) {
                return columnsAt(
                        attributes.attribute(slot).value(), String.join(".", steps.subList(i + 1, steps.size())));
            }
            candidates = slot.children;
        }
        return path.equals("id") ? attributes.ids.key(entity) : List.of();
    }

    /** The columns at a path inside a value. Beyond a reference, only the target's id is at hand. */
    private List<Column> columnsAt(Value value, String path) {
        if (path.isEmpty()) {
            return value.columns();
        }
        if (value instanceof ToOne reference && reference.owning()) {
            List<Column> columns = new ArrayList<>();
            for (Column wanted : ofEntity(unit.target(reference.target()), path)) {
                int at = JoinBinder.indexOf(wanted, reference.key().referenced());
                if (at < 0) {
                    throw new Fault("@OrderBy cannot reach '" + path + "' of "
                            + reference.target().getSimpleName()
                            + ", which is in another table. Sort in a query, or by an attribute of the element.");
                }
                columns.add(reference.key().columns().get(at));
            }
            return columns;
        }
        int dot = path.indexOf('.');
        List<Attribute> first = inside(value, dot < 0 ? path : path.substring(0, dot));
        return first.isEmpty() ? List.of() : columnsAt(first.get(0).value(), dot < 0 ? "" : path.substring(dot + 1));
    }

    /** The attributes along a path through embedded values, or none if there is no such path. */
    static List<Attribute> inside(Value value, String path) {
        List<Attribute> steps = new ArrayList<>();
        Value current = value;
        for (String name : Sql.split(path, '.')) {
            Attribute step = current instanceof EmbeddedValue embedded ? embedded.attribute(name) : null;
            if (step == null) {
                return List.of();
            }
            steps.add(step);
            current = step.value();
        }
        return steps;
    }

    /** Hibernate also takes the name of a column. */
    private List<Column> byColumnName(String name) {
        EntityDraft target = rows.target();
        Column column = target == null ? null : attributes.joins.stateColumn(target, name);
        if (column == null && rows.table() != null) {
            ColumnDraft draft = rows.table().column(unit.naming.column(Naming.parse(name)));
            column = draft == null ? null : draft.column;
        }
        return column == null ? List.of() : List.of(column);
    }
}
