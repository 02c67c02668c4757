package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Identifier;
import jakarta.persistence.Cacheable;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Freezes the drafts of entities into the model. */
final class EntityAssembler {
    private final Unit unit;
    private final HierarchyBinder hierarchies;
    private final CallbackBinder callbacks;
    private final SharedCacheMode cacheMode;
    private final Map<EntityDraft, EntityMapping> done = new LinkedHashMap<>();

    EntityAssembler(Unit unit, HierarchyBinder hierarchies) {
        this.unit = unit;
        this.hierarchies = hierarchies;
        this.callbacks = new CallbackBinder(unit);
        this.cacheMode = unit.settings.getEnum(Settings.SHARED_CACHE_MODE, SharedCacheMode.UNSPECIFIED);
    }

    /** The entities, parents first. Those with a fault may be missing or incomplete. */
    List<EntityMapping> assemble() {
        for (EntityDraft entity : unit.entities.values()) {
            WrittenColumns.check(entity, unit.faults);
            warnOfIdleAnnotations(entity);
            List<Callback> calls = callbacks.bind(entity);
            Identifier id = entity.root.id;
            EntityMapping parent = done.get(entity.parent);
            try {
                if (id != null && entity.key != null && (parent != null || entity.parent == null)) {
                    done.put(
                            entity,
                            assemble(
                                    entity,
                                    parent,
                                    parent != null ? parent.hierarchy() : hierarchies.bind(entity, id),
                                    calls));
                }
            } catch (Fault fault) {
                unit.faults.add(entity.type, fault);
            }
        }
        checkDiscriminatorValues();
        return List.copyOf(done.values());
    }

    private EntityMapping assemble(
            EntityDraft entity, @Nullable EntityMapping parent, Hierarchy hierarchy, List<Callback> calls) {
        List<Attribute> attributes = new ArrayList<>();
        for (Slot slot : entity.slots) {
            if (slot.attribute != null) {
                attributes.add(slot.attribute);
            }
        }
        return new EntityMapping(
                entity.name,
                entity.type,
                parent,
                hierarchy,
                List.copyOf(attributes),
                tables(entity, parent),
                hierarchies.discriminatorValue(entity, hierarchy.discriminator()),
                calls,
                has(entity, "DynamicInsert"),
                has(entity, "DynamicUpdate"),
                isCacheable(entity));
    }

    private void warnOfIdleAnnotations(EntityDraft entity) {
        for (Class<?> type : entity.classes.subList(0, entity.classes.size() - 1)) {
            for (String name : List.of("Check", "DynamicInsert", "DynamicUpdate", "Immutable", "SQLDelete")) {
                if (!unit.annotated(type).hibernate().getAll(name).isEmpty()) {
                    unit.faults.warn(
                            type,
                            "@" + name
                                    + " has no effect on a mapped superclass, in Hibernate or in Thaw. Put it on the entity.");
                }
            }
        }
    }

    private boolean has(EntityDraft entity, String hibernateAnnotation) {
        return unit.annotated(entity.type).hibernate().has(hibernateAnnotation);
    }

    private List<EntityTable> tables(EntityDraft entity, @Nullable EntityMapping parent) {
        List<EntityTable> tables = new ArrayList<>();
        if (parent != null && entity.strategy != InheritanceType.TABLE_PER_CLASS) {
            tables.addAll(parent.tables());
        }
        if (entity.sharesTable()) {
            // As in Hibernate, a custom statement serves only the class that it stands on.
            tables.replaceAll(
                    t -> t.customDelete() == null ? t : new EntityTable(t.name(), t.key(), t.optional(), null));
        }
        if (!entity.sharesTable() && entity.hasTable()) {
            List<Column> key = new ArrayList<>();
            for (Column column : requireNonNull(entity.key)) {
                key.add(
                        column.table().equals(entity.table.name)
                                ? column
                                : WrittenColumns.inTable(column, entity.table.name));
            }
            tables.add(new EntityTable(entity.table.name, List.copyOf(key), false, null));
        }
        tables.addAll(entity.optionalTables);
        for (HibernateAnnotation delete :
                unit.annotated(entity.type).hibernate().getAll("SQLDelete")) {
            replaceDelete(entity, delete, tables);
        }
        return List.copyOf(tables);
    }

    private static void replaceDelete(EntityDraft entity, HibernateAnnotation delete, List<EntityTable> tables) {
        if (delete.flag("callable")) {
            delete.refuse("with callable = true");
        }
        TableDraft named = delete.text("table").isEmpty() ? entity.table : entity.tableNamed(delete.text("table"));
        for (int i = 0; i < tables.size(); i++) {
            EntityTable table = tables.get(i);
            if (table.name().equals(named.name)) {
                tables.set(i, new EntityTable(table.name(), table.key(), table.optional(), delete.text("sql")));
            }
        }
    }

    private boolean isCacheable(EntityDraft entity) {
        if (cacheMode == SharedCacheMode.ALL || cacheMode == SharedCacheMode.NONE) {
            return cacheMode == SharedCacheMode.ALL;
        }
        for (EntityDraft above = entity; above != null; above = above.parent) {
            for (int i = above.classes.size() - 1; i >= 0; i--) {
                Annotated annotations = unit.annotated(above.classes.get(i));
                Cacheable cacheable = annotations.get(Cacheable.class);
                String usage = annotations.hibernate().text("Cache", "usage");
                if (cacheable != null || !usage.isEmpty()) {
                    return cacheable != null ? cacheable.value() : !usage.equals("NONE");
                }
            }
        }
        return cacheMode == SharedCacheMode.DISABLE_SELECTIVE;
    }

    private void checkDiscriminatorValues() {
        Map<String, EntityMapping> seen = new HashMap<>();
        for (EntityMapping entity : done.values()) {
            Object value = entity.discriminatorValue();
            EntityMapping rival = value == null || entity.isAbstract()
                    ? null
                    : seen.put(entity.root().name() + " " + value, entity);
            if (rival != null) {
                unit.faults.add(
                        entity.type(),
                        "has the discriminator value '" + value + "', as does " + rival.name()
                                + ". Give each its own.");
            }
        }
    }
}
