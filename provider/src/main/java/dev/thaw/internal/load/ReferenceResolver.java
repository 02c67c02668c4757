package dev.thaw.internal.load;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the referenced objects into the rows of one load: from the context, as proxies, or by selecting them. */
final class ReferenceResolver {
    /** Stands in a row for a reference that is known to be null although no key says so. */
    private static final Object ABSENT = new Object();

    private final Loader loader;
    private final EntityContext context;
    private final Load load;
    private final Map<Branch, List<Open>> missing = new LinkedHashMap<>();
    private final List<Open> ofUnknownClass = new ArrayList<>();
    private final List<Open> lazy = new ArrayList<>();

    /**
     * A reference whose object is not in its row yet.
     *
     * @param target the class of the target, as far as it is known
     * @param isLazy whether Hibernate would make a proxy, so that a missing row is no fault yet
     */
    private record Open(
            Row row, ReferenceProperty reference, EntityModel target, Object key, Reach reach, boolean isLazy) {
        boolean isSet() {
            return row.row()[reference.objectSlot()] != null;
        }

        void set(@Nullable Object object) {
            row.row()[reference.objectSlot()] = object;
        }

        Open of(EntityModel actual) {
            return new Open(row, reference, actual, key, reach, isLazy);
        }
    }

    ReferenceResolver(Loader loader, Load load) {
        this.loader = loader;
        this.context = loader.context();
        this.load = load;
    }

    static void joined(Row owner, ReferenceProperty reference, @Nullable Object target) {
        Object before = owner.row()[reference.objectSlot()];
        if (target != null && before != null && before != ABSENT && before != target) {
            throw notUnique(reference, owner.toString());
        }
        if (target != null) {
            owner.row()[reference.objectSlot()] = target;
        } else if (before == null
                && (!reference.mapping().owning() || reference.target().isRestricted())
                && owner instanceof Entry) {
            owner.row()[reference.objectSlot()] = ABSENT;
        }
    }

    static void clearMarks(Row owner) {
        for (ReferenceProperty reference : owner.layout().references()) {
            if (owner.row()[reference.objectSlot()] == ABSENT) {
                owner.row()[reference.objectSlot()] = null;
            }
        }
    }

    static boolean isOpen(Row row) {
        for (ReferenceProperty reference : row.layout().references()) {
            if (row.row()[reference.objectSlot()] == null) {
                return true;
            }
        }
        return false;
    }

    void resolve(Row row, Reach reach) {
        for (ReferenceProperty reference : row.layout().references()) {
            Object known = row.row()[reference.objectSlot()];
            if (known != null) {
                linkBack(row, reference, known);
                continue;
            }
            Object key = Cohort.keyOf(reference, row);
            if (key == null) {
                continue;
            }
            EntityModel declared = reference.target();
            Entry target = reference.holdsTargetId() ? context.get(declared, key) : null;
            if (target != null && target.status() != Status.HOLLOW) {
                row.row()[reference.objectSlot()] = target.visibleAs(declared.type());
                linkBack(row, reference, target.visible());
                continue;
            }
            boolean isLazy = reference.holdsTargetId()
                    && (reference.mapping().lazy() || reach.skipsEager())
                    && !reference.mapping().ignoresMissing();
            Open open = new Open(row, reference, declared, key, reach, isLazy);
            if (!isLazy
                    || !(target == null ? declared.isLazy() : declared.type().isInstance(target.entity()))) {
                select(open);
            } else {
                (target == null && declared.isPolymorphic() ? ofUnknownClass : lazy).add(open);
            }
        }
    }

    /** Has a reference in a row of this load selected, if it was to stay lazy. */
    void demand(Row row, ReferenceProperty reference, Reach reach) {
        Object key =
                reference.holdsTargetId() && !reference.mapping().ignoresMissing() ? reference.key(row.row()) : null;
        if (key != null && row.row()[reference.objectSlot()] == null) {
            select(new Open(row, reference, reference.target(), key, reach, false));
        }
    }

    /** Has a proxy loaded that a reference holds. It stays hollow if it has no row. */
    void demand(Entry proxy, Layout owner, ReferenceProperty reference, Reach reach) {
        select(new Open(new ValueRow(owner, owner.newRow(), null), reference, proxy.model(), proxy.key(), reach, true));
    }

    private void select(Open open) {
        missing.computeIfAbsent(open.reach.cohort().branch(open.reference), branch -> new ArrayList<>())
                .add(open);
    }

    /** The owning side of a one-to-one also answers the inverse side, which then needs no select. */
    private void linkBack(Row row, ReferenceProperty reference, Object target) {
        if (!reference.mapping().oneToOne()
                || !reference.mapping().owning()
                || target == ABSENT
                || !(row instanceof Entry owner)) {
            return;
        }
        Object key = reference.holdsTargetId() ? reference.key(row.row()) : null;
        Entry entry = key == null ? null : context.get(reference.target(), key);
        if (entry != null && entry.status() == Status.LOADING) {
            for (ReferenceProperty inverse : entry.layout().references()) {
                if (inverse.isOppositeOf(reference) && inverse.target().type().isInstance(owner.entity())) {
                    entry.row()[inverse.objectSlot()] =
                            owner.visibleAs(inverse.target().type());
                }
            }
        }
    }

