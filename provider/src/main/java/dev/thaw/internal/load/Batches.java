package dev.thaw.internal.load;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses what else a first use loads where the application has asked Hibernate for batches. Unlike rows that are read
 * ahead, these become entities at once, and programs use them after the context is closed.
 */
record Batches(int defaultSize, boolean subselects) {
    static Batches of(Settings settings) {
        return new Batches(
                settings.getInt(Settings.BATCH_FETCH_SIZE, 1), settings.getBoolean(Settings.SUBSELECT_FETCH, false));
    }

    /** The reference itself comes first. */
    List<Entry> around(Entry proxy, EntityContext context) {
        int declared = proxy.model().mapping().hierarchy().batchSize();
        return around(
                proxy,
                context.group(proxy.model()).entries(),
                declared > 0 ? declared : defaultSize,
                other -> other.status() == Status.HOLLOW);
    }

    /** The owners whose collections load together, that of the collection itself first. */
    List<Entry> around(CollectionState collection, Cohort cohort, EntityContext context) {
        CollectionProperty property = collection.property();
        int declared = property.mapping().batchSize();
        int size = declared > 0 ? declared : subselects ? Plural.WHOLE_RESULT : defaultSize;
        Entry owner = collection.owner();
        if (size <= 1) {
            return List.of(owner);
        }
        return around(
                owner,
                size == Plural.WHOLE_RESULT
                        ? entriesOf(cohort, context)
                        : context.group(owner.model()).entries(),
                size,
                other -> other.status() == Status.STORED
                        && other.layout().has(property)
                        && other.collection(property).isUntouched());
    }

    private static List<Entry> entriesOf(Cohort cohort, EntityContext context) {
        List<Entry> entries = new ArrayList<>();
        for (Row member : cohort.members()) {
            Entry entry = member instanceof EntityRow row
                    ? context.get(row.model(), row.key())
                    : member instanceof Entry managed ? managed : null;
            if (entry != null) {
                entries.add(entry);
            }
        }
        return entries.stream().distinct().toList();
    }

    /** Those that came after it, and if that leaves room, those that came before. */
    private static List<Entry> around(Entry first, List<Entry> all, int size, Predicate<Entry> isUnloaded) {
        if (size <= 1) {
            return List.of(first);
        }
        List<Entry> batch = new ArrayList<>(List.of(first));
        int place = all.indexOf(first);
        for (int i = place + 1; i < all.size() && batch.size() < size; i++) {
            if (isUnloaded.test(all.get(i))) {
                batch.add(all.get(i));
            }
        }
        for (int i = 0; i < place && batch.size() < size; i++) {
            if (isUnloaded.test(all.get(i))) {
                batch.add(all.get(i));
            }
        }
        return batch;
    }
}
