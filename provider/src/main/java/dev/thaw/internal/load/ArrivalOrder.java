package dev.thaw.internal.load;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the entities of one load their places in {@link Entry#BY_ARRIVAL}. As on Hibernate, an entity comes after its
 * eager targets and after what is joined to its own row.
 */
final class ArrivalOrder {
    private final EntityContext context;
    private final Completion completion;
    private final List<Property> joins = new ArrayList<>(0);
    private final Deque<Entry> path = new ArrayDeque<>(4);
    private final boolean merges;
    private int before;

    ArrivalOrder(EntityContext context, Completion completion, boolean merges) {
        this.merges = merges;
        this.context = context;
        this.completion = completion;
    }

    /** Notes an association that Hibernate joins for this load, however Thaw reads it. */
    void joins(Property association) {
        if (!joins.contains(association)) {
            joins.add(association);
        }
    }

    /** Notes a collection that Thaw's select joins. That of a merge may be one that Hibernate loads later. */
    void selects(CollectionProperty collection) {
        if (!merges) {
            joins(collection);
        }
    }

    void start() {
        before = context.arrivals();
    }

    /** Places an entry, unless it has its place, after those that must come first. */
    void place(Entry entry) {
        for (Entry next = entry.arrivedAfter(before) ? null : entry;
                next != null || !path.isEmpty();
                next = path.isEmpty() ? null : unvisitedTarget(path.element())) {
            // Arriving as it joins the path marks it as visited, and arriving again as it leaves gives its place.
            if (next != null) {
                path.push(next);
            }
            context.arrived(next != null ? next : path.pop());
        }
    }

    private @Nullable Entry unvisitedTarget(Entry owner) {
        List<Association> associations = owner.model().associations();
        for (int i = 0; i < associations.size(); i++) {
            Association association = associations.get(i);
            ReferenceProperty reference = association.reference();
            CollectionProperty collection = association.collection();
            boolean joined = joins.contains(association.attribute());
            Entry target = null;
            if (collection != null && joined && !(merges && hasPartnerThatLeadsBack(owner))) {
                target = firstElement(owner.collection(collection));
            } else if (collection == null && (joined || !reference.mayStayUnloaded())) {
                target = target(owner, reference);
            }
            if (isUnvisited(target)) {
                return collection == null && isSelectedWithOwner(reference) ? null : target;
            }
        }
        return null;
    }

    private boolean hasPartnerThatLeadsBack(Entry owner) {
        for (ReferenceProperty reference : owner.layout().references()) {
            if (isSelectedWithOwner(reference) && isUnvisited(target(owner, reference))) {
                return true;
            }
        }
        return false;
    }

    /** Hibernate reads a lazy inverse one-to-one by a select of its own, whose eager way back completes the owner. */
    private boolean isSelectedWithOwner(ReferenceProperty reference) {
        return reference.mapping().lazy()
                && leadsBackEagerly(reference, reference.mapping().mappedBy())
                && !joins.contains(reference);
    }

    private static boolean leadsBackEagerly(ReferenceProperty reference, @Nullable String mappedBy) {
        ReferenceProperty back = reference.backReference(mappedBy);
        return back != null && !back.mapping().lazy();
    }

    private boolean isUnvisited(@Nullable Entry entry) {
        return entry != null && entry.status() == Status.LOADING && !entry.arrivedAfter(before);
    }

    private @Nullable Entry target(Entry owner, ReferenceProperty reference) {
        Object target = owner.row()[reference.objectSlot()];
        if (target == null) {
            return null;
        }
        Object key = reference.holdsTargetId() ? reference.key(owner.row()) : null;
        return key != null ? context.get(reference.target(), key) : completion.unfilled(target);
    }

    /** The element in its owner's own row, unless it needs its owner first. */
    private @Nullable Entry firstElement(CollectionState collection) {
        List<@Nullable Object[]> rows = completion.rowsFor(collection);
        ReferenceProperty element = collection.property().entityElement();
        if (rows == null || rows.isEmpty() || element == null) {
            return null;
        }
        Object key =
                leadsBackEagerly(element, collection.property().mapping().mappedBy()) ? null : element.key(rows.get(0));
        return key == null ? null : context.get(element.target(), key);
    }
}
