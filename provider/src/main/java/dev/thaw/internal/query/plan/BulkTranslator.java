package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.query.plan.Stage.Change;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.Statement;
import dev.thaw.internal.query.tree.Statement.Assignment;
import dev.thaw.internal.query.tree.Statement.Delete;
import dev.thaw.internal.query.tree.Statement.Update;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.InheritanceType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Translates an update or a delete: into one statement if that is safe, and else into a staged write. */
final class BulkTranslator {
    private final Translation t;
    private final List<FromItem> from;
    private final FromItem.Range range;
    private final @Nullable Expression where;
    private final @Nullable Update update;
    private final Set<TableName> tables = new LinkedHashSet<>();

    private BulkTranslator(Translation t, List<FromItem> from, @Nullable Expression where, @Nullable Update update) {
        this.t = t;
        this.from = from;
        this.where = where;
        this.update = update;
        range = (FromItem.Range) from.get(0);
    }

    static WritePlan translate(Translation t, Statement statement) {
        return (statement instanceof Update update
                        ? new BulkTranslator(t, update.from(), update.where(), update)
                        : new BulkTranslator(t, ((Delete) statement).from(), ((Delete) statement).where(), null))
                .plan();
    }

    private WritePlan plan() {
        EntityMapping entity = t.context.entity(range.entity(), range.at());
        List<EntityMapping> family = new ArrayList<>(List.of(entity));
        family.addAll(t.context.mappings().descendants(entity));
        List<WritePlan.Part> parts = new ArrayList<>();
        if (entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS
                && (family.size() > 1 || entity.tables().isEmpty())) {
            for (EntityMapping member : family) {
                if (!member.tables().isEmpty()) {
                    parts.add(staged(t.restart().rootWithoutSubclasses(member), List.of(member)));
                }
            }
        } else {
            WritePlan.Part direct = direct(entity, family);
            parts.add(direct != null ? direct : staged(t.restart().root(entity), family));
        }
        return new WritePlan(parts, tables, update == null, t.slots.parameters());
    }

    /** Null if one statement will not do. Joins go into a subquery, since few databases take them otherwise. */
    private WritePlan.@Nullable Part direct(EntityMapping entity, List<EntityMapping> family) {
        FromClause outer = t.restart();
        EntitySource source = outer.root(entity);
        EntityTable table = requireNonNull(source.firstTable());
        Scope inner = t.enterSubquery();
        inner.outermost = true;
        t.joins.declareRoot(source, range.alias(), range.at());
        t.joins.declare(from.subList(1, from.size()), null);
        Stage stage = new Stage(t);
        List<Change> changes = update != null ? changes(update, source, null) : List.of();
        boolean valuesNeedJoins = update != null && !inner.from.isEmpty();
        t.clauses.where(where);

        Hierarchy.SoftDelete softDelete = entity.hierarchy().softDelete();
        boolean oneTable = update != null
                ? changes.stream().allMatch(change -> isIn(table, change.column(), family))
                : collections(family).isEmpty()
                        && (softDelete != null || tablesOf(family).size() == 1);
        boolean readsItself = inner.from.tables().stream().anyMatch(read -> Sql.isSame(read, table.name()))
                || readsEarlierChange(changes, source);
        if (!oneTable
                || valuesNeedJoins
                || outer.tableCount() > 1
                || inner.from.preservesRight()
                || (readsItself && !t.syntax.writesFromSnapshot())) {
            return null;
        }
        if (update == null && softDelete != null) {
            changes = List.of(stage.deletionMark(softDelete));
        }
        String name = t.context.dialect().name(table.name());
        String start = changes.isEmpty()
                ? t.syntax.deleteFrom(name, source.alias())
                : "update " + name + " " + source.alias() + " set " + stage.assignments(changes);
        tables.addAll(outer.tables());
        return new WritePlan.Direct(stage.template(start
                + outer.where(
                        inner.from.isEmpty()
                                ? inner.conditions
                                : List.of("exists (select 1" + t.clauses.from() + ")"))));
    }

