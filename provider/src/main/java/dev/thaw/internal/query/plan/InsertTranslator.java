package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.query.plan.Stage.Change;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.Statement.Insert;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Versions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Translates HQL's insert. It adds what the application cannot name: generated ids, versions and discriminators. */
final class InsertTranslator {
    private final Translation t;
    private final Insert insert;
    private final EntityMapping entity;
    private final Assignments assignments;
    private final List<Assignments.Target> targets = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    private InsertTranslator(Translation t, Insert insert) {
        this.t = t;
        this.insert = insert;
        entity = t.context.entity(insert.target().entity(), insert.target().at());
        if (entity.isAbstract() || insert.paths().isEmpty()) {
            throw problem(
                    entity.isAbstract() ? entity + " is abstract." : "An insert must name at least one attribute.");
        }
        assignments = new Assignments(t, entity);
        for (Expression path : insert.paths()) {
            Assignments.Target target = assignments.target(path, null);
            targets.add(target);
            columns.addAll(target.columns());
        }
    }

    static WritePlan translate(Translation t, Insert insert) {
        return new InsertTranslator(t, insert).plan();
    }

    private InvalidQueryException problem(String message) {
        return new InvalidQueryException(message, insert.target().at());
    }

    private WritePlan plan() {
        List<Term> wanted = targets.stream().map(Assignments.Target::term).toList();
        List<WritePlan.Part> parts = new ArrayList<>();
        if (insert.query() != null) {
            Subqueries.Rows rows = t.subqueries.rows(insert.query(), wanted, true);
            parts.add(part(t.subqueries.table(rows, "source_").parts(), " from " + rows.bracketed() + " source_"));
        }
        for (List<Expression> row : insert.values()) {
            List<Term> values = new ArrayList<>();
            row.forEach(value -> values.add(
                    t.expressions.translate(value, values.size() < wanted.size() ? wanted.get(values.size()) : null)));
            parts.add(part(values, ""));
        }
        Set<TableName> tables = new LinkedHashSet<>(t.scope.from.tables());
        entity.tables().forEach(table -> tables.add(table.name()));
        return new WritePlan(parts, tables, false, t.slots.parameters());
    }

    /** The from clause is empty for a row of values. */
    private WritePlan.Part part(List<Term> values, String from) {
        if (values.size() != targets.size()) {
            throw problem("The insert names " + targets.size() + " attributes but has " + values.size() + " values.");
        }
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            for (String sql : assignments.values(targets.get(i), values.get(i))) {
                changes.add(new Change(columns.get(changes.size()), sql));
            }
        }
        List<Column> id = entity.id().columns();
        boolean hasId = id.stream().allMatch(column -> Sql.indexOf(column, columns) >= 0);
        Generation generation =
                entity.id().attributes().get(0).value() instanceof BasicValue basic ? basic.generation() : null;
        List<EntityTable> tables = entity.tables().stream()
                .filter(table -> !table.optional() || columns.stream().anyMatch(column -> isIn(table, column)))
                .toList();
        boolean byDatabase = generation instanceof Generation.Identity && tables.size() == 1;
        if (!hasId
                && (generation == null
                        || id.size() > 1
                        || (generation instanceof Generation.Identity && !byDatabase))) {
            throw problem("This insert must give the id of " + entity + ".");
        }
        Stage stage = new Stage(t);
        if (tables.size() == 1 && (hasId || byDatabase)) {
            changes.addAll(implied());
            TableName table = tables.get(0).name();
            return new WritePlan.Direct(
                    from.isEmpty()
                            ? stage.insert(table, changes)
                            : stage.template(
                                    stage.insertInto(table, changes) + "select " + Stage.values(changes) + from));
        }
        changes.replaceAll(change -> from.isEmpty()
                        && (Slots.isBare(change.value()) || change.value().equals("null"))
                ? change
                : new Change(
                        change.column(),
                        stage.value(stage.select(change.value(), change.column().type()))));
        List<String> key = id.stream()
                .map(column ->
                        hasId ? changes.get(Sql.indexOf(column, columns)).value() : stage.generated(column.type()))
                .toList();
        changes.addAll(implied());
        for (EntityTable table : tables) {
            List<Change> row = new ArrayList<>();
            table.key().forEach(column -> row.add(new Change(column, key.get(row.size()))));
            changes.stream()
                    .filter(change -> isIn(table, change.column()) && Sql.indexOf(change.column(), id) < 0)
                    .forEach(row::add);
            stage.add(new WritePlan.ForEachRow(stage.insert(table.name(), row)));
        }
        return stage.staged(from, 0, hasId ? null : entity);
    }

    private boolean isIn(EntityTable table, Column column) {
        return BulkTranslator.isIn(table, column, List.of(entity));
    }

    private List<Change> implied() {
        List<Change> implied = new ArrayList<>();
        Hierarchy hierarchy = entity.hierarchy();
        if (hierarchy.discriminator() != null) {
            implied.add(new Change(
                    hierarchy.discriminator(),
                    t.constants
                            .stored(hierarchy.discriminator().type(), entity.discriminatorValue())
                            .sql()));
        }
        if (hierarchy.version() != null && hierarchy.version().value() instanceof BasicValue version) {
            BasicType type = version.type();
            implied.add(new Change(
                    version.column(),
                    t.slots.marker(new Slot.Derived(type, arguments -> type.toStored(Versions.first(type))))));
        }
        Hierarchy.SoftDelete softDelete = hierarchy.softDelete();
        if (softDelete != null && softDelete.live() != null) {
            BasicType type = softDelete.column().type();
            implied.add(new Change(
                    softDelete.column(),
                    t.constants.stored(type, type.toStored(softDelete.live())).sql()));
        }
        implied.removeIf(change -> Sql.indexOf(change.column(), columns) >= 0);
        return implied;
    }
}
