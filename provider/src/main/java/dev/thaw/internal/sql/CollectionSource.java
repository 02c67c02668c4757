package dev.thaw.internal.sql;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One use of a collection: a row for each element. */
public final class CollectionSource implements ColumnSource {
    private final FromClause from;
    private final TableGroup group;
    private final Plural collection;
    private final String alias;
    private @Nullable EntitySource element;

    CollectionSource(FromClause from, TableGroup group, Plural collection) {
        this.from = from;
        this.group = group;
        this.collection = collection;
        TableName table = collection.table();
        EntityMapping target = collection.element() instanceof ToOne reference ? from.mappings.target(reference) : null;
        SqlFragment restriction = collection.restriction();
        if (table == null) {
            element = new EntitySource(from, group, requireNonNull(target), null);
            alias = element.alias();
        } else {
            String name = from.dialect.name(table);
            alias = from.newAlias(table.name().text());
            from.reads(table);
            group.add(() -> name, alias, true, "")
                    .filters
                    .addAll(Sql.visible(
                            target == null ? restriction : null, collection.softDelete(), alias, from.dialect));
        }
        if (target != null && restriction != null) {
            element().restrict(restriction);
        } else if (target != null && Sql.hidesRows(target)) {
            element();
        }
    }

    public Plural collection() {
        return collection;
    }

    @Override
    public TableGroup group() {
        return group;
    }

    /** A column of the collection's table or of the target. */
    @Override
    public String column(Column column) {
        TableName table = collection.table();
        return table != null && Sql.isSame(table, column.table())
                ? Sql.column(alias, column, from.dialect)
                : element().column(column);
    }

    public List<String> ownerKey() {
        return columns(collection.ownerKey().columns());
    }

    /** The entity that each row holds. Only for a collection of entities. */
    public EntitySource element() {
        if (element == null) {
            ToOne reference = (ToOne) collection.element();
            ForeignKey key = reference.key();
            element = new EntitySource(
                    from,
                    group,
                    from.mappings.target(reference),
                    new EntitySource.Link(key.referenced(), columns(key.columns()), true));
        }
        return element;
    }

    /** Hibernate joins the elements of a declared join even if only their keys are used, and so flushes their changes. */
    public void countElementsAsRead() {
        if (element == null && collection.element() instanceof ToOne reference) {
            EntityMapping target = from.mappings.target(reference);
            from.reads(target, from.mappings.descendants(target));
        }
    }

    /** The terms of an order by clause that put the elements in the order of their {@code OrderBy}. */
    public List<String> ordering() {
        List<String> terms = new ArrayList<>();
        for (Plural.Ordering term : collection.order()) {
            terms.add(column(term.column()) + (term.descending() ? " desc" : ""));
        }
        return terms;
    }
}