    private boolean readsEarlierChange(List<Change> changes, EntitySource source) {
        for (int later = 1; later < changes.size(); later++) {
            for (Change earlier : changes.subList(0, later)) {
                if (changes.get(later).value().contains(source.column(earlier.column()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private WritePlan.Part staged(EntitySource source, List<EntityMapping> family) {
        t.joins.declareRoot(source, range.alias(), range.at());
        t.joins.declare(from.subList(1, from.size()), null);
        Stage stage = new Stage(t);
        EntityMapping entity = source.entity();
        List<Integer> id = stage.select(source, entity.id().columns());
        if (update != null) {
            List<Change> changes = changes(update, source, stage);
            for (EntityTable table : tablesOf(family)) {
                update(
                        stage,
                        table,
                        family,
                        id,
                        changes.stream()
                                .filter(change -> isIn(table, change.column(), family))
                                .toList());
            }
        } else {
            for (Plural collection : collections(family)) {
                tables.add(requireNonNull(collection.table()));
                stage.delete(
                        collection.table(),
                        collection.ownerKey().columns(),
                        collection.ownerKey().referencesId()
                                ? id
                                : stage.select(source, collection.ownerKey().referenced()),
                        collection.softDelete());
            }
            Hierarchy.SoftDelete softDelete = entity.hierarchy().softDelete();
            List<EntityTable> owned = tablesOf(family);
            for (int i = softDelete == null ? owned.size() - 1 : 0; i >= 0; i--) {
                stage.delete(owned.get(i).name(), owned.get(i).key(), id, softDelete);
            }
        }
        t.clauses.where(where);
        WritePlan.Part part = stage.lockingSelect(source);
        tables.addAll(t.scope.from.tables());
        return part;
    }

    private void update(
            Stage stage, EntityTable table, List<EntityMapping> family, List<Integer> id, List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        List<String> key = id.stream().map(stage::value).toList();
        String name = t.context.dialect().name(table.name());
        String condition = " where " + Sql.allEqual(stage.names(table.key()), key);
        SqlTemplate sql = stage.template("update " + name + " set " + stage.assignments(changes) + condition);
        if (!table.optional()) {
            stage.add(new WritePlan.ForEachRow(sql));
            return;
        }
        List<Change> row = new ArrayList<>();
        table.key().forEach(column -> row.add(new Change(column, key.get(row.size()))));
        row.addAll(changes);
        List<Column> written = row.stream().map(Change::column).toList();
        boolean wholeRow = family.stream()
                .flatMap(member -> member.attributes().stream())
                .flatMap(attribute -> attribute.value().columns().stream())
                .allMatch(column -> !isIn(table, column, family) || Sql.indexOf(column, written) >= 0);
        stage.add(new WritePlan.Upsert(
                sql,
                stage.insert(table.name(), row),
                wholeRow ? stage.template("delete from " + name + condition) : null,
                key.size()));
    }

    /** With a stage, each value is bound, and read by its select unless it is a constant. */
    private List<Change> changes(Update statement, EntitySource source, @Nullable Stage stage) {
        if (statement.assignments().isEmpty()) {
            throw new InvalidQueryException("An update must set at least one attribute.", range.at());
        }
        Assignments assignments = new Assignments(t, source.entity());
        List<Change> changes = new ArrayList<>();
        for (Assignment assignment : statement.assignments()) {
            Assignments.Target target = assignments.target(assignment.path(), range.alias());
            List<String> values =
                    assignments.values(target, t.expressions.translate(assignment.value(), target.term()));
            for (int i = 0; i < values.size(); i++) {
                Column column = target.columns().get(i);
                String value = values.get(i);
                if (changes.stream().anyMatch(earlier -> Sql.indexOf(column, List.of(earlier.column())) >= 0)) {
                    throw new InvalidQueryException("The column " + column.name() + " is set twice.", target.at());
                }
                boolean bound =
                        assignments.isConstant(assignment.value()) && (Slots.isBare(value) || value.equals("null"));
                changes.add(new Change(
                        column, stage == null || bound ? value : stage.value(stage.select(value, column.type()))));
            }
        }
        if (statement.versioned()) {
            changes.add(nextVersion(source, stage));
        }
        return changes;
    }

    private Change nextVersion(EntitySource source, @Nullable Stage stage) {
        Attribute version = source.entity().version();
        if (version == null) {
            throw new InvalidQueryException(source.entity() + " has no version attribute.", range.at());
        }
        Column column = version.value().columns().get(0);
        BasicType type = column.type();
        if (!type.columnType().kind().isNumeric()) {
            return new Change(
                    column, t.slots.marker(new Slot.Derived(type, arguments -> type.toStored(Versions.first(type)))));
        }
        String next = source.column(column) + "+1";
        return new Change(column, stage == null ? next : stage.value(stage.select(next, type)));
    }

    /** Parents come first. */
    private static List<EntityTable> tablesOf(List<EntityMapping> family) {
        List<EntityTable> all = new ArrayList<>();
        for (EntityMapping member : family) {
            for (EntityTable table : member.tables()) {
                if (all.stream().noneMatch(known -> Sql.isSame(known.name(), table.name()))) {
                    all.add(table);
                }
            }
        }
        return all;
    }

    /** Under table-per-class, an inherited column names the table of the class that declares it. */
    static boolean isIn(EntityTable table, Column column, List<EntityMapping> family) {
        return Sql.isSame(table.name(), column.table())
                || family.get(0).hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
    }

    /** Those whose rows belong to the entities: collection tables, and join tables from either side. */
    private static List<Plural> collections(List<EntityMapping> family) {
        Deque<Attribute> attributes = new ArrayDeque<>(family.get(0).attributes());
        family.subList(1, family.size()).forEach(member -> attributes.addAll(member.ownAttributes()));
        List<Plural> owned = new ArrayList<>();
        while (!attributes.isEmpty()) {
            Value value = attributes.pop().value();
            if (value instanceof EmbeddedValue embedded) {
                attributes.addAll(embedded.attributes());
            } else if (value instanceof Plural collection && collection.table() != null) {
                owned.add(collection);
            }
        }
        return owned;
    }
}