    boolean hasMissing() {
        return !missing.isEmpty();
    }

    void selectMissing() {
        missing.forEach((branch, opens) -> {
            Map<Object, List<Row>> found = read(branch, opens);
            for (Open open : opens) {
                List<Row> rows = found.get(open.key);
                if (rows != null) {
                    settle(open, rows, branch);
                }
            }
        });
        missing.clear();
    }

    /** The rows of those references that neither their row nor the context can answer by now. */
    private Map<Object, List<Row>> read(Branch branch, List<Open> opens) {
        Set<Object> keys = new LinkedHashSet<>();
        for (Open open : opens) {
            if (!open.isSet() && !setFromContext(open)) {
                keys.add(open.key);
            }
        }
        branch.read(keys, load);
        Map<Object, List<Row>> found = new HashMap<>();
        keys.forEach(key -> found.put(key, branch.take(key)));
        return found;
    }

    private boolean setFromContext(Open open) {
        Entry target = open.reference.holdsTargetId() ? context.get(open.target, open.key) : null;
        if (target == null || target.status() == Status.HOLLOW) {
            return false;
        }
        open.set(target.visibleAs(open.reference.target().type()));
        return true;
    }

    private void settle(Open open, List<Row> rows, Branch branch) {
        ReferenceProperty reference = open.reference;
        if (rows.size() > 1) {
            throw notUnique(reference, "the key " + open.key);
        }
        if (rows.isEmpty()) {
            settleMissing(open);
            return;
        }
        // What a proxy would have loaded later does not share the read-only state of this result.
        Reach onward = open.isLazy
                ? new Reach(branch.targets(), false, loader.isReadOnlyByDefault())
                : open.reach.through(branch);
        Object target = entityOf(
                reference, (EntityRow) rows.get(0), open.reach.readOnly(), onward, branch.readAheadAt(open.key));
        open.set(target);
        linkBack(open.row, reference, target);
    }

    private void settleMissing(Open open) {
        ReferenceProperty reference = open.reference;
        Entry known = open.isLazy ? context.get(open.target, open.key) : null;
        if (open.isLazy
                && open.target.proxyClass() != null
                && (known == null || open.target.type().isInstance(known.entity()))) {
            lazy.add(open);
        } else if (reference.mapping().owning()
                && !reference.mapping().ignoresMissing()
                && !open.target.isRestricted()) {
            throw new EntityNotFoundException(
                    reference + " refers to " + open.target.describe(open.key) + ", which has no row");
        } else if (open.row instanceof Entry && !open.isSet()) {
            // The row keeps its foreign key, so that an update does not cut the link to a hidden target.
            open.set(ABSENT);
        }
    }

    Object entityOf(
            ReferenceProperty reference,
            EntityRow row,
            boolean readOnly,
            Reach onward,
            ReadAhead.@Nullable Stamp readAheadAt) {
        Entry entry = context.get(row.model(), row.key());
        if (entry == null || entry.status() == Status.HOLLOW) {
            entry = load.take(row, entry, readOnly, onward);
            if (readAheadAt != null) {
                loader.readAhead().guard(entry, readAheadAt);
            }
        }
        return entry.visibleAs(reference.target().type());
    }

    /** Selects the classes of the proxies to come. Returns whether that leaves rows to be selected whole. */
    boolean learnClasses() {
        if (ofUnknownClass.isEmpty()) {
            return false;
        }
        Map<Branch, List<Open>> byBranch = new LinkedHashMap<>();
        for (Open open : ofUnknownClass) {
            byBranch.computeIfAbsent(open.reach.cohort().classBranch(open.reference), branch -> new ArrayList<>())
                    .add(open);
        }
        ofUnknownClass.clear();
        byBranch.forEach((branch, opens) -> {
            Map<Object, List<Row>> found = read(branch, opens);
            for (Open open : opens) {
                List<Row> rows = found.getOrDefault(open.key, List.of());
                EntityModel actual = rows.isEmpty() ? open.target : ((EntityRow) rows.get(0)).model();
                if (actual.isLazy()) {
                    lazy.add(open.of(actual));
                } else {
                    select(open);
                }
            }
        });
        return hasMissing();
    }

    void createProxies() {
        for (Open open : lazy) {
            if (!open.isSet()) {
                open.set(loader.proxy(
                        open.target, open.reference.target().type(), open.key, open.reference, open.reach));
            }
        }
        lazy.clear();
    }

    private static PersistenceException notUnique(ReferenceProperty reference, String owner) {
        return new PersistenceException("Cannot load " + reference + ": more than one " + reference.target()
                + " matches " + owner + ". Map it as a collection, or make the key unique");
    }
}
