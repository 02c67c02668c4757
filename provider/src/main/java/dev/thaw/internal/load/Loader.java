package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.cache.CacheSession;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Hollow;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Identity;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import dev.thaw.internal.state.RuntimeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads entities and collections by key, for one entity manager. */
public final class Loader {
    private final RuntimeModel model;
    private final LoadPlans plans;
    private final EntityContext context;
    private final JdbcSession jdbc;
    private final CacheSession cache;
    private final ReadAhead readAhead;
    private final BooleanSupplier readOnlyByDefault;
    private final RowSelects selects;
    private final LazyLoads lazyLoads;

    /** No method of the entity manager is running during a lazy load, so {@code onLazyFailure} is told of its failure. */
    public Loader(
            RuntimeModel model,
            LoadPlans plans,
            EntityContext context,
            JdbcSession jdbc,
            CacheSession cache,
            ReadAhead readAhead,
            BooleanSupplier readOnlyByDefault,
            Consumer<RuntimeException> onLazyFailure) {
        this.model = model;
        this.plans = plans;
        this.context = context;
        this.jdbc = jdbc;
        this.cache = cache;
        this.readAhead = readAhead;
        this.readOnlyByDefault = readOnlyByDefault;
        this.selects = new RowSelects(plans, jdbc, cache);
        this.lazyLoads = new LazyLoads(this, plans.batches(), onLazyFailure);
    }

    public Load begin(LoadOptions options) {
        return new Load(this, options);
    }

    /** The loaded entry under a key in the entity's hierarchy, from the context, the shared cache or the database. In the last case a collection that is {@code wanted} comes in the same select. */
    public @Nullable Entry find(
            EntityModel entity, Object key, LoadOptions options, @Nullable CollectionProperty wanted) {
        Entry known = context.get(entity, key);
        if (known != null && known.status() != Status.HOLLOW) {
            return known;
        }
        return read(entity, key, options, wanted, begin(options));
    }

    /** As {@link #find}, for an entity that is not loaded. The graph names all that Hibernate joins for a merge. */
    public @Nullable Entry findForMerge(
            EntityModel entity, Object key, LoadOptions options, @Nullable CollectionProperty wanted) {
        Load load = begin(options);
        load.setForMerge();
        return read(entity, key, options, wanted, load);
    }

    private @Nullable Entry read(
            EntityModel entity, Object key, LoadOptions options, @Nullable CollectionProperty wanted, Load load) {
        try (load) {
            EntityRow cached = selects.cached(entity, key, options);
            Entry entry = cached != null
                    ? load.accept(cached, context.get(entity, key), true, false)
                    : plans.forFinding(entity, options.skipsEager(), wanted).run(jdbc, key, load, null);
            if (entry != null) {
                load.selected(entry);
            }
            load.finish();
            return entry;
        }
    }

    /** Selects an entity with a lock on its row. One that is managed is checked against the row. */
    public @Nullable Entry findLocking(EntityModel entity, Object key, LoadOptions options, RowLock lock) {
        return select(entity, key, null, options, lock, true);
    }

    /** As {@link #findLocking}, but it locks no other entity. Returns false if the row is gone. */
    public boolean lock(Entry entry, LoadOptions options, RowLock lock) {
        return select(entry.model(), entry.key(), null, options, lock, false) != null;
    }

    /** Overwrites an entity with its row. Returns false if the row is gone. */
    public boolean refresh(Entry entry, LoadOptions options, @Nullable RowLock lock) {
        cache.evict(entry.model(), entry.key());
        return select(entry.model(), entry.key(), entry, options, lock, true) != null;
    }

    private @Nullable Entry select(
            EntityModel entity,
            Object key,
            @Nullable Entry refreshed,
            LoadOptions options,
            @Nullable RowLock lock,
            boolean locksJoined) {
        context.invalidatePrefetched();
        try (Load load = begin(options.withLocked(lock != null))) {
            if (refreshed != null) {
                load.refresh(refreshed);
            }
            if (lock != null && locksJoined) {
                load.lockJoined(entity, true, lock);
            }
            Entry entry = (lock == null ? plans.forFinding(entity, false, null) : plans.forLocking(entity))
                    .run(jdbc, key, load, lock);
            if (entry != null && lock != null && refreshed == null) {
                load.selected(entry);
            }
            load.finish();
            return entry;
        }
    }

    /** The row under a key, as the database has it now. The context is left alone. */
    public @Nullable EntityRow peek(EntityModel entity, Object key) {
        List<Row> rows =
                requireNonNull(plans.byIds(entity).run(jdbc, List.of(key)).get(key));
        return rows.isEmpty() ? null : (EntityRow) rows.get(0);
    }

    /** The rows of a collection, as the database has them now, with no objects in them. The context is left alone. */
    public List<@Nullable Object[]> peek(CollectionState collection) {
        Object key = Cohort.keyOf(collection.property(), collection.owner());
        List<@Nullable Object[]> rows = new ArrayList<>();
        if (key != null) {
            requireNonNull(plans.elementsOf(collection.property())
                            .run(jdbc, List.of(key))
                            .get(key))
                    .forEach(row -> rows.add(row.row()));
        }
        return rows;
    }

    /** Those of the keys that have a row, if only a hidden one. The context is left alone. */
    public Set<Object> existing(EntityModel entity, Collection<Object> keys) {
        Map<Object, List<Row>> found = plans.idsOf(entity).run(jdbc, new ArrayList<>(keys));
        found.values().removeIf(List::isEmpty);
        return found.keySet();
    }

