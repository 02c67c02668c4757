package dev.thaw.internal.sql;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The from clause of one select. It hands out sources, which add tables as their columns are asked for, so it is
 * rendered last. Rows that the mapping hides (other subclasses, restrictions, soft deletion) are filtered out.
 */
public final class FromClause {
    final Mappings mappings;
    final Dialect dialect;
    private final @Nullable FromClause outer;
    private final List<TableGroup> groups = new ArrayList<>();
    private final Set<TableName> tables = new LinkedHashSet<>();
    private int aliases;
    boolean locks;
    boolean showsHidden;

    public FromClause(Mappings mappings, Dialect dialect) {
        this(mappings, dialect, null);
    }

    private FromClause(Mappings mappings, Dialect dialect, @Nullable FromClause outer) {
        this.mappings = mappings;
        this.dialect = dialect;
        this.outer = outer;
    }

    /** Has each entity start with its root table, so that all statements take its locks in the order of an update. */
    public FromClause forLocking(boolean wanted) {
        locks = wanted;
        return this;
    }

    /** Lets in the rows that a restriction or a soft delete hides. */
    public FromClause withHiddenRows() {
        showsHidden = true;
        return this;
    }

    /** The clause of a subquery. It may join from the sources of this one. */
    public FromClause nested() {
        return new FromClause(mappings, dialect, this);
    }

    public EntitySource root(EntityMapping entity) {
        return join(entity, JoinKind.INNER);
    }

    /** The rows of a collection without their owner. The caller restricts {@link CollectionSource#ownerKey()}. */
    public CollectionSource root(Plural collection) {
        return new CollectionSource(this, add(JoinKind.INNER), collection);
    }

    /** Joins an entity on whatever condition the caller then gives to its group. */
    public EntitySource join(EntityMapping entity, JoinKind kind) {
        return new EntitySource(this, add(kind), entity, null);
    }

    /** One concrete entity of a table-per-class hierarchy, without the tables of its subclasses. */
    public EntitySource rootWithoutSubclasses(EntityMapping entity) {
        return new EntitySource(this, add(JoinKind.INNER), entity, List.of(), null);
    }

    public EntitySource join(ColumnSource owner, ToOne reference, JoinKind kind) {
        ForeignKey key = reference.key();
        List<String> here = owner.columns(reference.owning() ? key.columns() : key.referenced());
        EntitySource target = join(mappings.target(reference), kind);
        target.group()
                .restrict(Sql.allEqual(target.columns(reference.owning() ? key.referenced() : key.columns()), here));
        return target;
    }

    public CollectionSource join(ColumnSource owner, Plural collection, JoinKind kind) {
        List<String> here = owner.columns(collection.ownerKey().referenced());
        CollectionSource source = new CollectionSource(this, add(kind), collection);
        source.group().restrict(Sql.allEqual(source.ownerKey(), here));
        return source;
    }

    /**
     * Outer-joins the target of a reference for use in the condition of {@code restricted}, which is the last group. That is
     * inside the group if the owner is, and else before it.
     */
    public EntitySource joinFor(TableGroup restricted, ColumnSource owner, ToOne reference) {
        if (owner.group() == restricted) {
            ForeignKey key = reference.key();
            List<String> here = owner.columns(reference.owning() ? key.columns() : key.referenced());
            return new EntitySource(
                    this,
                    restricted,
                    mappings.target(reference),
                    new EntitySource.Link(reference.owning() ? key.referenced() : key.columns(), here, false));
        }
        EntitySource target = join(owner, reference, JoinKind.LEFT);
        groups.remove(restricted);
        groups.add(restricted);
        return target;
    }

    /** Joins a subquery, given in brackets. */
    public TableGroup join(String subquery, String alias, JoinKind kind) {
        TableGroup group = add(kind);
        group.add(() -> subquery, alias, true, "");
        return group;
    }

    private TableGroup add(JoinKind kind) {
        if (groups.isEmpty() && kind != JoinKind.INNER) {
            // An outer join from an enclosing query needs one row to start from.
            join("(select 1 one_)", newAlias("one"), JoinKind.INNER);
        }
        TableGroup group = new TableGroup(kind);
        groups.add(group);
        return group;
    }

    /** An alias that no other table of the statement has. */
    public String newAlias(String table) {
        if (outer != null) {
            return outer.newAlias(table);
        }
        char initial = table.isEmpty() ? 't' : Character.toLowerCase(table.charAt(0));
        return (initial >= 'a' && initial <= 'z' ? initial : 't') + Integer.toString(++aliases);
    }

    /** All their tables, since a change to one that is not joined may still add or remove an instance. */
    void reads(EntityMapping entity, List<EntityMapping> subclasses) {
        entity.tables().forEach(table -> reads(table.name()));
        subclasses.forEach(subclass -> subclass.tables().forEach(table -> reads(table.name())));
    }

    void reads(TableName table) {
        tables.add(table);
        if (outer != null) {
            outer.reads(table);
        }
    }

    /** The tables whose rows decide the result, those of subqueries included. */
    public Set<TableName> tables() {
        return Collections.unmodifiableSet(tables);
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    public int tableCount() {
        int count = 0;
        for (TableGroup group : groups) {
            count += group.size();
        }
        return count;
    }

    /** The aliases of the tables that are on the nullable side of no outer join, and so can be locked. */
    public List<String> innerAliases() {
        List<String> inner = new ArrayList<>();
        for (TableGroup group : groups) {
            if (group.kind == JoinKind.INNER) {
                inner.addAll(group.innerAliases());
            }
        }
        return inner;
    }

    /** Whether a lock clause can lock the rows. It cannot reach into a union or a subquery. */
    public boolean isLockable() {
        for (TableGroup group : groups) {
            if (group.kind == JoinKind.INNER && group.hasDerivedTable()) {
                return false;
            }
        }
        return !groups.isEmpty() && !preservesRight();
    }

    /** Under a right or full join, a filter in an on or where clause would keep or drop the wrong rows. */
    public boolean preservesRight() {
        for (TableGroup group : groups) {
            if (group.kind == JoinKind.RIGHT || group.kind == JoinKind.FULL) {
                return true;
            }
        }
        return false;
    }

    /** The where clause with a space before it, or nothing: the filters of the first source, and the conditions. */
    public String where(List<String> conditions) {
        List<String> all = groups.isEmpty() ? new ArrayList<>() : groups.get(0).conditions(preservesRight());
        all.addAll(conditions);
        return all.isEmpty() ? "" : " where " + String.join(" and ", all);
    }

    /** The from and where clauses, with a space before them. Each condition must bind at least as tightly as {@code and}. */
    public String render(List<String> conditions) {
        StringBuilder sql = new StringBuilder();
        boolean filteredTables = preservesRight();
        for (TableGroup group : groups) {
            if (sql.isEmpty()) {
                group.renderFirst(sql.append(" from "), filteredTables);
            } else {
                group.renderJoined(sql, filteredTables);
            }
        }
        return sql.append(where(conditions)).toString();
    }
}
