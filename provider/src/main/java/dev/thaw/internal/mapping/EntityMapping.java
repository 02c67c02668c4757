package dev.thaw.internal.mapping;

import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entity class. There is one instance per class and unit, so it is compared by identity.
 *
 * @param attributes every attribute, id and version included. It starts with the very attributes of the parent
 * @param tables every table that holds part of an instance, in the order of insertion. It starts with the parent's
 *     tables, except under table-per-class, where it has the entity's own table alone, or none if it is abstract
 * @param discriminatorValue in stored form
 * @param callbacks inherited and default ones included, in the order of calling
 * @param cacheable whether the shared cache may hold it, with the unit's cache mode applied
 */
public record EntityMapping(
        String name,
        Class<?> type,
        @Nullable EntityMapping parent,
        Hierarchy hierarchy,
        List<Attribute> attributes,
        List<EntityTable> tables,
        @Nullable Object discriminatorValue,
        List<Callback> callbacks,
        boolean dynamicInsert,
        boolean dynamicUpdate,
        boolean cacheable) {

    public EntityMapping root() {
        return parent == null ? this : parent.root();
    }

    public Identifier id() {
        return hierarchy.id();
    }

    public @Nullable Attribute version() {
        return hierarchy.version();
    }

    public boolean isAbstract() {
        return Modifier.isAbstract(type.getModifiers());
    }

    public @Nullable Attribute attribute(String name) {
        return Attribute.named(name, attributes);
    }

    /** The attributes that the parent entity lacks. */
    public List<Attribute> ownAttributes() {
        return attributes.subList(parent == null ? 0 : parent.attributes.size(), attributes.size());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return type.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
