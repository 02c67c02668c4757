package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds each slot once, on demand, through the binder for its kind. */
final class AttributeBinder {
    final BasicBinder basics;
    final IdBinder ids;
    final JoinBinder joins;
    final ToOneBinder toOnes;

    private final Unit unit;
    private final PluralBinder plurals;

    AttributeBinder(Unit unit, PropertyFinder properties, Slots slots, BasicBinder basics) {
        this.unit = unit;
        this.basics = basics;
        this.ids = new IdBinder(unit, properties, this);
        this.joins = new JoinBinder(unit, this);
        this.toOnes = new ToOneBinder(unit, this);
        this.plurals = new PluralBinder(unit, this, new ElementBinder(unit, slots, this));
    }

    void bindAll() {
        for (EntityDraft entity : unit.entities.values()) {
            try {
                ids.key(entity);
                ids.bindSecondaryKeys(entity);
            } catch (Fault fault) {
                unit.faults.add(entity.type, fault);
            }
        }
        for (EntityDraft entity : unit.entities.values()) {
            for (Slot slot : entity.ownSlots()) {
                tryBind(slot);
            }
        }
    }

    /** The bound attribute. If it has a fault, so has whatever asks for it. */
    Attribute attribute(Slot slot) {
        if (slot.state == Slot.State.BINDING) {
            throw new Fault("its mapping depends on " + slot
                    + ", which in turn depends on it. Give one side columns of its own.");
        }
        Attribute attribute = tryBind(slot);
        if (attribute == null) {
            throw Fault.reported();
        }
        return attribute;
    }

    private @Nullable Attribute tryBind(Slot slot) {
        if (slot.state != Slot.State.WAITING) {
            return slot.attribute;
        }
        slot.state = Slot.State.BINDING;
        try {
            return slot.fill(value(slot));
        } catch (Fault fault) {
            slot.state = Slot.State.DONE;
            unit.faults.add(slot, fault);
            return null;
        }
    }

    private Value value(Slot slot) {
        if (slot.kind != Slot.Kind.TO_ONE && slot.annotations.has(MapsId.class)) {
            throw new Fault("has @MapsId, which belongs on a @ManyToOne or a @OneToOne.");
        }
        if (slot.place.isEmbedded() && (slot.annotations.has(Version.class) || slot.annotations.has(Id.class))) {
            throw new Fault(
                    "an embeddable cannot hold the @Id or the @Version. Move it to the entity or a mapped superclass.");
        }
        if (slot.kind == Slot.Kind.BASIC) {
            return basics.attribute(slot);
        }
        if (slot.kind == Slot.Kind.EMBEDDED) {
            return embedded(slot.property.type().raw(), slot.children);
        }
        return slot.kind == Slot.Kind.TO_ONE ? toOnes.bind(slot) : plurals.bind(slot);
    }

    EmbeddedValue embedded(Class<?> type, List<Slot> slots) {
        for (Slot slot : slots) {
            tryBind(slot);
        }
        List<Attribute> attributes = new ArrayList<>();
        for (Slot slot : slots) {
            attributes.add(attribute(slot));
        }
        return new EmbeddedValue(type, List.copyOf(attributes));
    }
}
