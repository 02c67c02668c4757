package dev.thaw.internal.flush;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells which hierarchies can change a table, so that a query checks no others for changes. */
public final class FlushScopes {
    private final RuntimeModel runtime;
    private final boolean hasDatabaseCascades;
    private final Map<String, Scope> scopes = new ConcurrentHashMap<>();
    private final Map<EntityMapping, List<EntityMapping>> cleared = new ConcurrentHashMap<>();

    /**
     * Hierarchies, by their numbers.
     *
     * @param writers those that write the table
     * @param reaching those that write it, hold a collection of its rows, or have the database change it as they go
     */
    private record Scope(BitSet writers, BitSet reaching) {}

    FlushScopes(RuntimeModel runtime) {
        this.runtime = runtime;
        this.hasDatabaseCascades = runtime.mappings().entities().stream()
                .flatMap(entity -> references(entity.attributes(), new ArrayList<>()).stream())
                .anyMatch(ToOne::clearedByDatabase);
    }

    /** The hierarchies whose changes may be flushed for a query on the tables. */
    BitSet reaching(Set<TableName> tables) {
        BitSet reaching = new BitSet();
        tables.forEach(table -> reaching.or(of(table).reaching));
        return reaching;
    }

    /** Whether any of the changes is to one of the tables. */
    boolean writesAny(ChangeSet changes, Set<TableName> tables) {
        Set<EntityModel> written = new HashSet<>();
        Set<EntityModel> deleted = new HashSet<>();
        Set<CollectionProperty> collections = new HashSet<>();
        changes.all().forEach(change -> written.add(change.entry.model()));
        changes.withdrawn.forEach(entry -> written.add(entry.model()));
        changes.deletes.forEach(change -> deleted.add(change.entry.model()));
        changes.queued.forEach(state -> collections.add(state.property()));
        changes.collections.stream()
                .filter(CollectionChange::isPending)
                .forEach(change -> collections.add(change.state.property()));
        for (EntityModel model : deleted) {
            Collections.addAll(collections, model.layout().collections());
            clearedWith(model.mapping()).forEach(root -> written.add(runtime.entity(root)));
        }
        for (TableName table : tables) {
            if (written.stream().anyMatch(model -> hasTable(model.mapping(), table.name()))
                    || collections.stream().anyMatch(collection -> holdsRowsIn(collection.mapping(), table.name()))) {
                return true;
            }
        }
        return false;
    }

    /** Whether any of the changes takes away a foreign key that points into one of the tables. */
    boolean releasesAny(ChangeSet changes, Set<TableName> tables) {
        Set<ReferenceProperty> released = new HashSet<>();
        for (Change delete : changes.deletes) {
            delete.entry.model().associations().stream()
                    .filter(association -> association.collection() == null
                            ? association.isForeignKeyOfEntity()
                            : !association.collection().mapping().isInverse())
                    .forEach(association -> released.add(association.reference()));
        }
        for (Change update : changes.updates) {
            for (ReferenceProperty reference : update.entry.layout().references()) {
                Object before = reference.mapping().owning() ? reference.key(update.before) : null;
                if (before != null && !before.equals(reference.key(update.after))) {
                    released.add(reference);
                }
            }
        }
        for (CollectionChange change : changes.collections) {
            if (change.writer.ownsRows() && change.takesAway()) {
                Collections.addAll(released, change.state.property().layout().references());
            }
        }
        return released.stream()
                .anyMatch(reference -> tables.stream()
                        .anyMatch(table -> hasTable(reference.target().mapping(), table.name())));
    }

    /** A query on one class of a hierarchy counts as reading the tables that the classes share. */
    private boolean hasTable(EntityMapping entity, Name table) {
        boolean perClass = entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
        return family(perClass ? entity : entity.root())
                .flatMap(member -> member.tables().stream())
                .anyMatch(own -> own.name().name().matches(table));
    }

    private Stream<EntityMapping> family(EntityMapping entity) {
        return Stream.concat(Stream.of(entity), runtime.mappings().descendants(entity).stream());
    }

