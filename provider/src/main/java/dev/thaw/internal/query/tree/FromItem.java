package dev.thaw.internal.query.tree;

import org.jspecify.annotations.Nullable;

/**
 * One declaration of a from clause. The list is flat, and an item may use the aliases of the items before it and of
 * enclosing queries. A correlated root is therefore not declared at all: its joins name the outer alias.
 */
public sealed interface FromItem {
    @Nullable
    String alias();

    /** An entity by entity name or class name. */
    record Range(String entity, @Nullable String alias, int at) implements FromItem {}

    /** A join along a path, which may be wrapped in a {@code Treat}. In text the path may turn out to name an entity. */
    record PathJoin(
            Kind kind,
            Expression path,
            @Nullable String alias,
            boolean fetch,
            @Nullable Expression on) implements FromItem {}

    /** A join to an entity by entity name or class name. */
    record EntityJoin(
            Kind kind,
            String entity,
            @Nullable String alias,
            @Nullable Expression on,
            int at) implements FromItem {}

    /** A subquery whose select aliases are its attributes. */
    record Derived(
            Kind kind,
            Statement.Retrieval query,
            @Nullable String alias,
            @Nullable Expression on,
            int at) implements FromItem {}

    enum Kind {
        INNER,
        LEFT,
        RIGHT,
        FULL,
        CROSS
    }
}
