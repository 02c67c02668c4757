package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Name;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts a draft for each entity: its name, its place in a hierarchy, its tables and its slots. */
final class EntityDrafts {
    private final Unit unit;
    private final PropertyFinder properties;
    private final Slots slots;
    private final Map<String, EntityDraft> byName = new HashMap<>();

    EntityDrafts(Unit unit, PropertyFinder properties, Slots slots) {
        this.unit = unit;
        this.properties = properties;
        this.slots = slots;
    }

    void addAll() {
        for (Class<?> type : unit.metadata.classes()) {
            if (unit.metadata.has(type, Entity.class)) {
                draft(type);
            } else {
                rejectOldNamespace(type);
            }
        }
        for (EntityDraft entity : unit.entities.values()) {
            entity.table.exists &= entity.hasTable();
        }
    }

    private void rejectOldNamespace(Class<?> type) {
        for (Annotation annotation : type.getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals("javax.persistence.Entity")) {
                unit.faults.add(type, "is annotated with javax.persistence. Import jakarta.persistence instead.");
            }
        }
    }

    private EntityDraft draft(Class<?> type) {
        EntityDraft known = unit.entities.get(type);
        if (known != null) {
            return known;
        }
        Annotated annotations = unit.annotated(type);
        checkClass(type, annotations);
        EntityDraft parent = parent(type);
        List<Class<?>> classes = properties.mappedClasses(type);
        String declared = requireNonNull(annotations.get(Entity.class)).name();
        String name = declared.isEmpty() ? ImplicitNames.unqualified(type) : declared;
        InheritanceType strategy = strategy(type, parent, classes);
        EntityDraft entity = new EntityDraft(
                type,
                name,
                parent,
                classes,
                parent == null ? properties.defaultAccess(classes) : parent.access,
                strategy,
                table(type, name, parent));
        unit.entities.put(type, entity);
        EntityDraft namesake = byName.put(name, entity);
        if (namesake != null) {
            unit.faults.add(
                    type,
                    "has the entity name '" + name + "', as does " + namesake.type.getName()
                            + ". Give one of them another with @Entity(name).");
        }
        if (parent != null) {
            parent.children.add(entity);
            entity.slots.addAll(parent.slots);
        }
        describeTables(entity, annotations);
        slots.addTo(entity);
        return entity;
    }

    private void checkClass(Class<?> type, Annotated annotations) {
        if (type.isInterface() || type.isEnum() || type.isRecord()) {
            unit.faults.add(type, "an interface, an enum or a record cannot be an entity. Use a class.");
        } else if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            unit.faults.add(type, "an inner class cannot be an entity. Make it static.");
        } else if (annotations.has(MappedSuperclass.class) || annotations.has(Embeddable.class)) {
            unit.faults.add(type, "is an entity and also a mapped superclass or an embeddable. Keep one annotation.");
        }
    }

    private @Nullable EntityDraft parent(Class<?> type) {
        for (Class<?> above = type.getSuperclass();
                above != null && above != Object.class;
                above = above.getSuperclass()) {
            if (unit.metadata.has(above, Entity.class)) {
                return draft(above);
            }
        }
        return null;
    }

    private InheritanceType strategy(Class<?> type, @Nullable EntityDraft parent, List<Class<?>> classes) {
        Inheritance declared = unit.annotated(type).get(Inheritance.class);
        if (parent == null) {
            for (int i = classes.size() - 1; i >= 0 && declared == null; i--) {
                declared = unit.annotated(classes.get(i)).get(Inheritance.class);
            }
            return declared == null ? InheritanceType.SINGLE_TABLE : declared.strategy();
        }
        if (declared != null && declared.strategy() != parent.strategy) {
            unit.faults.add(
                    type,
                    "asks for " + declared.strategy() + " inheritance, but its root " + parent.root.name + " has "
                            + parent.strategy
                            + ". A hierarchy has one strategy, so keep @Inheritance on the root alone.");
        }
        return parent.strategy;
    }

    private TableDraft table(Class<?> type, String name, @Nullable EntityDraft parent) {
        TableSpec spec = TableSpec.of(unit.annotated(type).get(Table.class));
        if (parent == null || parent.strategy != InheritanceType.SINGLE_TABLE) {
            return spec.declare(unit, type, unit.naming.implicit.entityTable(type, name));
        }
        if (!spec.name().isEmpty()
                && !parent.table.isCalled(Naming.parse(spec.name()).text())) {
            unit.faults.warn(
                    type,
                    "the name in its @Table has no effect, since it shares the table of " + parent.root.name + ".");
        }
        parent.table.declare(type, parent.table.logicalName(), spec);
        return parent.table;
    }

    private void describeTables(EntityDraft entity, Annotated annotations) {
        entity.table.checks.addAll(TableDraft.checks(annotations.hibernate()));
        if (entity.table.comment.isEmpty()) {
            entity.table.comment = annotations.hibernate().text("Comment", "value");
        }
        for (SecondaryTable secondary : annotations.getAll(SecondaryTable.class)) {
            Name name = Naming.parse(secondary.name());
            entity.secondaryTables.put(name.text(), TableSpec.of(secondary).declare(unit, entity.type, name));
        }
    }
}
