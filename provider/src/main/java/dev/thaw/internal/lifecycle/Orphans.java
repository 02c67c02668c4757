package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the entities that an association with orphan removal has let go of, and that no other owner has taken. */
public final class Orphans {
    private Orphans() {}

    /** An entity that has left {@code association} of {@code owner}. */
    record Orphan(Entry owner, Property association, Entry entry) {}

    /** The orphans of all entities that have yet to be flushed, as a removed owner may have given one away before. */
    public static List<Entry> find(EntityContext context) {
        return find(
                context,
                owner -> owner.status() == Status.STORED
                        || owner.status() == Status.NEW
                        || owner.status() == Status.REMOVED);
    }

    /** The orphans that have a row, in some hierarchies, as far as their class is of interest. */
    public static List<Entry> findStored(EntityContext context, BitSet groups, Predicate<EntityModel> ofInterest) {
        Map<EntityModel, Boolean> owns = new HashMap<>();
        List<Entry> orphans = find(
                context,
                owner -> owner.status() == Status.STORED
                        && owns.computeIfAbsent(owner.model(), model -> ownsAny(model, groups, ofInterest)));
        orphans.removeIf(orphan ->
                orphan.status() == Status.NEW || !groups.get(orphan.model().group()));
        return orphans;
    }

    private static boolean ownsAny(EntityModel owner, BitSet groups, Predicate<EntityModel> ofInterest) {
        return owner.allReferences().stream()
                .anyMatch(reference -> reference.mapping().orphanRemoval()
                        && groups.get(reference.target().group())
                        && ofInterest.test(reference.target()));
    }

    private static List<Entry> find(EntityContext context, Predicate<Entry> isOwner) {
        List<Orphan> left = new ArrayList<>();
        for (int group = 0; group < context.groups().size(); group++) {
            List<Entry> entries = context.groups().get(group).removesOrphans()
                    ? context.groups().get(group).entries()
                    : List.of();
            for (int i = 0; i < entries.size(); i++) {
                if (entries.get(i).model().removesOrphans() && isOwner.test(entries.get(i))) {
                    left.addAll(of(entries.get(i), context));
                }
            }
        }
        Map<Property, Set<Object>> held = new HashMap<>();
        List<Entry> orphans = new ArrayList<>();
        for (Orphan orphan : left) {
            if (!pointsAtAnotherOwner(orphan)
                    && !held.computeIfAbsent(orphan.association, association -> heldBy(association, context))
                            .contains(orphan.entry.entity())) {
                orphans.add(orphan.entry);
            }
        }
        return orphans;
    }

    static boolean isAdopted(Orphan orphan, EntityContext context) {
        return pointsAtAnotherOwner(orphan)
                || heldBy(orphan.association, context).contains(orphan.entry.entity());
    }

    /** What has left one entity since its snapshot. */
    static List<Orphan> of(Entry owner, EntityContext context) {
        if (!owner.model().removesOrphans()) {
            return List.of();
        }
        List<Orphan> orphans = new ArrayList<>(0);
        for (ReferenceProperty reference : owner.layout().references()) {
            Object before = owner.row()[reference.objectSlot()];
            if (reference.mapping().orphanRemoval() && before != null && before != reference.get(owner.entity())) {
                Entry left = lost(
                        reference, before, keysOf(reference, new Object[] {reference.get(owner.entity())}), context);
                if (left != null) {
                    orphans.add(new Orphan(owner, reference, left));
                }
            }
        }
        for (CollectionProperty collection : owner.layout().collections()) {
            CollectionState state = owner.collection(collection);
            if (collection.removesOrphans() && !state.isUntouched() && state.mayHaveChanged()) {
                ReferenceProperty element = requireNonNull(collection.entityElement());
                List<@Nullable Object> former = state.formerElements();
                Object[] current = CollectionProperty.elementsOf(state.current());
                Set<Object> kept = identitySet(current);
                Set<Object> keys = null;
                for (Object before : former) {
                    if (before != null && !kept.contains(Proxies.plain(before))) {
                        keys = keys == null ? keysOf(element, current) : keys;
                        Entry left = lost(element, before, keys, context);
                        if (left != null) {
                            orphans.add(new Orphan(owner, collection, left));
                        }
                    }
                }
            }
        }
        return orphans;
    }

    /** Null if there is nothing to remove, as when a detached copy has taken the entity's place. */
    private static @Nullable Entry lost(
            ReferenceProperty reference, Object entity, Set<Object> keysKept, EntityContext context) {
        Entry entry = context.entryOf(reference.target(), entity);
        if (entry == null || entry.status().isRemoved()) {
            return null;
        }
        // Under an assigned id, another instance is a new entity that replaces this one.
        boolean copied = entry.hasKey()
                && keysKept.contains(entry.key())
                && !reference.target().identity().generated().isEmpty();
        return copied ? null : entry;
    }

    private static Set<Object> keysOf(ReferenceProperty reference, @Nullable Object[] entities) {
        Set<Object> keys = new HashSet<>();
        for (Object entity : entities) {
            keys.add(entity == null ? null : reference.target().identity().keyOf(entity));
        }
        return keys;
    }

    private static boolean pointsAtAnotherOwner(Orphan orphan) {
        String mappedBy = orphan.association instanceof CollectionProperty collection
                ? collection.mapping().mappedBy()
                : ((ReferenceProperty) orphan.association).mapping().mappedBy();
        if (mappedBy == null || Proxies.isUnloaded(orphan.entry.entity())) {
            return false;
        }
        RuntimeModel runtime = orphan.owner.model().runtime();
        Object owner =
                runtime.requireModelOf(orphan.entry.entity()).propertyAt(mappedBy) instanceof ReferenceProperty back
                        ? back.get(orphan.entry.entity())
                        : null;
        if (owner == null || owner == orphan.owner.entity()) {
            return false;
        }
        return !orphan.owner.hasKey()
                || !orphan.owner
                        .key()
                        .equals(runtime.requireModelOf(owner).identity().keyOf(owner));
    }

    /** The entities that an association holds in any managed owner, as far as it is loaded. */
    private static Set<Object> heldBy(Property association, EntityContext context) {
        Set<Object> held = identitySet(new Object[0]);
        context.forEach(entry -> {
            if ((entry.status() == Status.STORED || entry.status() == Status.NEW)
                    && entry.layout().has(association)) {
                Object value = association.get(entry.entity());
                if (!(association instanceof CollectionProperty)) {
                    held.add(value);
                } else if (value instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
                    held.addAll(lazy.queued());
                } else {
                    Collections.addAll(held, CollectionProperty.elementsOf(value));
                }
            }
        });
        return held;
    }

    private static Set<Object> identitySet(@Nullable Object[] members) {
        Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>(members.length));
        for (Object member : members) {
            set.add(member == null ? null : Proxies.plain(member));
        }
        return set;
    }
}
