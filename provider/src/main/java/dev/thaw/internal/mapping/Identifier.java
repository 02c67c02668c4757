package dev.thaw.internal.mapping;

import java.util.List;

/**
 * The identity of an entity, seen from the entity and from the id object. Both have the same columns in the same order.
 *
 * @param attributes the entity's id attributes: basic, embedded or owning to-one
 * @param value the id object that {@code EntityManager.find} takes: basic, or embedded for an embedded id or an id class. Where the
 *     entity has a to-one id attribute, the id object has the {@code value} of the target's identifier in its place
 */
public record Identifier(Kind kind, List<Attribute> attributes, Value value) {
    public enum Kind {
        /** One {@code Id} attribute, basic or to-one. */
        SIMPLE,
        EMBEDDED,
        ID_CLASS
    }

    public List<Column> columns() {
        return value.columns();
    }

    /** The class of the id object, never primitive. */
    public Class<?> javaType() {
        return value instanceof EmbeddedValue embedded
                ? embedded.type()
                : ((BasicValue) value).type().javaType();
    }
}
