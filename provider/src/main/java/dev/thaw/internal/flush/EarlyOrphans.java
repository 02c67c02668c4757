package dev.thaw.internal.flush;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The deletes with which Hibernate starts a flush: the orphans of an inverse one-to-one, and what they cascade to. */
final class EarlyOrphans {
    private EarlyOrphans() {}

    static List<Change> in(ChangeSet changes) {
        List<Change> early = new ArrayList<>();
        for (Change delete : changes.deletes) {
            for (ReferenceProperty reference : delete.entry.layout().references()) {
                if (reference.mapping().oneToOne()
                        && reference.mapping().owning()
                        && wasDropped(delete, reference, changes)) {
                    early.add(delete);
                    break;
                }
            }
        }
        Set<Change> seen = new HashSet<>(early);
        for (int i = 0; i < early.size(); i++) {
            for (ReferenceProperty reference : early.get(i).entry.layout().references()) {
                Change target = reference.cascades(CascadeType.REMOVE)
                        ? changes.toTarget(reference, early.get(i).before, WriteStatement.Kind.DELETE)
                        : null;
                if (target != null && seen.add(target)) {
                    early.add(target);
                }
            }
        }
        early.sort(Comparator.comparingInt(change -> change.order));
        return early;
    }

    private static boolean wasDropped(Change delete, ReferenceProperty back, ChangeSet changes) {
        Entry owner = changes.target(back, delete.before);
        if (owner == null || owner.status() != Status.STORED) {
            return false;
        }
        for (ReferenceProperty inverse : owner.layout().references()) {
            if (inverse.mapping().orphanRemoval()
                    && inverse.isOppositeOf(back)
                    && inverse.get(owner.entity()) != owner.row()[inverse.objectSlot()]) {
                return true;
            }
        }
        return false;
    }
}
