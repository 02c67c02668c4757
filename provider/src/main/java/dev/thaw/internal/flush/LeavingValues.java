package dev.thaw.internal.flush;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Orphans;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The unique values that removed or orphaned entities still hold in the database. It lasts until the next flush. */
final class LeavingValues {
    private final FlushSupport support;
    private final EntityContext context;
    private final Map<Object, Entry> removed = new HashMap<>();

    /** For each family of tables, how many of the context's removals have been looked at. */
    private final Map<Object, Integer> noted = new HashMap<>();

    LeavingValues(FlushSupport support) {
        this.support = support;
        this.context = support.context();
    }

    void forget() {
        removed.clear();
        noted.clear();
    }

    boolean areTakenBy(List<Change> inserts) {
        Set<Object> families = new HashSet<>();
        inserts.forEach(insert -> families.add(familyOf(insert.entry.model())));
        families.forEach(this::noteRemovals);
        Set<Object> orphaned = new HashSet<>();
        for (Entry orphan :
                Orphans.findStored(context, model -> families.contains(familyOf(model)) && hasUniqueValues(model))) {
            LoadStates.load(orphan.visible());
            orphaned.addAll(valuesIn(orphan.model(), orphan.row()));
        }
        if (removed.isEmpty() && orphaned.isEmpty()) {
            return false;
        }
        for (Change insert : inserts) {
            for (Object value : valuesIn(insert.entry.model(), insert.after)) {
                Entry holder = removed.get(value);
                if (orphaned.contains(value) || (holder != null && holder.status() == Status.REMOVED)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void noteRemovals(Object family) {
        List<Entry> removals = context.removals();
        for (int i = noted.getOrDefault(family, 0); i < removals.size(); i++) {
            Entry entry = removals.get(i);
            if (entry.status() == Status.REMOVED && familyOf(entry.model()).equals(family)) {
                valuesIn(entry.model(), entry.row()).forEach(value -> removed.put(value, entry));
            }
        }
        noted.put(family, removals.size());
    }

    private Object familyOf(EntityModel model) {
        return support.plans().constraints().familyOf(model);
    }

    private boolean hasUniqueValues(EntityModel model) {
        return model.isPolymorphic()
                || support.plans()
                                .constraints()
                                .uniqueKeys(support.jdbc(), model)
                                .size()
                        > 1;
    }

    private List<Object> valuesIn(EntityModel model, @Nullable Object[] row) {
        return support.plans().constraints().uniqueKeys(support.jdbc(), model).stream()
                .map(key -> key.valueIn(row))
                .filter(Objects::nonNull)
                .toList();
    }
}
