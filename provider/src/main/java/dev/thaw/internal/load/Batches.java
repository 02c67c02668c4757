package dev.thaw.internal.load;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what else a first use loads where the application has asked Hibernate for batches. Unlike rows that are read
 * ahead, these become entities at once, and programs use them after the context is closed.
 */
record Batches(int defaultSize, boolean subselects) {
    static Batches of(Settings settings) {
        return new Batches(
                settings.getInt(Settings.BATCH_FETCH_SIZE, 1), settings.getBoolean(Settings.SUBSELECT_FETCH, false));
    }

    void add(Entry proxy, EntityContext context) {
        if (sizeOf(proxy.model()) > 1) {
            context.group(proxy.model()).unloaded(proxy.model().root()).add(proxy);
        }
    }

    void add(Entry owner, CollectionProperty collection, EntityContext context) {
        if (sizeOf(collection) > 1) {
            context.group(owner.model()).unloaded(collection).add(owner);
        }
    }

    boolean hasSubselects(EntityModel model) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (isSubselected(collection)) {
                return true;
            }
        }
        return false;
    }

    /** Has the first use of a collection, in an entity that a result has filled, load those of the whole result. */
    void bindSubselects(List<Entry> owners, int arrivalsBefore, EntityContext context) {
        for (Entry owner : owners.size() > 1 ? owners : List.<Entry>of()) {
            for (CollectionProperty collection : owner.layout().collections()) {
                if (owner.arrivedAfter(arrivalsBefore) && isSubselected(collection) && isUnloaded(owner, collection)) {
                    owner.collection(collection).setSiblings(owners, context);
                }
            }
        }
    }

    /** The reference itself comes first. */
    List<Entry> around(Entry proxy, EntityContext context) {
        int size = sizeOf(proxy.model());
        return size <= 1
                ? List.of(proxy)
                : context.group(proxy.model())
                        .unloaded(proxy.model().root())
                        .takeAround(proxy, size, other -> other.status() == Status.HOLLOW);
    }

    /** The other collections that load with one: those of its subselect, or else a batch. */
    List<CollectionState> beside(CollectionState collection, EntityContext context) {
        CollectionProperty property = collection.property();
        Entry owner = collection.owner();
        int size = sizeOf(property);
        List<Entry> owners = collection.siblings(context);
        if (owners.isEmpty() && size <= 1) {
            return List.of();
        }
        if (owners.isEmpty()) {
            owners = context.group(owner.model())
                    .unloaded(property)
                    .takeAround(owner, size, other -> isUnloaded(other, property));
        }
        // Owners may share the column that the rows point at, and one select cannot serve two of them.
        Set<@Nullable Object> keys = new HashSet<>();
        keys.add(Cohort.keyOf(property, owner));
        return owners.stream()
                .filter(other -> isUnloaded(other, property) && keys.add(Cohort.keyOf(property, other)))
                .map(other -> other.collection(property))
                .toList();
    }

    private static boolean isUnloaded(Entry owner, CollectionProperty collection) {
        return owner.status() == Status.STORED
                && owner.layout().has(collection)
                && owner.collection(collection).isUntouched();
    }

    private int sizeOf(EntityModel entity) {
        int declared = entity.mapping().hierarchy().batchSize();
        return declared > 0 ? declared : defaultSize;
    }

    private int sizeOf(CollectionProperty collection) {
        int declared = collection.mapping().batchSize();
        return declared > 0 && declared != Plural.WHOLE_RESULT ? declared : defaultSize;
    }

    private boolean isSubselected(CollectionProperty collection) {
        int declared = collection.mapping().batchSize();
        return declared == Plural.WHOLE_RESULT || (declared == 0 && subselects);
    }
}