    private Scope of(TableName table) {
        // Tables of one name in several schemas share a scope, which is then merely wider.
        Scope scope = scopes.get(table.name().text());
        return scope != null ? scope : scopes.computeIfAbsent(table.name().text(), name -> find(table.name()));
    }

    /** The roots of the hierarchies that write a table, or whose rows the database changes when its rows go. */
    public List<EntityMapping> affectedBy(TableName table) {
        BitSet affected = (BitSet) of(table).writers.clone();
        grow(affected, reference -> reference.clearedByDatabase() && affected.get(groupOf(reference)));
        return roots(affected);
    }

    /** The roots of the hierarchies whose rows the database changes when an entity's row goes. */
    List<EntityMapping> clearedWith(EntityMapping deleted) {
        return !hasDatabaseCascades
                ? List.of()
                : cleared.computeIfAbsent(deleted.root(), root -> {
                    BitSet affected = new BitSet();
                    grow(
                            affected,
                            reference -> reference.clearedByDatabase()
                                    && (groupOf(reference) == runtime.groupOf(root)
                                            || affected.get(groupOf(reference))));
                    return roots(affected);
                });
    }

    private List<EntityMapping> roots(BitSet groups) {
        return runtime.mappings().entities().stream()
                .filter(entity -> entity.parent() == null && groups.get(runtime.groupOf(entity)))
                .toList();
    }

    private Scope find(Name table) {
        BitSet writers = new BitSet();
        BitSet reaching = new BitSet();
        for (EntityMapping entity : runtime.mappings().entities()) {
            if (entity.tables().stream().anyMatch(own -> own.name().name().matches(table))
                    || holdsCollection(
                            entity.attributes(), plural -> isWritten(plural) && holdsRowsIn(plural, table))) {
                writers.set(runtime.groupOf(entity));
            }
            if (holdsCollection(entity.attributes(), plural -> holdsRowsIn(plural, table))) {
                reaching.set(runtime.groupOf(entity));
            }
        }
        reaching.or(writers);
        for (EntityMapping root : runtime.mappings().entities()) {
            if (root.parent() == null
                    && clearedWith(root).stream().anyMatch(other -> writers.get(runtime.groupOf(other)))) {
                reaching.set(runtime.groupOf(root));
            }
        }
        return new Scope(writers, reaching);
    }

    private static boolean isWritten(Plural plural) {
        return !plural.isInverse() || plural.index() != null;
    }

    private void grow(BitSet groups, Predicate<ToOne> drawsIn) {
        for (int before = -1; before != groups.cardinality(); ) {
            before = groups.cardinality();
            for (EntityMapping entity : runtime.mappings().entities()) {
                for (ToOne reference : references(entity.attributes(), new ArrayList<>())) {
                    if (drawsIn.test(reference)) {
                        groups.set(runtime.groupOf(entity));
                    }
                }
            }
        }
    }

    private int groupOf(ToOne reference) {
        return runtime.groupOf(runtime.mappings().target(reference));
    }

    private static boolean holdsCollection(List<Attribute> attributes, Predicate<Plural> wanted) {
        for (Attribute attribute : attributes) {
            if ((attribute.value() instanceof EmbeddedValue embedded && holdsCollection(embedded.attributes(), wanted))
                    || (attribute.value() instanceof Plural plural && wanted.test(plural))) {
                return true;
            }
        }
        return false;
    }

    private boolean holdsRowsIn(Plural plural, Name table) {
        if (plural.table() != null || !(plural.element() instanceof ToOne element)) {
            return plural.ownerKey().columns().get(0).table().name().matches(table);
        }
        return family(runtime.mappings().target(element)).anyMatch(member -> hasTable(member, table));
    }

    private static List<ToOne> references(List<Attribute> attributes, List<ToOne> found) {
        for (Attribute attribute : attributes) {
            Value value = attribute.value() instanceof Plural plural ? plural.element() : attribute.value();
            if (value instanceof ToOne reference) {
                found.add(reference);
            } else if (value instanceof EmbeddedValue embedded) {
                references(embedded.attributes(), found);
            }
        }
        return found;
    }
}
