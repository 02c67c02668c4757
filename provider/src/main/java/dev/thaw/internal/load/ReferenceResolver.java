package dev.thaw.internal.load;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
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
    private final Map<Cohort.Branch, List<Open>> missing = new LinkedHashMap<>();
    private final List<Open> lazy = new ArrayList<>();

    private record Open(Row row, ReferenceProperty reference, Object key, Cohort cohort, boolean mayStayLazy) {
        void set(@Nullable Object target) {
            row.row()[reference.objectSlot()] = target;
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
        } else if (before == null && !reference.mapping().owning() && owner instanceof Entry) {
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

    void resolve(Row row, Cohort cohort, boolean skipsEager) {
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
            boolean mayStayLazy = reference.holdsTargetId()
                    && (reference.mapping().lazy() || skipsEager)
                    && !reference.mapping().ignoresMissing();
            Entry target = reference.holdsTargetId() ? context.get(reference.target(), key) : null;
            if (target != null && target.status() != Status.HOLLOW) {
                row.row()[reference.objectSlot()] = target.entity();
                linkBack(row, reference, target.entity());
            } else if (mayStayLazy
                    && (target != null
                            || (!reference.target().isPolymorphic()
                                    && reference.target().proxyClass() != null))) {
                lazy.add(new Open(row, reference, key, cohort, true));
            } else {
                missing.computeIfAbsent(cohort.branch(reference), branch -> new ArrayList<>())
                        .add(new Open(row, reference, key, cohort, mayStayLazy));
            }
        }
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
                    entry.row()[inverse.objectSlot()] = owner.entity();
                }
            }
        }
    }

    void selectMissing() {
        missing.forEach((branch, opens) -> {
            Set<Object> keys = new LinkedHashSet<>();
            for (Open open : opens) {
                if (open.row.row()[open.reference.objectSlot()] == null && !setFromContext(open)) {
                    keys.add(open.key);
                }
            }
            branch.read(keys);
            Set<Object> used = new HashSet<>();
            for (Open open : opens) {
                if (keys.contains(open.key) && settle(open, branch.peek(open.key), branch)) {
                    used.add(open.key);
                }
            }
            used.forEach(branch::take);
        });
        missing.clear();
    }

    private boolean setFromContext(Open open) {
        Entry target = open.reference.holdsTargetId() ? context.get(open.reference.target(), open.key) : null;
        if (target == null || target.status() == Status.HOLLOW) {
            return false;
        }
        open.set(target.entity());
        return true;
    }

    /** Returns whether the rows are used up. Those that only told the class of a proxy stay held for its first use. */
    private boolean settle(Open open, List<Row> rows, Cohort.Branch branch) {
        ReferenceProperty reference = open.reference;
        if (rows.size() > 1) {
            throw notUnique(reference, "the key " + open.key);
        }
        if (rows.isEmpty()) {
            // The row keeps its foreign key, so that an update does not cut the link to a hidden target.
            if (reference.mapping().owning()
                    && !reference.mapping().ignoresMissing()
                    && !reference.target().isRestricted()) {
                throw new EntityNotFoundException(
                        reference + " refers to " + reference.target().describe(open.key) + ", which has no row");
            }
            return true;
        }
        EntityRow row = (EntityRow) rows.get(0);
        if (open.mayStayLazy && row.model().proxyClass() != null) {
            open.set(loader.reference(row.model(), open.key, reference, open.cohort));
            return false;
        }
        Object target = entityOf(row, branch.targets());
        open.set(target);
        linkBack(open.row, reference, target);
        return true;
    }

    Object entityOf(EntityRow row, Cohort cohort) {
        Entry known = context.get(row.model(), row.key());
        if (known != null && known.status() != Status.HOLLOW) {
            return known.entity();
        }
        return load.take(row, known, row.layout().hasAssociations() ? cohort : null, false)
                .entity();
    }

    /** Last of all, so that an entity which the load reads anyway is an instance of its own class. */
    void createProxies() {
        for (Open open : lazy) {
            open.set(loader.reference(open.reference.target(), open.key, open.reference, open.cohort));
        }
        lazy.clear();
    }

    private static PersistenceException notUnique(ReferenceProperty reference, String owner) {
        return new PersistenceException("Cannot load " + reference + ": more than one " + reference.target()
                + " matches " + owner + ". Map it as a collection, or make the key unique");
    }
}
