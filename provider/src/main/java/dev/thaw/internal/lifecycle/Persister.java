package dev.thaw.internal.lifecycle;

import dev.thaw.DetachedEntityException;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Identity;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes entities managed. */
public final class Persister {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Function<BasicProperty, Object> generator;
    private final List<Entry> awaitingIdentity = new ArrayList<>();
    private final List<Entry> awaitingDerivedKey = new ArrayList<>();

    public Persister(RuntimeModel runtime, EntityContext context, Function<BasicProperty, Object> generator) {
        this.runtime = runtime;
        this.context = context;
        this.generator = generator;
    }

    public void persist(Object entity) {
        persist(entity, context.newWalk());
    }

    /** Calls that share a walk cascade from each entity once. */
    public void persist(Object entity, int walk) {
        List<Object> targets = visit(entity, walk);
        if (!targets.isEmpty()) {
            Deque<Object> stack = new ArrayDeque<>();
            Cascades.push(targets, stack);
            context.cascading(() -> {
                while (!stack.isEmpty()) {
                    Cascades.push(visit(stack.pop(), walk), stack);
                }
            });
        }
        deriveKeys();
    }

    /** The entities persisted since the last call whose id the database picks. */
    public List<Entry> takeAwaitingIdentity() {
        if (awaitingIdentity.isEmpty()) {
            return List.of();
        }
        List<Entry> taken = new ArrayList<>(awaitingIdentity);
        awaitingIdentity.clear();
        return taken;
    }

    private List<Object> visit(Object given, int walk) {
        Object entity = Proxies.plain(given);
        EntityModel model = runtime.requireModelOf(entity);
        Entry entry = context.entryOf(model, entity);
        if (entry == null) {
            if (Standing.of(model, entity) == Standing.DETACHED) {
                throw new DetachedEntityException(
                        "Cannot persist " + model.describe(model.identity().keyOf(entity))
                                + ": it is detached, or its generated id was set by hand. Use merge, or refer to it with getReference");
            }
            entry = register(model, entity);
        } else if (entry.status() == Status.DELETED) {
            context.detach(entry);
            entry = register(model, entity);
        } else if (entry.status() == Status.REMOVED) {
            restore(entry);
        }
        if (!entry.visit(walk)) {
            return List.of();
        }
        entry.noteCascade();
        return entry.status() == Status.ARRIVING
                ? List.of()
                : Cascades.loadedTargets(model, entity, CascadeType.PERSIST);
    }

    private void restore(Entry entry) {
        if (context.get(entry.model(), entry.key()) != entry) {
            throw alreadyThere(entry.model(), entry.key());
        }
        entry.setStatus(Status.STORED);
    }

    private Entry register(EntityModel model, Object entity) {
        Identity identity = model.identity();
        BasicProperty picked = identity.pickedByDatabase();
        if (identity.awaitsGeneration(entity)) {
            for (BasicProperty generated : identity.generated()) {
                if (generated != picked) {
                    generated.set(entity, generator.apply(generated));
                }
            }
        }
        for (BasicProperty generated : model.generatedValues()) {
            generated.set(entity, generator.apply(generated));
        }
        BasicProperty version = model.version();
        if (version != null && version.get(entity) == null) {
            version.set(entity, Versions.first(version.type()));
        }
        Entry entry = callPrePersist(model, entity);
        boolean keyed = picked == null && model.idSources().isEmpty();
        if (entry == null) {
            entry = context.add(model, entity, keyed ? claimKey(model, entity) : null, Status.NEW);
        } else if (keyed) {
            context.assignKey(entry, claimKey(model, entity));
        }
        Object[] row = model.layout().newRow();
        entry.setRow(row);
        for (CollectionProperty collection : model.layout().collections()) {
            row[collection.slot()] = CollectionState.ofNewEntity(entry, collection);
        }
        if (!keyed) {
            (picked == null ? awaitingDerivedKey : awaitingIdentity).add(entry);
        }
        return entry;
    }

    /** The entity is in the context meanwhile, since a callback may persist others that cascade back to it. */
    private @Nullable Entry callPrePersist(EntityModel model, Object entity) {
        if (!model.callbacks().has(Callback.Event.PRE_PERSIST)) {
            return null;
        }
        Entry entry = context.add(model, entity, null, Status.ARRIVING);
        try {
            model.callbacks().run(Callback.Event.PRE_PERSIST, entity);
            if (model.identity().pickedByDatabase() == null && model.idSources().isEmpty()) {
                claimKey(model, entity);
            }
            entry.setStatus(Status.NEW);
            context.insertions().add(entry);
            return entry;
        } finally {
            if (entry.status() != Status.NEW) {
                context.detach(entry);
            }
        }
    }

    /** The entity's key, once no other instance holds it. */
    public Object claimKey(EntityModel model, Object entity) {
        Object key = model.identity().keyOf(entity);
        if (key == null) {
            throw new PersistenceException("Cannot persist a " + model + " without an id. Set "
                    + model.identity().properties() + " first, or give it a @GeneratedValue");
        }
        Entry holder = context.get(model, key);
        if (holder != null && holder.status() == Status.REMOVED) {
            context.releaseKey(holder);
        } else if (holder != null && holder.status() == Status.HOLLOW) {
            // The proxy was a forward reference. It still serves as a foreign key.
            context.detach(holder);
        } else if (holder != null) {
            throw alreadyThere(model, key);
        }
        return key;
    }

    private static EntityExistsException alreadyThere(EntityModel model, Object key) {
        return new EntityExistsException("Cannot persist " + model.describe(key)
                + ": the persistence context has another instance with this id");
    }

    /** What cannot be derived now is derived when its insert is due. */
    private void deriveKeys() {
        if (awaitingDerivedKey.isEmpty()) {
            return;
        }
        List<Entry> waiting = new ArrayList<>(awaitingDerivedKey);
        awaitingDerivedKey.clear();
        // A cascade meets an entity either before or after the one that its id comes from.
        for (int pass = 0; pass < 2; pass++) {
            for (Entry entry : waiting) {
                if (entry.status() == Status.NEW
                        && !entry.hasKey()
                        && deriveId(entry)
                        && entry.model().identity().keyOf(entry.entity()) != null) {
                    context.assignKey(entry, claimKey(entry.model(), entry.entity()));
                }
            }
            Collections.reverse(waiting);
        }
    }

    /** Copies ids into the id that is derived from them. Returns false if one of them is not known yet. */
    public boolean deriveId(Entry entry) {
        for (ReferenceProperty source : entry.model().idSources()) {
            Object parent = source.get(entry.entity());
            if (parent == null) {
                continue;
            }
            EntityModel model = runtime.requireModelOf(parent);
            Entry managed = context.entryOf(model, parent);
            if (managed == null ? Standing.of(model, parent) == Standing.NEW : !managed.hasKey()) {
                return false;
            }
            String part = source.mapping().mapsId();
            if (part != null) {
                entry.model()
                        .identity()
                        .part(part)
                        .set(entry.entity(), model.identity().copyIdOf(parent));
            }
        }
        return true;
    }
}
