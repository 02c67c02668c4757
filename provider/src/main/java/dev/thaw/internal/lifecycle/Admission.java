package dev.thaw.internal.lifecycle;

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
import dev.thaw.internal.state.UnsavedValues;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes one new entity into the context: its id, its callbacks, its key, and the snapshot that its insert writes. */
final class Admission {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Function<BasicProperty, Object> generator;
    private final IdentityQueue identities;
    private final BooleanSupplier hasTransaction;
    private final List<Entry> awaitingDerivedKey = new ArrayList<>();

    Admission(
            RuntimeModel runtime,
            EntityContext context,
            Function<BasicProperty, Object> generator,
            IdentityQueue identities,
            BooleanSupplier hasTransaction) {
        this.hasTransaction = hasTransaction;
        this.runtime = runtime;
        this.context = context;
        this.generator = generator;
        this.identities = identities;
    }

    /** Returns an entry that is {@code ARRIVING}. An entity that was {@code deleted} in this transaction keeps its id. */
    Entry admit(EntityModel model, Object entity, @Nullable Entry deleted) {
        if (deleted != null) {
            context.detach(deleted);
        }
        Identity identity = model.identity();
        boolean notifies = model.callbacks().has(Callback.Event.PRE_PERSIST);
        if (notifies) {
            identities.insertBeforeCallback();
        }
        if (deleted == null || model.unsaved().awaitsId(entity)) {
            for (BasicProperty generated : identity.generated()) {
                if (generated != identity.pickedByDatabase()) {
                    generated.set(entity, generator.apply(generated));
                }
            }
        }
        for (BasicProperty generated : model.generatedValues()) {
            generated.set(entity, generator.apply(generated));
        }
        boolean hasOwnKey =
                identity.pickedByDatabase() == null && model.idSources().isEmpty();
        Object key = hasOwnKey && !notifies ? requireKey(model, entity) : null;
        if (key != null && context.get(model, key) == null) {
            return context.add(model, entity, key, Status.ARRIVING);
        }
        // It is in the context meanwhile, since a callback may persist others that cascade back to it.
        Entry entry = context.add(model, entity, null, Status.ARRIVING);
        boolean admitted = false;
        try {
            if (notifies) {
                deriveId(model, entity);
                model.callbacks().run(Callback.Event.PRE_PERSIST, entity);
            }
            if (hasOwnKey) {
                claimKey(entry);
            }
            admitted = true;
        } finally {
            if (!admitted) {
                context.detach(entry);
            }
        }
        return entry;
    }

    /** Takes the snapshot. What changes from here on is an update. */
    void queueInsert(Entry entry) {
        if (entry.status() != Status.ARRIVING) {
            return;
        }
        EntityModel model = entry.model();
        try {
            if (!entry.hasKey() && model.identity().pickedByDatabase() == null && !deriveKey(entry)) {
                awaitingDerivedKey.add(entry);
            }
            takeSnapshot(entry);
            entry.setStatus(Status.NEW);
        } finally {
            if (entry.status() != Status.NEW) {
                context.detach(entry);
            }
        }
        context.insertions().add(entry);
        if (model.identity().pickedByDatabase() != null) {
            entry.setInsertPutOff(!hasTransaction.getAsBoolean());
            identities.add(entry);
        }
    }

    private void takeSnapshot(Entry entry) {
        EntityModel model = entry.model();
        BasicProperty version = model.version();
        if (version != null) {
            Object value = version.get(entry.entity());
            if (value == null || UnsavedValues.isNegative(value)) {
                version.set(entry.entity(), Versions.first(version.type()));
            }
        }
        Object[] row = model.layout().newRow();
        model.access().extract(entry.entity(), row);
        for (CollectionProperty collection : model.layout().collections()) {
            row[collection.slot()] = CollectionState.ofNewEntity(entry, collection);
        }
        for (ReferenceProperty reference : model.layout().references()) {
            if (isSetByUpdate(model, reference, row[reference.objectSlot()])) {
                reference.extract(null, row);
            }
        }
        entry.setRow(row);
    }

