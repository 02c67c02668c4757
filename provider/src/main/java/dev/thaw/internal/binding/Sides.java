package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the other side of a two-way association. */
final class Sides {
    private Sides() {}

    /** The attribute that the {@code mappedBy} of an inverse side names. */
    static Slot owning(Slot inverse, EntityDraft target) {
        String mappedBy = requireNonNull(inverse.association).mappedBy();
        List<Slot> path = target.path(mappedBy, "mappedBy");
        if (path.isEmpty()) {
            throw new Fault(
                    "its mappedBy is blank. Name the attribute of " + target.name + " that owns the association.");
        }
        Slot owning = path.get(path.size() - 1);
        if (owning.association != null && owning.association.isInverse()) {
            throw new Fault(
                    "it and " + owning + " both have mappedBy. Remove it from the side that holds the foreign key.");
        }
        return owning;
    }

    /** Why {@code owning} does not point back at the entity of {@code inverse}, or null if it does. */
    static @Nullable String mismatch(Slot inverse, Slot owning) {
        Class<?> back = owning.association == null ? null : owning.association.target(owning.property.type());
        Class<?> own = inverse.place.entity().type;
        return back == null || back.isAssignableFrom(own) || own.isAssignableFrom(back)
                ? null
                : "mappedBy names " + owning + ", which refers to " + back.getName()
                        + ". Name the attribute that refers to " + own.getSimpleName() + ".";
    }

    /** The attribute among {@code slots} whose {@code mappedBy} names {@code owning}, or null. */
    static @Nullable Slot inverse(Slot owning, List<Slot> slots) {
        for (Slot slot : slots) {
            Association association = slot.association;
            if (association != null
                    && association.isInverse()
                    && association.mappedBy().equals(owning.path())) {
                Class<?> back = association.target(slot.property.type());
                if (back != null && owning.place.entity().type.isAssignableFrom(back)) {
                    return slot;
                }
            }
            Slot inside = inverse(owning, slot.children);
            if (inside != null) {
                return inside;
            }
        }
        return null;
    }

    /** The action of Hibernate's {@code OnDelete}, which may stand on either side. */
    static String onDelete(Slot owning, EntityDraft target) {
        String own = owning.annotations.hibernate().onDelete();
        Slot inverse = inverse(owning, target.slots);
        String other = inverse == null ? "" : inverse.annotations.hibernate().onDelete();
        return own.isEmpty() ? other : own;
    }
}
