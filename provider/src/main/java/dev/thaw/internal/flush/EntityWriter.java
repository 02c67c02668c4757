package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What writing one entity class takes, worked out once. */
final class EntityWriter {
    final List<TableWriter> tables = new ArrayList<>();
    /** The collections that keep an owner's key or an index in its tables. */
    final List<CollectionProperty> holders;

    final List<BasicProperty> stampedOnInsert = new ArrayList<>();
    final List<BasicProperty> stampedOnUpdate = new ArrayList<>();
    final List<BasicProperty> computedOnInsert = new ArrayList<>();
    final List<BasicProperty> computedOnUpdate = new ArrayList<>();
    private final List<Property> required = new ArrayList<>();
    private final List<Property> naturalId = new ArrayList<>();
    /** Few entries ever need this, so it takes no room in them. */
    private final Map<Entry, BitSet> written = Collections.synchronizedMap(new WeakHashMap<>());

    private final boolean writesEveryColumn;
    private final boolean updatesWholeRow;

    EntityWriter(EntityModel model, List<CollectionProperty> holders, List<Column> ownersColumns, Dialect dialect) {
        this.holders = holders;
        for (EntityTable table : model.mapping().tables()) {
            tables.add(new TableWriter(model, table, ownersColumns, dialect));
        }
        boolean every = !model.mapping().dynamicInsert() && !model.isRestricted();
        for (BasicProperty basic : model.layout().basics()) {
            if (basic.generation() instanceof Generation.Now now) {
                add(basic, stampedOnInsert, now.onUpdate() ? stampedOnUpdate : null);
            } else if (basic.generation() instanceof Generation.Computed computed) {
                add(basic, computedOnInsert, computed.onUpdate() ? computedOnUpdate : null);
            } else if (!basic.isOptional()
                    && basic.generation() == null
                    && basic.column().insertable()
                    && !basic.isPrimitive()) {
                required.add(basic);
            }
        }
        for (int slot : model.layout().columnSlots()) {
            Column column = requireNonNull(model.layout().column(slot));
            every &= model.identity().includes(slot)
                    || (column.insertable() && column.updatable() && column.formula() == null);
        }
        for (ReferenceProperty reference : model.layout().references()) {
            if (!reference.mapping().optional()
                    && reference.mapping().owning()
                    && reference.mapping().columns().get(0).insertable()) {
                required.add(reference);
            }
        }
        for (Attribute attribute : model.mapping().hierarchy().naturalId()) {
            naturalId.add(requireNonNull(model.property(attribute.name())));
        }
        this.writesEveryColumn = every && holders.isEmpty();
        this.updatesWholeRow = model.version() != null
                || (tables.size() == 1 && !model.mapping().dynamicUpdate());
    }

    private static void add(
            BasicProperty property, List<BasicProperty> onInsert, @Nullable List<BasicProperty> onUpdate) {
        onInsert.add(property);
        if (onUpdate != null) {
            onUpdate.add(property);
        }
    }

    boolean isStamped(int slot) {
        return stampedOnUpdate.stream().anyMatch(property -> property.slot() == slot);
    }

    /** The slots that the {@link GuardedUpdates} of an entry have written so far. The caller adds to them. */
    BitSet slotsWrittenBy(Entry entry) {
        return written.computeIfAbsent(entry, first -> new BitSet());
    }

    /** Whether the database holds just the written row after a write, so that it may be cached. */
    boolean knowsRowAfter(Change change) {
        return writesEveryColumn
                && (change.kind == WriteStatement.Kind.INSERT || (updatesWholeRow && !change.writesVersionAlone))
                && !GuardedUpdates.appliesTo(change.entry);
    }

    /** The first attribute that must have a value and has none. The schema need not say so, as under a single table. */
    @Nullable
    Property missingValue(Object entity, @Nullable Object[] row) {
        for (int i = 0; i < required.size(); i++) {
            Property property = required.get(i);
            EmbeddedProperty parent = property.parent();
            if (row[property.slot()] == null
                    && property.get(entity) == null
                    && (parent == null || parent.get(entity) != null)) {
                return property;
            }
        }
        return null;
    }

    @Nullable
    Property changedNaturalId(Object entity, @Nullable Object[] snapshot) {
        for (Property property : naturalId) {
            if (!property.matches(property.get(entity), snapshot)) {
                return property;
            }
        }
        return null;
    }
}