    /**
     * Hibernate inserts null for an entity that was ever removed, and in an IDENTITY insert for one whose own was put off
     * for want of a transaction. So the new one gets an update and its next version.
     */
    private boolean isSetByUpdate(EntityModel owner, ReferenceProperty reference, @Nullable Object target) {
        boolean isIdentity = owner.identity().pickedByDatabase() != null;
        if (target == null
                || (isIdentity ? !hasTransaction.getAsBoolean() : !context.hasRemoved())
                || !reference.mapping().owning()) {
            return false;
        }
        Entry entry = context.entryOf(reference.target(), target);
        return entry != null
                && (isIdentity ? entry.wasInsertPutOff() : entry.wasRemoved())
                && reference.mapping().optional()
                && !owner.idSources().contains(reference)
                && reference.mapping().columns().stream().allMatch(column -> column.nullable() && column.updatable());
    }

    /** Undoes a {@code remove} that no flush has written. */
    void restore(Entry entry) {
        if (entry.hasKey() && context.get(entry.model(), entry.key()) != entry) {
            throw alreadyThere(entry.model(), entry.key());
        }
        entry.setStatus(entry.status() == Status.WITHDRAWN ? Status.NEW : Status.STORED);
        // Hibernate forgets here that the entity was read-only, and writes its edits.
        entry.setReadOnly(false);
    }

    /** Puts an entry under the key of its entity, once no other instance holds that. */
    void claimKey(Entry entry) {
        EntityModel model = entry.model();
        Object key = requireKey(model, entry.entity());
        Entry holder = context.get(model, key);
        if (holder != null && holder.status().isRemoved()) {
            context.releaseKey(holder);
        } else if (holder != null && holder.status() == Status.HOLLOW) {
            context.adoptProxy(holder, entry);
        } else if (holder != null) {
            throw alreadyThere(model, key);
        }
        context.assignKey(entry, key);
    }

    private static Object requireKey(EntityModel model, Object entity) {
        Object key = model.identity().keyOf(entity);
        if (key == null) {
            throw new PersistenceException("Cannot persist a " + model + " without an id. Set "
                    + model.identity().properties() + " first, or give it a @GeneratedValue");
        }
        return key;
    }

    private static EntityExistsException alreadyThere(EntityModel model, Object key) {
        return new EntityExistsException("Cannot persist " + model.describe(key)
                + ": the persistence context has another instance with this id");
    }

    /** What cannot be derived now, nor after the IDENTITY inserts that are due, is derived at its own insert. */
    void deriveKeys() {
        if (awaitingDerivedKey.isEmpty()) {
            return;
        }
        List<Entry> waiting = new ArrayList<>(awaitingDerivedKey);
        awaitingDerivedKey.clear();
        // A cascade meets an entity either before or after the one that its id comes from.
        for (int pass = 0; pass < 2; pass++) {
            for (Entry entry : waiting) {
                if (entry.status() == Status.NEW && !entry.hasKey()) {
                    deriveKey(entry);
                }
            }
            Collections.reverse(waiting);
        }
        if (!identities.isEmpty()) {
            waiting.stream()
                    .filter(entry -> entry.status() == Status.NEW && !entry.hasKey())
                    .forEach(awaitingDerivedKey::add);
        }
    }

    private boolean deriveKey(Entry entry) {
        if (deriveId(entry.model(), entry.entity()) && entry.model().identity().keyOf(entry.entity()) != null) {
            claimKey(entry);
        }
        return entry.hasKey();
    }

    /** Copies ids into the id that is derived from them. Returns false if one of them is not known yet. */
    boolean deriveId(EntityModel owner, Object entity) {
        for (ReferenceProperty source : owner.idSources()) {
            Object parent = source.get(entity);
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
                owner.identity().part(part).set(entity, model.identity().copyIdOf(parent));
            }
        }
        return true;
    }
}
