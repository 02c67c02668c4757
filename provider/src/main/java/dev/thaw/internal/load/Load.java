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
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.CacheStoreMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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
    private final int arrivalsBefore;
    private final boolean hasGraph;
    private boolean spreadsReadOnly;
    private boolean forMerge;
    private boolean isNative;
    private @Nullable JoinedLocks joinedLocks;
    private @Nullable List<Entry> subselectOwners;
    private @Nullable Reach reach;
    private @Nullable Completion completion;
    private @Nullable Entry refreshed;

    Load(Loader loader, LoadOptions options) {
        this.loader = loader;
        this.context = loader.context();
        this.options = options;
        this.readSince = loader.cache().readSince();
        this.walk = context.newWalk();
        this.arrivalsBefore = context.arrivals();
        this.hasGraph = !options.graph().isEmpty();
        this.spreadsReadOnly = options.readOnly();
    }

    /** Says that it reads a row of a stream. As on Hibernate, a read-only hint then covers only what the row holds. */
    public void streams() {
        spreadsReadOnly = loader.isReadOnlyByDefault();
    }

    /** Has a query lock the rows of its entity graph too, where Hibernate does. */
    public void lockGraph(RowLock lock) {
        if (hasGraph) {
            lockJoined(loader.model().entity(options.graphRoot()), false, lock);
        }
    }

    void lockJoined(EntityModel root, boolean joinsEager, RowLock lock) {
        joinedLocks = new JoinedLocks(
                root, options.graph(), joinsEager, lock, loader.selects().jdbc().dialect());
    }

    @Nullable
    RowLock lockFor(Property association) {
        return joinedLocks == null ? null : joinedLocks.of(association);
    }

    /** Says that it reads the result of SQL, which Hibernate cannot repeat in a subselect. */
    public void readsNativeResult() {
        isNative = true;
    }

    void setForMerge() {
        forMerge = true;
    }

    boolean isForMerge() {
        return forMerge;
    }

    EntityContext context() {
        return context;
    }

    /** Lets the row of a managed entity overwrite its state. */
    void refresh(Entry entry) {
        refreshed = entry;
    }

    boolean rereads(Entry entry) {
        return entry == refreshed
                || (options.locked()
                        && entry.status() == Status.STORED
                        && entry.model().version() != null
                        && !entry.wasVisited(walk));
    }

    /** Takes a row that a statement has just read. */
    Entry accept(EntityRow row, @Nullable Entry known, boolean isSelected, boolean cacheable) {
        if (cacheable && loader.cache().isOn() && options.storeMode() != CacheStoreMode.BYPASS) {
            loader.cache().offer(row, readSince);
        }
        if (known != null && known.status() != Status.HOLLOW && known != refreshed) {
            checkVersion(known, row);
            meet(known);
            return known;
        }
        refreshed = known == refreshed ? null : refreshed;
        boolean lazies = row.layout().hasAssociations();
        Reach onward = lazies ? reach() : null;
        if (lazies && isSelected && options.skipsEager()) {
            onward = new Reach(cohort(), true, spreadsReadOnly);
        }
        Entry entry = take(row, known, options.readOnly(), onward);
        entry.visit(walk);
        if (lazies) {
            cohort().add(entry);
        }
        return entry;
    }

    /** A managed entity must not be older than its locked row. */
    private static void checkVersion(Entry entry, EntityRow locked) {
        BasicProperty version = entry.model().version();
        if (version != null && !Objects.equals(Keys.of(entry.version()), Keys.of(locked.row()[version.slot()]))) {
            throw StaleRows.changed(entry);
        }
    }

    /**
     * Makes or refills the entity of a row.
     *
     * @param readOnly counts only for an entity that is new to the context: a proxy keeps what it was made with
     * @param onward may be null if the row has no associations
     */
    Entry take(EntityRow row, @Nullable Entry known, boolean readOnly, @Nullable Reach onward) {
        EntityModel model = row.model();
        if (known == null
                && !row.layout().hasAssociations()
                && !model.callbacks().has(Callback.Event.POST_LOAD)) {
            Object entity = model.access().newInstance();
            model.access().fill(entity, row.row());
            Entry entry = context.add(model, entity, row.key(), Status.STORED);
            entry.setRow(row.row());
            entry.setReadOnly(readOnly);
            return entry;
        }
        return completion().take(row, known, readOnly, row.layout().hasAssociations() ? onward : null);
    }

    /** Notes an item of the result, to which the entity graph applies. */
    void selected(Entry entry) {
        if (hasGraph && options.graphRoot().isAssignableFrom(entry.model().type())) {
            completion().graph().add(entry, options.graph());
        }
    }

    /** Notes an entity that was managed already, so that what it has left lazy counts among this result's siblings. */
    void meet(Entry entry) {
        if (!entry.visit(walk)
                || entry.status() != Status.STORED
                || !entry.layout().hasAssociations()) {
            return;
        }
        cohort().add(entry);
        holds(entry);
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
        if (!options.skipsEager() && Completion.lacksEagerCollection(entry)) {
            completion().meetAgain(entry, reach());
        }
    }

    void joined(Row owner, ReferenceProperty reference, @Nullable Object target) {
        boolean filling = !(owner instanceof Entry entry) || entry.status() == Status.LOADING;
        if (filling && owner.layout().has(reference)) {
            ReferenceResolver.joined(owner, reference, target);
            if (completion != null && reference.mayStayUnloaded()) {
                completion.arrivals().joins(reference);
            }
        }
    }

    void joined(Row owner, CollectionProperty collection, @Nullable ValueRow element) {
        if (owner instanceof Entry entry
                && owner.layout().has(collection)
                && !entry.collection(collection).isLoaded()) {
            completion().joined(entry.collection(collection), element, reach());
        }
    }

    /** Resolves the references in a row that cannot wait for the end of the result. */
    void resolveNow(ValueRow row) {
        if (row.layout().hasAssociations()) {
            try (Load nested = new Load(loader, options.forAssociations(spreadsReadOnly))) {
                nested.completion().resolve(row, nested.reach());
                nested.finish();
            }
        }
    }

    Reach reach() {
        if (reach == null) {
            reach = new Reach(new Cohort(loader, options), false, spreadsReadOnly);
        }
        return reach;
    }

    private Cohort cohort() {
        return reach().cohort();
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
        if (subselectOwners != null) {
            loader.batches().bindSubselects(subselectOwners, arrivalsBefore, context);
            subselectOwners = null;
        }
    }

    /** Notes an entity of this result, whose collections may load together with those of the others. */
    void holds(Entry owner) {
        if (!isNative && loader.batches().hasSubselects(owner.model())) {
            subselectOwners = subselectOwners == null ? new ArrayList<>() : subselectOwners;
            subselectOwners.add(owner);
        }
    }

    /**
     * Has {@link #finish} load more associations of entities that this load gave. They are then plain instances, as no
     * proxy is made for them first. Other objects are passed over.
     */
    public void fetch(Collection<?> entities, FetchPlan plan) {
        for (Object entity : entities) {
            Entry entry = entity == null ? null : completion().entryOf(entity);
            if (entry != null) {
                completion().graph().add(entry, plan);
            }
        }
    }

    @Override
    public void close() {
        if (completion != null) {
            completion.abandon();
            completion = null;
        }
    }
}
