package dev.thaw.internal.sql;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One use of an entity, subclasses included. It starts with one table and joins the others on demand. */
public final class EntitySource implements ColumnSource {
    /** Ties an entity to the tables that its group has already: its columns equal the values. */
    record Link(List<Column> columns, List<String> values, boolean inner) {}

    private final FromClause from;
    private final boolean required;
    private final TableGroup group;
    private final EntityMapping entity;
    private final List<EntityMapping> subclasses;
    private final @Nullable UnionTable union;
    private final @Nullable EntityTable firstTable;
    private final TableGroup.Use first;
    private final Map<String, TableGroup.Use> uses = new HashMap<>();

    EntitySource(FromClause from, TableGroup group, EntityMapping entity, @Nullable Link link) {
        this(from, group, entity, from.mappings.descendants(entity), link);
    }

    EntitySource(
            FromClause from,
            TableGroup group,
            EntityMapping entity,
            List<EntityMapping> subclasses,
            @Nullable Link link) {
        this.from = from;
        this.group = group;
        this.entity = entity;
        this.subclasses = subclasses;
        required = link == null || link.inner;
        if (isTablePerClass() && (!subclasses.isEmpty() || entity.tables().isEmpty())) {
            union = new UnionTable(from, entity);
            firstTable = null;
        } else {
            union = null;
            EntityTable own = from.locks && group.isInner() ? entity.tables().get(0) : primaryTable(entity);
            firstTable = link == null ? own : tableHolding(link.columns);
        }
        String alias = from.newAlias(entity.name());
        Supplier<String> table = union != null ? union::render : sqlName(requireNonNull(firstTable));
        List<String> linked = new ArrayList<>();
        for (Column column : link == null ? List.<Column>of() : link.columns) {
            linked.add(alias + "."
                    + (union != null
                            ? union.label(column)
                            : from.dialect.name(inFirstTable(column).name())));
        }
        first = group.add(table, alias, required, link == null ? "" : Sql.allEqual(linked, link.values));
        if (firstTable != null) {
            uses.put(firstTable.name().toString(), first);
        }
        from.reads(entity, subclasses);
        if (union == null) {
            filter();
        }
    }

    /** The table that has a row for exactly the instances of a joined subclass, or the only table. */
    private static EntityTable primaryTable(EntityMapping entity) {
        EntityMapping parent = entity.parent();
        boolean joined = entity.hierarchy().strategy() == InheritanceType.JOINED;
        if (joined && parent != null) {
            int inherited = parent.tables().size();
            return entity.tables().size() > inherited ? entity.tables().get(inherited) : primaryTable(parent);
        }
        return entity.tables().get(0);
    }

    private EntityTable tableHolding(List<Column> columns) {
        EntityTable table = isTablePerClass() || idPosition(columns.get(0)) >= 0
                ? null
                : named(columns.get(0).table(), entity);
        return table == null ? primaryTable(entity) : table;
    }

    private static @Nullable EntityTable named(TableName name, EntityMapping owner) {
        for (EntityTable table : owner.tables()) {
            if (Sql.isSame(table.name(), name)) {
                return table;
            }
        }
        return null;
    }

    private Supplier<String> sqlName(EntityTable table) {
        String name = from.dialect.name(table.name());
        return () -> name;
    }

    private boolean isTablePerClass() {
        return entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
    }

    private void filter() {
        Hierarchy hierarchy = entity.hierarchy();
        if (hierarchy.strategy() == InheritanceType.SINGLE_TABLE && entity.parent() != null) {
            rootUse().filters.add(discriminator().isA(entity));
        }
        if (!from.showsHidden && (hierarchy.restriction() != null || hierarchy.softDelete() != null)) {
            TableGroup.Use root = rootUse();
            root.filters.addAll(Sql.visible(hierarchy.restriction(), hierarchy.softDelete(), root.alias, from.dialect));
        }
        if (firstTable != null) {
            use(primaryTable(entity), true);
        }
    }

    private TableGroup.Use rootUse() {
        return use(entity.tables().get(0), true);
    }

