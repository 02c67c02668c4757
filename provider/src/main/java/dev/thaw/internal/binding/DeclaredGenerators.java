package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.GenericGenerator;
import jakarta.persistence.GenerationType;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The generators that a unit declares, and which of them an id means. */
final class DeclaredGenerators {
    record Declared(Annotation annotation, Class<?> owner) {}

    /** Whose rules say which declared generator an id means. */
    enum Reading {
        SPECIFICATION,
        /** Only those on the id, its entity, the class that declares it and its package, and then those of mapping files. */
        HIBERNATE
    }

    private final Unit unit;
    private final Map<String, Declared> named = new HashMap<>();
    private final Map<String, GenericGenerator> generic = new HashMap<>();

    DeclaredGenerators(Unit unit) {
        this.unit = unit;
        Set<Package> packages = new LinkedHashSet<>(unit.metadata.packages());
        for (EntityDraft entity : unit.entities.values()) {
            for (Class<?> type : entity.classes) {
                register(unit.annotated(type), type);
                packages.add(type.getPackage());
            }
            for (Slot slot : entity.ownSlots()) {
                register(slot.annotations, entity.type);
            }
        }
        for (Package each : packages) {
            register(unit.annotated(each), Object.class);
        }
        for (Annotation global : unit.metadata.globals()) {
            if (!name(global).isEmpty()) {
                named.put(name(global), new Declared(global, Object.class));
            }
        }
    }

    private void register(Annotated annotations, Class<?> owner) {
        for (Annotation annotation : annotations.all()) {
            String name = name(annotation);
            if (!name.isEmpty() && (unit.metadata.isFromXml(annotation) || !named.containsKey(name))) {
                named.put(name, new Declared(annotation, owner));
            }
        }
        for (GenericGenerator generator : GenericGenerator.among(annotations.hibernate())) {
            generic.putIfAbsent(generator.name(), generator);
        }
    }

    private static String name(Annotation annotation) {
        if (annotation instanceof SequenceGenerator sequence) {
            return sequence.name();
        }
        return annotation instanceof TableGenerator table ? table.name() : "";
    }

    /** Whether the unit tells Hibernate that the name of a generator holds in the whole unit. */
    boolean hasGlobalNames() {
        return unit.settings.getBoolean(
                "hibernate.jpa.compliance.global_id_generators",
                unit.settings.getBoolean("hibernate.jpa.compliance", false));
    }

    @Nullable
    Declared standard(Slot slot, String name, GenerationType strategy, Reading reading) {
        return reading == Reading.HIBERNATE ? nearby(slot, name, strategy) : declared(slot, name, strategy);
    }

    /** The id attribute, its classes and its package, nearest first. */
    private List<Annotated> surroundings(Slot slot, Reading reading) {
        List<Annotated> places = new ArrayList<>(List.of(slot.annotations));
        List<Class<?>> classes = slot.place.entity().classes;
        for (int i = classes.size() - 1; i >= 0; i--) {
            Class<?> type = classes.get(i);
            if (reading == Reading.SPECIFICATION || type == slot.place.entity().type || declaresId(type, slot)) {
                places.add(unit.annotated(type));
            }
        }
        places.add(unit.annotated(slot.place.entity().type.getPackage()));
        return places;
    }

    private static boolean declaresId(Class<?> type, Slot slot) {
        return slot.property.member().getDeclaringClass() == type;
    }

    /** Hibernate takes a generator without a name for the one that is meant, if none nearby has the name. */
    private @Nullable Declared nearby(Slot slot, String name, GenerationType strategy) {
        EntityDraft entity = slot.place.entity();
        List<Annotated> places = surroundings(slot, Reading.HIBERNATE);
        Declared unnamed = null;
        for (Annotated place : places) {
            boolean anyName = name.isEmpty() && place != places.get(places.size() - 1) && !hasGlobalNames();
            for (Annotation annotation : place.all()) {
                if (!fits(annotation, name, strategy)) {
                    continue;
                }
                if (anyName || name(annotation).equals(name.isEmpty() ? entity.name : name)) {
                    return new Declared(annotation, entity.type);
                }
                unnamed =
                        unnamed == null && name(annotation).isEmpty() ? new Declared(annotation, entity.type) : unnamed;
            }
        }
        Declared global = named.get(name.isEmpty() && hasGlobalNames() ? entity.name : name);
        return unnamed == null && global != null && (hasGlobalNames() || isOfMappingFile(global)) ? global : unnamed;
    }

    private boolean isOfMappingFile(Declared declared) {
        return declared.owner == Object.class && unit.metadata.isFromXml(declared.annotation);
    }

    private static boolean fits(Annotation annotation, String name, GenerationType strategy) {
        return (annotation instanceof SequenceGenerator && (strategy != GenerationType.TABLE || !name.isEmpty()))
                || (annotation instanceof TableGenerator && (strategy != GenerationType.SEQUENCE || !name.isEmpty()));
    }

    /** A generator near the id comes before a namesake elsewhere, since applications reuse one name for many. */
    private @Nullable Declared declared(Slot slot, String name, GenerationType strategy) {
        EntityDraft entity = slot.place.entity();
        Declared global = named.get(name.isEmpty() ? entity.name : name);
        if (global != null && isOfMappingFile(global)) {
            return global;
        }
        List<Annotated> places = surroundings(slot, Reading.SPECIFICATION);
        for (Annotated place : places) {
            boolean isPackage = place == places.get(places.size() - 1);
            for (Annotation annotation : place.all()) {
                boolean meant = name.isEmpty()
                        ? !isPackage || (name(annotation).isEmpty() && global == null)
                        : name(annotation).equals(name) || (name(annotation).isEmpty() && name.equals(entity.name));
                if (fits(annotation, name, strategy) && meant) {
                    return new Declared(annotation, entity.type);
                }
            }
        }
        return global != null || name.isEmpty() ? global : unnamedOn(name);
    }

    /** A generator without a name is known by the name of the entity that it stands on. */
    private @Nullable Declared unnamedOn(String entityName) {
        for (EntityDraft entity : unit.entities.values()) {
            for (Slot slot : entity.name.equals(entityName) ? entity.slots : List.<Slot>of()) {
                if (slot.place.role() == Place.Role.ID) {
                    return declared(slot, "", GenerationType.AUTO);
                }
            }
        }
        return null;
    }

    @Nullable
    GenericGenerator generic(Slot slot, String name, Reading reading) {
        if (generic.isEmpty() || name.isEmpty()) {
            return null;
        }
        for (Annotated place : surroundings(slot, reading)) {
            for (GenericGenerator generator : GenericGenerator.among(place.hibernate())) {
                if (generator.name().equals(name)) {
                    return generator;
                }
            }
        }
        return reading == Reading.SPECIFICATION ? generic.get(name) : null;
    }
}
