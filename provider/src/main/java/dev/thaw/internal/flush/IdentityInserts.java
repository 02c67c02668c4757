package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Orphans;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Inserts entities whose id the database picks as soon as they are persisted, with the new entities that they need, and
 * leaves everything else to the flush.
 */
final class IdentityInserts {
    private final FlushSupport support;
    private final EntityContext context;
    private final ChangeSet changes;
    private final Execution execution;
    private final Map<CollectionState, IdentityHashMap<Object, @Nullable Object[]>> rowsByElement = new HashMap<>();

    IdentityInserts(FlushSupport support, VersionLog versions, List<Entry> entries) {
        this.support = support;
        this.context = support.context();
        this.changes = new ChangeSet(context, support.plans());
        this.execution = new Execution(changes, support, versions);
        for (Entry entry : entries) {
            include(entry);
        }
    }

    private void include(@Nullable Entry entry) {
        if (entry != null && entry.status() == Status.NEW && changes.of(entry) == null) {
            changes.insert(entry);
        }
    }

    /** Returns false if a row needs an entity that the application has yet to persist, and so must wait. */
    boolean gather() {
        ReferenceCheck references = new ReferenceCheck(changes, false);
        Set<EntityWriter> seen = new HashSet<>();
        for (int i = 0; i < changes.inserts.size(); i++) {
            Change insert = changes.inserts.get(i);
            for (ReferenceProperty reference : insert.entry.layout().references()) {
                if (reference.mapping().owning()) {
                    include(changes.target(reference, insert.after));
                }
            }
            references.checkOwning(insert);
            if (!findOwners(insert)) {
                return false;
            }
            if (seen.add(insert.writer)) {
                includeHiddenTargets(insert);
            }
        }
        for (ReferenceCheck.Dangling dangling : references.finish(support.loader())) {
            Change insert = requireNonNull(changes.of(dangling.owner()));
            if (!RowWrites.mayBeNullMeanwhile(dangling.reference(), insert)) {
                return false;
            }
            dangling.reference().extract(null, insert.after);
        }
        return true;
    }

    /** A column that an owner's collection fills must go into the insert if it cannot be null until the flush. */
    private boolean findOwners(Change insert) {
        for (CollectionProperty holder : insert.writer.holders) {
            boolean needed = support.plans().of(holder).columnsInElements().stream()
                    .anyMatch(column -> !column.nullable() && isEmptyIn(insert, column));
            if (needed && !findOwner(insert, holder)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isEmptyIn(Change insert, Column column) {
        int slot = insert.entry.model().slotOf(column.table(), column.name());
        if (slot < 0 || !requireNonNull(insert.entry.layout().column(slot)).insertable()) {
            return true;
        }
        return insert.entry.layout().propertyAt(slot).get(insert.entry.entity()) == null;
    }

    private boolean findOwner(Change insert, CollectionProperty holder) {
        List<Entry> owners = context.group(insert.entry.model().runtime().entity(holder.owner()))
                .entries();
        // The owner is most often the newest.
        for (int i = owners.size() - 1; i >= 0; i--) {
            Entry owner = owners.get(i);
            if ((owner.status() == Status.STORED || owner.status() == Status.NEW)
                    && owner.layout().has(holder)
                    && !owner.collection(holder).isUntouched()) {
                Object[] row = rowsByElement
                        .computeIfAbsent(owner.collection(holder), IdentityInserts::rowsByElement)
                        .get(insert.entry.entity());
                if (row != null) {
                    include(owner);
                    execution.dependencies().hold(insert, owner.collection(holder), row);
                    return true;
                }
            }
        }
        return false;
    }

    private static IdentityHashMap<Object, @Nullable Object[]> rowsByElement(CollectionState state) {
        IdentityHashMap<Object, @Nullable Object[]> rows = new IdentityHashMap<>();
        for (Object[] row : ElementRows.of(state.property(), state.current())) {
            rows.put(state.property().element().assemble(row), row);
        }
        return rows;
    }

    private void includeHiddenTargets(Change insert) {
        Map<EntityModel, Boolean> tied = new HashMap<>();
        for (Entry pending : context.insertions()) {
            if (pending.status() == Status.NEW
                    && changes.of(pending) == null
                    && tied.computeIfAbsent(pending.model(), model -> isTied(insert, model))) {
                include(pending);
                insert.need(requireNonNull(changes.of(pending)), null);
            }
        }
    }

    private boolean isTied(Change insert, EntityModel other) {
        return insert.writer.tables.stream()
                .anyMatch(own -> other.mapping().tables().stream()
                        .anyMatch(table -> support.plans()
                                .constraints()
                                .hidesForeignKey(support.jdbc(), own.table().name(), table.name())));
    }

    /** Whether a row takes a unique value from an entity that is removed or orphaned, but not yet deleted. */
    boolean needsDeletesFirst() {
        List<Entry> leaving = new ArrayList<>();
        BitSet groups = new BitSet();
        changes.inserts.forEach(insert -> groups.set(insert.entry.model().group()));
        for (Entry entry : context.removals()) {
            if (entry.status() == Status.REMOVED && groups.get(entry.model().group())) {
                leaving.add(entry);
            }
        }
        for (Entry orphan : Orphans.findStored(context, groups, this::hasUniqueValues)) {
            LoadStates.load(orphan.entity());
            leaving.add(orphan);
        }
        Set<Object> held = new HashSet<>();
        leaving.forEach(entry -> held.addAll(uniqueValues(entry.model(), entry.row())));
        return !held.isEmpty()
                && changes.inserts.stream()
                        .anyMatch(insert ->
                                !Collections.disjoint(held, uniqueValues(insert.entry.model(), insert.after)));
    }

    private boolean hasUniqueValues(EntityModel model) {
        return model.isPolymorphic()
                || support.plans()
                                .constraints()
                                .uniqueKeys(support.jdbc(), model)
                                .size()
                        > 1;
    }

    private List<Object> uniqueValues(EntityModel model, @Nullable Object[] row) {
        return support.plans().constraints().uniqueKeys(support.jdbc(), model).stream()
                .map(key -> key.valueIn(row))
                .filter(Objects::nonNull)
                .toList();
    }

    Execution execution() {
        return execution;
    }
}