    /** Hides the rows that fail a collection's restriction. */
    void restrict(SqlFragment restriction) {
        if (union != null) {
            union.restrict(restriction);
        } else {
            TableGroup.Use primary = use(primaryTable(entity), true);
            primary.filters.add("(" + restriction.render(primary.alias + ".") + ")");
        }
    }

    private TableGroup.Use use(EntityTable table, boolean inner) {
        TableGroup.Use known = uses.get(table.name().toString());
        if (known != null) {
            return known;
        }
        String alias = from.newAlias(table.name().name().text());
        List<String> key = new ArrayList<>();
        for (Column column : table.key()) {
            key.add(alias + "." + from.dialect.name(column.name()));
        }
        TableGroup.Use use = group.add(sqlName(table), alias, inner && required, Sql.allEqual(key, id()));
        uses.put(table.name().toString(), use);
        return use;
    }

    public EntityMapping entity() {
        return entity;
    }

    @Override
    public TableGroup group() {
        return group;
    }

    /** The alias of the first table. */
    public String alias() {
        return first.alias;
    }

    /** Whether the SQL is a plain column of this source. */
    public boolean owns(String sql) {
        int dot = sql.indexOf('.');
        String alias = dot < 0 || sql.indexOf(' ') >= 0 ? "" : sql.substring(0, dot);
        return alias.equals(first.alias) || uses.values().stream().anyMatch(use -> use.alias.equals(alias));
    }

    /** The first table, or null if the rows come from a union of tables. */
    public @Nullable EntityTable firstTable() {
        return firstTable;
    }

    /** The id's columns, which never need a join. */
    public List<String> id() {
        return columns(entity.id().columns());
    }

    private int idPosition(Column column) {
        return Sql.indexOf(column, entity.id().columns());
    }

    private Column inFirstTable(Column column) {
        int position = idPosition(column);
        return position < 0 ? column : requireNonNull(firstTable).key().get(position);
    }

    /** The column may be a subclass's. It is then null for other rows, unless their class shares the column. */
    @Override
    public String column(Column column) {
        if (union != null) {
            return first.alias + "." + union.label(column);
        }
        if (column.formula() == null && idPosition(column) >= 0) {
            return Sql.column(first.alias, inFirstTable(column), from.dialect);
        }
        return Sql.column(useFor(column).alias, column, from.dialect);
    }

    private TableGroup.Use useFor(Column column) {
        EntityTable own = named(column.table(), entity);
        if (own != null) {
            return use(own, !own.optional());
        }
        if (isTablePerClass()) {
            return first;
        }
        for (EntityMapping subclass : subclasses) {
            EntityTable below = named(column.table(), subclass);
            if (below != null) {
                return use(below, false);
            }
        }
        throw new IllegalStateException("Column " + column + " is in no table of " + entity);
    }

    /** Whether rows may be of more than one class. */
    public boolean isPolymorphic() {
        return !subclasses.isEmpty();
    }

    /** What tells the concrete class of a row. It is null for the missing side of an outer join. */
    public Discriminator discriminator() {
        Column column = entity.hierarchy().discriminator();
        String sql;
        if (union != null) {
            sql = first.alias + "." + UnionTable.TYPE_LABEL;
        } else if (column != null && !isTablePerClass()) {
            sql = column(column);
        } else {
            StringBuilder cases = new StringBuilder("case");
            // A subclass comes after its parent, and must be tested before it.
            for (int i = subclasses.size() - 1; i >= 0; i--) {
                EntityMapping subclass = subclasses.get(i);
                EntityTable table = primaryTable(subclass);
                appendCase(
                        cases, Sql.column(use(table, false).alias, table.key().get(0), from.dialect), subclass);
            }
            sql = appendCase(cases, id().get(0), entity).append(" end").toString();
        }
        return new Discriminator(sql, new TypeCodes(from.mappings, from.dialect, entity));
    }

    private StringBuilder appendCase(StringBuilder cases, String key, EntityMapping type) {
        return cases.append(" when ")
                .append(key)
                .append(" is not null then ")
                .append(TypeCodes.ordinal(from.mappings, type));
    }
}
