package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the entities that an association with orphan removal has let go of, and the owners that have taken them. */
public final class Orphans {
    private final EntityContext context;
    private final Map<Association, IdentityHashMap<Object, Entry>> holders = new HashMap<>();

    /** It remembers who holds what, so it serves one operation. */
    Orphans(EntityContext context) {
        this.context = context;
    }

    /** The orphans that have a row, as far as the class that their association declares is of interest. */
    public static List<Entry> findStored(EntityContext context, Predicate<EntityModel> ofInterest) {
        Orphans search = new Orphans(context);
        Map<EntityModel, List<Association>> owning = new HashMap<>();
        List<Entry> found = new ArrayList<>();
        for (EntityGroup group : List.copyOf(context.groups())) {
            List<Entry> entries = group.cascadesAtFlush() ? group.entries() : List.of();
            for (int i = 0; i < entries.size(); i++) {
                Entry owner = entries.get(i);
                if (owner.status() == Status.STORED && owner.model().removesOrphans()) {
                    for (Association association :
                            owning.computeIfAbsent(owner.model(), model -> removingOrphans(model, ofInterest))) {
                        if (mayHaveLost(owner, association)) {
                            found.addAll(search.abandoned(owner, association));
                        }
                    }
                }
            }
        }
        found.removeIf(orphan -> orphan.status() == Status.NEW);
        return found;
    }

    /** This runs for each IDENTITY insert, so it takes a collection's word and does not compare its elements. */
    private static boolean mayHaveLost(Entry owner, Association association) {
        CollectionProperty collection = association.collection();
        return collection == null
                || owner.collection(collection).isEdited()
                || owner.collection(collection).isReplaced();
    }

    private static List<Association> removingOrphans(EntityModel owner, Predicate<EntityModel> ofInterest) {
        return owner.associations().stream()
                .filter(association -> association.removesOrphans()
                        && ofInterest.test(association.reference().target()))
                .toList();
    }

    /** What has left an association since its snapshot, and has no other owner. */
    private List<Entry> abandoned(Entry owner, Association association) {
        List<Entry> orphans = of(owner, association);
        return orphans.isEmpty()
                ? orphans
                : orphans.stream()
                        .filter(orphan -> isAbandoned(orphan, owner, association))
                        .toList();
    }

    boolean isAbandoned(Entry orphan, Entry owner, Association association) {
        return !pointsAtAnotherOwner(orphan, owner, association) && holderOf(orphan, association) == null;
    }

    /** What has left an association since its snapshot. */
    List<Entry> of(Entry owner, Association association) {
        if (!association.removesOrphans()) {
            return List.of();
        }
        ReferenceProperty reference = association.reference();
        CollectionProperty collection = association.collection();
        if (collection == null) {
            Object before = owner.row()[reference.objectSlot()];
            Object now = reference.get(owner.entity());
            return before == null
                            || before == now
                            || owner.isReadOnly()
                            || wasUnsavedAtPersist(owner, reference, before)
                    ? List.of()
                    : lost(reference, List.of(before), new Object[] {now});
        }
        CollectionState state = owner.collection(collection);
        return reference != collection.element() || state.isUntouched() || !state.mayHaveChanged()
                ? List.of()
                : lost(reference, state.formerElements(), CollectionProperty.elementsOf(state.current()));
    }

    /** Hibernate's snapshot of a new entity has null for a target that was persisted after it. */
    private boolean wasUnsavedAtPersist(Entry owner, ReferenceProperty reference, Object target) {
        return owner.status() == Status.NEW
                && reference.mapping().owning()
                && !reference.cascades(CascadeType.PERSIST)
                && context.isNewAfter(owner, reference.target(), target);
    }

    private List<Entry> lost(ReferenceProperty reference, List<@Nullable Object> former, @Nullable Object[] current) {
        Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(current.length));
        for (Object kept : current) {
            seen.add(kept == null ? null : Proxies.plain(kept));
        }
        EntityModel target = reference.target();
        Set<@Nullable Object> keptKeys = null;
        List<Entry> lost = new ArrayList<>(0);
        for (Object before : former) {
            Entry entry = before == null || !seen.add(Proxies.plain(before)) ? null : context.entryOf(target, before);
            if (entry == null || entry.status().isRemoved()) {
                continue;
            }
            // A detached copy may have taken its place. Under an assigned id, that is a new entity which replaces it.
            if (entry.hasKey() && !target.identity().generated().isEmpty()) {
                keptKeys = keptKeys == null ? keysOf(target, current) : keptKeys;
                if (keptKeys.contains(entry.key())) {
                    continue;
                }
            }
            lost.add(entry);
        }
        return lost;
    }

    private static Set<@Nullable Object> keysOf(EntityModel target, @Nullable Object[] entities) {
        Set<@Nullable Object> keys = new HashSet<>();
        for (Object entity : entities) {
            keys.add(entity == null ? null : Standing.keyOf(target.runtime().requireModelOf(entity), entity));
        }
        return keys;
    }

    boolean pointsAtAnotherOwner(Entry orphan, Entry owner, Association association) {
        CollectionProperty collection = association.collection();
        String mappedBy = collection != null
                ? collection.mapping().mappedBy()
                : association.reference().mapping().mappedBy();
        if (mappedBy == null || orphan.status() == Status.HOLLOW) {
            return false;
        }
        if (!(orphan.model().propertyAt(mappedBy) instanceof ReferenceProperty back)) {
            return false;
        }
        Object other = back.get(orphan.entity());
        if (other == null || Proxies.plain(other) == owner.entity()) {
            return false;
        }
        EntityModel model = owner.model().runtime().requireModelOf(other);
        Object key = Standing.keyOf(model, other);
        if (key == null) {
            return context.entryOf(model, other) != null || back.cascades(CascadeType.PERSIST);
        }
        return !owner.hasKey() || !owner.key().equals(key);
    }

    /** The managed owner in which the same association holds the orphan now, as far as it is loaded. */
    @Nullable
    Entry holderOf(Entry orphan, Association association) {
        IdentityHashMap<Object, Entry> held = holders.computeIfAbsent(association, this::findHolders);
        Entry holder = held.get(orphan.visible());
        return holder != null ? holder : held.get(orphan.entity());
    }

    private IdentityHashMap<Object, Entry> findHolders(Association association) {
        IdentityHashMap<Object, Entry> held = new IdentityHashMap<>();
        context.forEach(entry -> {
            if (entry.status().isFlushed() && entry.layout().has(association.attribute())) {
                Cascades.loadedTargets(association, entry.entity()).forEach(target -> held.put(target, entry));
            }
        });
        return held;
    }
}
