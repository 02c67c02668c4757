package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a property. Slots form a tree through embeddables, and each is bound on demand, so that an association
 * can reach the one attribute of its target that it needs whichever entity is bound first.
 */
final class Slot {
    enum Kind {
        BASIC,
        EMBEDDED,
        TO_ONE,
        PLURAL
    }

    enum State {
        WAITING,
        BINDING,
        DONE
    }

    final Place place;
    final Property property;
    final Annotated annotations;
    final Overrides overrides;
    final Kind kind;
    final @Nullable Association association;

    /** The attributes of an embedded value. */
    final List<Slot> children = new ArrayList<>();

    State state = State.WAITING;

    /** Stays null if binding fails. */
    @Nullable
    Attribute attribute;

    Slot(Place place, Property property, Overrides overrides, Kind kind, @Nullable Association association) {
        this.place = place;
        this.property = property;
        this.annotations = property.annotations();
        this.overrides = overrides;
        this.kind = kind;
        this.association = association;
    }

    static @Nullable Slot named(String name, List<Slot> slots) {
        for (Slot slot : slots) {
            if (slot.name().equals(name)) {
                return slot;
            }
        }
        return null;
    }

    static List<String> names(List<Slot> slots) {
        return slots.stream().map(Slot::name).toList();
    }

    String name() {
        return property.name();
    }

    String path() {
        return place.path().isEmpty() ? name() : place.path() + name();
    }

    Attribute fill(Value value) {
        state = State.DONE;
        attribute = property.holding(value);
        return attribute;
    }

    @Override
    public String toString() {
        return place.entity().type.getName() + "." + path();
    }
}
