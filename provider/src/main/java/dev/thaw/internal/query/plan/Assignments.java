package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.query.plan.Term.Embedded;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.sql.TableGroup;
import dev.thaw.internal.types.BasicType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves what an update or an insert sets, and checks the values. */
final class Assignments {
    /**
     * The columns that a path names, and a term for the values that it takes.
     *
     * @param referenced if the path is a reference to columns other than the id, those columns; else none
     */
    record Target(List<Column> columns, Term term, List<Column> referenced, int at) {}

    private final Translation t;
    private final Entity root;

    Assignments(Translation t, EntityMapping entity) {
        this.t = t;
        root = new Entity(
                entity, EntityRows.of(new FromClause(t.context.mappings(), t.context.dialect()).root(entity)));
    }

    Target target(Expression path, @Nullable String alias) {
        Deque<Expression.Get> steps = new ArrayDeque<>();
        Expression start = path;
        for (; start instanceof Expression.Get get; start = get.base()) {
            steps.push(get);
        }
        if (!(start instanceof Expression.Word word)) {
            throw new InvalidQueryException("Expected an attribute of " + root.entity() + " to set.", path.at());
        }
        if (steps.isEmpty() || !word.text().equalsIgnoreCase(alias == null ? "this" : alias)) {
            steps.push(new Expression.Get(word, word.text(), word.at()));
        }
        Term owner = root;
        List<Column> columns = List.of();
        ToOne reference = null;
        for (Expression.Get step : steps) {
            Attribute attribute = t.paths.find(owner, step.name(), step.at());
            if (attribute == null) {
                throw t.paths.noAttribute(owner, step.name(), step.at());
            }
            columns = reference == null
                    ? attribute.value().columns()
                    : throughKey(reference, attribute.value().columns());
            if (columns.isEmpty() || columns.stream().anyMatch(column -> column.formula() != null)) {
                throw new InvalidQueryException(
                        "'" + step.name() + "' has no column of its own in " + root.entity() + " to set.", step.at());
            }
            if (attribute.value() instanceof ToOne toOne && reference == null) {
                reference = toOne;
            }
            owner = model(attribute.value());
        }
        boolean byOtherKey =
                reference != null && owner instanceof Entity && !reference.key().referencesId();
        return new Target(
                columns, owner, byOtherKey ? requireNonNull(reference).key().referenced() : List.of(), path.at());
    }

    /** The foreign key's own columns for those of the target's id, so that {@code set e.team.id = ...} works. */
    private List<Column> throughKey(ToOne reference, List<Column> targetColumns) {
        List<Column> id = t.context.mappings().target(reference).id().columns();
        List<Column> own = new ArrayList<>();
        for (Column column : targetColumns) {
            int position = Sql.indexOf(
                    column,
                    reference.key().referencesId() ? id : reference.key().referenced());
            if (position < 0) {
                return List.of();
            }
            own.add(reference.key().columns().get(position));
        }
        return own;
    }

    /** A term with the value's type, whose SQL is never used. */
    private Term model(Value value) {
        if (value instanceof BasicValue basic) {
            return new Scalar("", basic.type());
        }
        ColumnSource nowhere = new ColumnSource() {
            @Override
            public String column(Column column) {
                return "";
            }

            @Override
            public TableGroup group() {
                return root.rows().group();
            }
        };
        if (value instanceof EmbeddedValue embedded) {
            return new Embedded(embedded, nowhere, List.of());
        }
        EntityMapping target = t.context.mappings().target((ToOne) value);
        return new Entity(
                target, EntityRows.of(new FromClause(t.context.mappings(), t.context.dialect()).root(target)));
    }

    /** The SQL for each of the target's columns. */
    List<String> values(Target target, Term value) {
        t.conditions.requireComparable(target.term, value, target.at);
        if (!target.referenced.isEmpty() && value instanceof Entity entity) {
            return target.referenced.stream()
                    .map(column -> lookUp(entity, column))
                    .toList();
        }
        BasicType type = target.columns.get(0).type();
        // A staged value is read in the column's type, which would cut off what the database rounds.
        if (value instanceof Scalar scalar
                && Family.of(scalar.javaType()) == Family.NUMBER
                && !Family.isWhole(scalar.javaType())
                && type.columnType().kind().isIntegral()
                && !requireNonNull(scalar.type()).isConverted()) {
            return List.of(
                    t.expressions.cast(scalar, Long.class, List.of(), target.at).sql());
        }
        return value.columns();
    }

    /** A subquery for a column of the entity, of which only the id is at hand. */
    private String lookUp(Entity entity, Column column) {
        FromClause from = t.scope.from.nested();
        EntitySource source = from.root(entity.entity());
        return "(select " + source.column(column) + from.render(List.of(Sql.allEqual(source.id(), entity.columns())))
                + ")";
    }

    /** Whether the value is the same for every row, and needs no select to work it out. */
    boolean isConstant(Expression value) {
        return value instanceof Expression.Literal || value instanceof Expression.Input || t.paths.isForeignName(value);
    }
}