    /** Loads those of the keys that have a row and are not loaded yet. */
    public void findAll(EntityModel entity, Collection<Object> keys, LoadOptions options) {
        List<Object> wanted = new ArrayList<>();
        for (Object key : keys) {
            Entry known = context.get(entity, key);
            if (known == null || known.status() == Status.HOLLOW) {
                wanted.add(key);
            }
        }
        if (wanted.isEmpty()) {
            return;
        }
        try (Load load = begin(options)) {
            Map<Object, List<Row>> found = selects.entities(entity, wanted, KeyedSelect.Ahead.NONE, options);
            for (Object key : wanted) {
                for (Row row : requireNonNull(found.get(key))) {
                    EntityRow stored = (EntityRow) row;
                    Entry known = context.get(entity, key);
                    known = known == null ? context.get(entity, stored.key()) : known;
                    if (known == null || known.status() == Status.HOLLOW) {
                        load.accept(stored, known, true, false);
                    }
                }
            }
            load.finish();
        }
    }

    /** Loads the proxies and lazy collections of this context among the values, with one select for each kind. */
    public void initialize(Collection<?> values, LoadOptions options) {
        Map<EntityModel, Set<Object>> proxies = new LinkedHashMap<>();
        try (Load load = begin(options)) {
            for (Object value : values) {
                if (value instanceof Proxied proxy
                        && proxy.thaw$loader() instanceof Hollow hollow
                        && hollow.belongsTo(context)) {
                    proxies.computeIfAbsent(hollow.entry().model(), key -> new LinkedHashSet<>())
                            .add(hollow.entry().key());
                } else if (value instanceof LazyContainer<?> lazy
                        && lazy.loader() instanceof CollectionState state
                        && state.belongsTo(context)) {
                    load.completion().want(state, load.reach());
                }
            }
            load.finish();
        }
        proxies.forEach((entity, keys) -> findAll(entity, keys, options));
    }

    /** Loads more associations of managed entities, as their first use would. Other objects are passed over. */
    public void fetch(Collection<?> entities, FetchPlan plan, LoadOptions options) {
        if (!plan.isEmpty()) {
            try (Load load = begin(options.forAssociations(isReadOnlyByDefault()))) {
                load.fetch(entities, plan);
                load.finish();
            }
        }
    }

    /**
     * The instance for a key without reading its state, unless a proxy cannot stand for it. Null if it has no row and
     * its class allows no proxy.
     */
    public @Nullable Object reference(EntityModel entity, Object key, LoadOptions options) {
        Entry known = context.get(entity, key);
        if (known != null && (known.status() != Status.HOLLOW || entity.type().isInstance(known.entity()))) {
            return known.status() == Status.HOLLOW
                    ? known.referenceAs(known.model().type())
                    : known.visibleAs(entity.type());
        }
        EntityModel actual = entity;
        if (known == null && entity.isPolymorphic() && entity.isLazy()) {
            actual = selects.classOf(entity, key, options);
        }
        if (known != null || !actual.isLazy()) {
            Entry found = find(entity, key, options, null);
            if (found != null || known != null || actual.proxyClass() == null) {
                return found == null ? null : found.visible();
            }
        }
        Object proxy = proxy(
                actual, actual.type(), key, null, new Reach(new Cohort(this, options), false, options.readOnly()));
        if (actual != entity && proxy instanceof Proxied proxied) {
            proxied.thaw$standsForSuperclass(true);
        }
        return proxy;
    }

    /** What the context has under the key, or else a new proxy, which the entity must allow. */
    Object proxy(EntityModel entity, Class<?> asked, Object key, @Nullable ReferenceProperty via, Reach reach) {
        Entry known = context.get(entity, key);
        if (known != null) {
            if (via != null
                    && known.entity() instanceof Proxied proxy
                    && proxy.thaw$loader() instanceof Hollow hollow) {
                hollow.moveTo(context, via, reach.cohort());
            }
            return known.status() == Status.HOLLOW ? known.referenceAs(asked) : known.visibleAs(asked);
        }
        Proxied proxy = requireNonNull(entity.proxyClass()).create();
        Identity identity = entity.identity();
        Object[] row = entity.layout().newRow();
        Keys.write(key, row, identity.slots());
        for (ReferenceProperty part : identity.references()) {
            row[part.objectSlot()] =
                    proxy(part.target(), part.target().type(), requireNonNull(part.key(row)), null, reach);
        }
        for (Property id : identity.properties()) {
            id.accessor().set(proxy, id.assemble(row));
        }
        proxy.thaw$idReader(identity.reader());
        proxy.thaw$standsForSuperclass(asked != entity.type());
        Entry entry = context.add(entity, proxy, key, Status.HOLLOW);
        entry.setReadOnly(reach.readOnly());
        entry.referenceAs(asked);
        proxy.thaw$loader(new Hollow(entry, via, reach.cohort()));
        plans.batches().add(entry, context);
        return proxy;
    }

    /** What loads this context's lazy associations, and those of others. */
    public LazyLoads lazyLoads() {
        return lazyLoads;
    }

    Batches batches() {
        return plans.batches();
    }

    RowSelects selects() {
        return selects;
    }

    /** See {@link ReadAhead#verify}. */
    public void verifyReadAhead() {
        readAhead.verify((collection, keys) -> plans.elementsOf(collection).run(jdbc, keys));
    }

    public ReadAhead readAhead() {
        return readAhead;
    }

    boolean isReadOnlyByDefault() {
        return readOnlyByDefault.getAsBoolean();
    }

    RuntimeModel model() {
        return model;
    }

    EntityContext context() {
        return context;
    }

    CacheSession cache() {
        return cache;
    }
}
