package dev.thaw.internal.load;

import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Hollow;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.CacheStoreMode;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings one result into the context. Rows are read first; {@link #finish} then resolves what they refer to, with a
 * few selects for all of them, and only then fills the entities. Closing a load that did not finish takes its
 * half-made entities out of the context again.
 */
public final class Load implements AutoCloseable {
    private final Loader loader;
    private final EntityContext context;
    private final LoadOptions options;
    private final long readSince;
    private final int walk;
    private @Nullable Cohort cohort;
    private @Nullable Completion completion;
    private @Nullable Entry refreshed;

    Load(Loader loader, LoadOptions options) {
        this.loader = loader;
        this.context = loader.context();
        this.options = options;
        this.readSince = loader.cache().readSince();
        this.walk = context.newWalk();
    }

    EntityContext context() {
        return context;
    }

    /** Lets the row of a managed entity overwrite its state. */
    void refresh(Entry entry) {
        refreshed = entry;
    }

    boolean rereads(Entry entry) {
        return entry == refreshed || (options.locked() && entry.status() == Status.STORED && !entry.wasVisited(walk));
    }

    /** Takes a row that a statement has just read. */
    Entry accept(EntityRow row, @Nullable Entry known, boolean isSelected, boolean cacheable) {
        if (cacheable && loader.cache().isOn() && options.storeMode() != CacheStoreMode.BYPASS) {
            loader.cache().offer(row, readSince);
        }
        if (known != null && known.status() != Status.HOLLOW && known != refreshed && !takeLocked(known, row)) {
            meet(known);
            return known;
        }
        refreshed = known == refreshed ? null : refreshed;
        boolean lazies = row.layout().hasAssociations();
        Entry entry = take(row, known, lazies ? cohort() : null, isSelected && options.skipsEager());
        entry.visit(walk);
        if (lazies) {
            cohort().add(entry);
        }
        return entry;
    }

    /**
     * Compares a managed entity with its locked row, and returns whether the row should replace its state. That is so
     * for an unchanged entity without a version, whose next update would else undo what another transaction wrote.
     */
    private static boolean takeLocked(Entry entry, EntityRow locked) {
        BasicProperty version = entry.model().version();
        if (version != null) {
            if (!Objects.equals(Keys.of(entry.version()), Keys.of(locked.row()[version.slot()]))) {
                throw StaleRows.changed(entry);
            }
            return false;
        }
        int[] slots = entry.layout().columnSlots();
        return entry.model() == locked.model()
                && !Keys.allowingNulls(entry.row(), slots).equals(Keys.allowingNulls(locked.row(), slots))
                && !entry.mayHaveChanged();
    }

    /** Makes or refills the entity of a row. The cohort is null only if the row has no associations. */
    Entry take(EntityRow row, @Nullable Entry known, @Nullable Cohort from, boolean skipsEager) {
        EntityModel model = row.model();
        if (known == null && from == null && !model.callbacks().has(Callback.Event.POST_LOAD)) {
            Object entity = model.access().newInstance();
            model.access().fill(entity, row.row());
            Entry entry = context.add(model, entity, row.key(), Status.STORED);
            entry.setRow(row.row());
            entry.setReadOnly(options.readOnly());
            return entry;
        }
        return completion().take(row, known, from, skipsEager);
    }

    /** Notes an entity that was managed already, so that what it has left lazy counts among this result's siblings. */
    void meet(Entry entry) {
        if (!entry.visit(walk)
                || entry.status() != Status.STORED
                || !entry.layout().hasAssociations()) {
            return;
        }
        cohort().add(entry);
        for (ReferenceProperty reference : entry.layout().references()) {
            if (entry.row()[reference.objectSlot()] instanceof Proxied proxy
                    && proxy.thaw$loader() instanceof Hollow hollow
                    && reference.holdsTargetId()) {
                hollow.moveTo(context, reference, cohort());
            }
        }
        for (CollectionProperty collection : entry.layout().collections()) {
            entry.collection(collection).moveTo(cohort());
        }
    }

    void joined(Row owner, ReferenceProperty reference, @Nullable Object target) {
        boolean filling = !(owner instanceof Entry entry) || entry.status() == Status.LOADING;
        if (filling && owner.layout().has(reference)) {
            ReferenceResolver.joined(owner, reference, target);
        }
    }

    void joined(Row owner, CollectionProperty collection, @Nullable ValueRow element) {
        if (owner instanceof Entry entry
                && owner.layout().has(collection)
                && !entry.collection(collection).isLoaded()) {
            completion().joined(entry.collection(collection), element, cohort());
        }
    }

    /** Resolves the references in a row that cannot wait for the end of the result. */
    void resolveNow(ValueRow row) {
        if (row.layout().hasAssociations()) {
            try (Load nested = new Load(loader, options.forAssociations())) {
                nested.completion().resolve(row, nested.cohort(), false);
                nested.finish();
            }
        }
    }

    Cohort cohort() {
        if (cohort == null) {
            cohort = new Cohort(loader, options);
        }
        return cohort;
    }

    Completion completion() {
        if (completion == null) {
            completion = new Completion(loader, this, options);
        }
        return completion;
    }

    /** Completes the entities that were read. Call it once the result set is closed, or between chunks of a stream. */
    public void finish() {
        if (completion != null) {
            completion.run();
            completion = null;
        }
    }

    /** Loads more associations of entities that this load gave, after it has finished. Other objects are passed over. */
    public void fetch(Collection<?> entities, FetchPlan plan) {
        loader.fetch(entities, plan, options);
    }

    @Override
    public void close() {
        if (completion != null) {
            completion.abandon();
            completion = null;
        }
    }
}
