package dev.thaw.internal.flush;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Tells which hierarchies can change a table, so that a query checks no others for changes. */
public final class FlushScopes {
    private final RuntimeModel runtime;
    private final Map<String, Scope> scopes = new ConcurrentHashMap<>();
    private final Map<EntityMapping, List<EntityMapping>> cleared = new ConcurrentHashMap<>();

    /**
     * Hierarchies, by their numbers.
     *
     * @param writers those that write the table
     * @param triggers those whose associations, or whose removal, make a writer write
     */
    record Scope(BitSet writers, BitSet triggers) {}

    FlushScopes(RuntimeModel runtime) {
        this.runtime = runtime;
    }

    Scope of(TableName table) {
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
        return cleared.computeIfAbsent(deleted.root(), root -> {
            BitSet affected = new BitSet();
            grow(
                    affected,
                    reference -> reference.clearedByDatabase()
                            && (groupOf(reference) == runtime.groupOf(root) || affected.get(groupOf(reference))));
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
        for (EntityMapping entity : runtime.mappings().entities()) {
            boolean writes = false;
            for (EntityTable own : entity.tables()) {
                writes |= own.name().name().matches(table);
            }
            if (writes || writesThrough(entity.attributes(), table)) {
                writers.set(runtime.groupOf(entity));
            }
        }
        BitSet reached = (BitSet) writers.clone();
        for (EntityMapping entity : runtime.mappings().entities()) {
            for (ToOne reference : references(entity.attributes(), new ArrayList<>())) {
                if (reference.clearedByDatabase() && writers.get(runtime.groupOf(entity))) {
                    reached.set(groupOf(reference));
                }
            }
        }
        grow(
                reached,
                reference -> (reference.cascades().contains(CascadeType.PERSIST)
                                || reference.orphanRemoval()
                                || reference.clearedByDatabase())
                        && reached.get(groupOf(reference)));
        reached.andNot(writers);
        return new Scope(writers, reached);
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

    private boolean writesThrough(List<Attribute> attributes, Name table) {
        for (Attribute attribute : attributes) {
            if (attribute.value() instanceof EmbeddedValue embedded && writesThrough(embedded.attributes(), table)) {
                return true;
            }
            if (attribute.value() instanceof Plural plural
                    && (!plural.isInverse() || plural.index() != null)
                    && holdsRowsIn(plural, table)) {
                return true;
            }
        }
        return false;
    }

    private boolean holdsRowsIn(Plural plural, Name table) {
        if (plural.table() != null || !(plural.element() instanceof ToOne element)) {
            return plural.ownerKey().columns().get(0).table().name().matches(table);
        }
        List<EntityMapping> family = new ArrayList<>(
                runtime.mappings().descendants(runtime.mappings().target(element)));
        family.add(runtime.mappings().target(element));
        return family.stream()
                .flatMap(entity -> entity.tables().stream())
                .anyMatch(own -> own.name().name().matches(table));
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
