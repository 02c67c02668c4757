package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the tree of slots, deciding for each property what kind of value it holds. */
final class Slots {
    private final Unit unit;
    private final PropertyFinder properties;

    Slots(Unit unit, PropertyFinder properties) {
        this.unit = unit;
        this.properties = properties;
    }

    void addTo(EntityDraft entity) {
        Overrides overrides = Overrides.NONE;
        for (int i = entity.classes.size() - 1; i >= 0; i--) {
            overrides = overrides.and(unit.annotated(entity.classes.get(i)));
        }
        for (Property property : properties.find(GenericType.of(entity.type), entity.classes, entity.access)) {
            Slot inherited = Slot.named(property.name(), entity.slots);
            if (inherited == null) {
                boolean id = property.annotations().has(Id.class)
                        || property.annotations().has(EmbeddedId.class);
                add(
                        Place.in(entity, id ? Place.Role.ID : Place.Role.STATE),
                        id ? withIdClass(entity, property) : property,
                        overrides,
                        entity.slots);
            } else if (inherited.place.role() == Place.Role.ID) {
                unit.faults.warn(property.member(), "is not mapped, since the id is " + inherited + ". Remove it.");
            } else if (property.member() instanceof Field && inherited.property.member() instanceof Field) {
                unit.faults.add(
                        property.member(),
                        "hides the attribute " + inherited + ", so it would never be stored."
                                + " Remove or rename the field.");
            }
        }
        for (String name : overrides.names()) {
            Slot slot = Slot.named(name, entity.slots);
            if (slot != null && slot.place.entity() != entity) {
                unit.faults.add(
                        entity.type,
                        "overrides '" + name + "', which the entity " + slot.place.entity().name
                                + " maps. Only attributes of a @MappedSuperclass can be overridden.");
            }
        }
        checkNames(entity.type, overrides, entity.slots);
    }

    /** Hibernate takes the column of an id attribute from its id class, where that says anything. */
    private Property withIdClass(EntityDraft entity, Property id) {
        Class<?> idClass = properties.idClass(entity);
        Property twin = idClass == null ? null : properties.inIdClass(idClass, id.name(), id.access());
        if (twin == null || twin.annotations().all().isEmpty()) {
            return id;
        }
        if (twin.type().boxed() != id.type().boxed()
                || unit.metadata.has(id.type().raw(), Entity.class)) {
            twin.annotations().hibernate().supersede();
            return id;
        }
        return new Property(
                id.name(),
                id.type(),
                id.member(),
                id.setter(),
                twin.annotations().and(id.annotations()));
    }

    /** The attributes of an embeddable that {@code holder} holds, directly or as an element or a key. */
    List<Slot> inside(Slot holder, Place place, String name, GenericType type, Overrides overrides) {
        Class<?> embeddable = type.raw();
        Annotated annotations = unit.annotated(embeddable);
        if (annotations.has(Entity.class)) {
            throw new Fault(embeddable.getName() + " is an entity and cannot be embedded. Use an association.");
        }
        if (Modifier.isAbstract(embeddable.getModifiers()) || annotations.has(DiscriminatorColumn.class)) {
            throw new Fault(embeddable.getName() + " is abstract or has a discriminator, but an embedded value has one"
                    + " concrete class. Use that class, or an entity hierarchy.");
        }
        // On a class it only promises that instances never change, which spares Hibernate a copy.
        annotations.hibernate().has("Immutable");
        Place inside = place.inEmbeddable(embeddable, name, columnPattern(holder));
        Overrides all = overrides.and(annotations);
        List<Slot> slots = new ArrayList<>();
        List<Property> found = properties.find(type, properties.mappedClasses(embeddable), holder.property.access());
        if (found.isEmpty()) {
            throw new Fault("the embeddable " + embeddable.getName() + " has no persistent attribute under "
                    + holder.property.access() + " access. Add one, or annotate the class with @Access.");
        }
        for (Property property : found) {
            add(inside, property, all, slots);
        }
        checkNames(holder, all, slots);
        return slots;
    }

    private static String columnPattern(Slot holder) {
        HibernateAnnotation naming = holder.annotations.hibernate().get("EmbeddedColumnNaming");
        if (naming == null) {
            return Place.PLAIN_NAME;
        }
        return naming.text("value").isEmpty() ? holder.name() + "_" + Place.PLAIN_NAME : naming.text("value");
    }

    private void checkNames(Object place, Overrides overrides, List<Slot> slots) {
        for (String name : overrides.names()) {
            if (Slot.named(name, slots) == null) {
                unit.faults.warn(
                        place,
                        "an override or converter names '" + name + "', which is no attribute."
                                + Suggestions.didYouMean(name, Slot.names(slots)));
            }
        }
    }

    private void add(Place place, Property property, Overrides outer, List<Slot> slots) {
        Overrides overrides = outer.inside(property.name()).and(property.annotations());
        try {
            Association association = Association.of(property.annotations());
            Slot slot = new Slot(place, property, overrides, kind(property, overrides, association), association);
            if (slot.kind == Slot.Kind.EMBEDDED) {
                slot.children.addAll(inside(slot, place, property.name(), property.type(), overrides));
            }
            slots.add(slot);
        } catch (Fault fault) {
            Slot failed = new Slot(place, property, overrides, Slot.Kind.BASIC, null);
            failed.state = Slot.State.DONE;
            slots.add(failed);
            unit.faults.add(failed, fault);
        }
    }

    private Slot.Kind kind(Property property, Overrides overrides, @Nullable Association association) {
        Annotated annotations = property.annotations();
        if (association != null) {
            return association.isPlural() ? Slot.Kind.PLURAL : Slot.Kind.TO_ONE;
        }
        if (annotations.has(ElementCollection.class)) {
            return Slot.Kind.PLURAL;
        }
        boolean declared = annotations.has(Embedded.class) || annotations.has(EmbeddedId.class);
        boolean embedded = declared || isEmbeddable(property.type(), overrides);
        // A type code such as JSON puts the whole object in one column.
        return embedded && !annotations.hibernate().has("JdbcTypeCode") ? Slot.Kind.EMBEDDED : Slot.Kind.BASIC;
    }

    boolean isEmbeddable(GenericType type, Overrides overrides) {
        Convert convert = overrides.get(Convert.class);
        boolean platform = type.raw().getClassLoader() == null;
        return !platform
                && unit.metadata.has(type.raw(), Embeddable.class)
                && (convert == null || convert.disableConversion());
    }
}
