package dev.thaw.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One result of a select clause. */
public sealed interface SelectItem {
    @Nullable
    String alias();

    record Single(Expression expression, @Nullable String alias) implements SelectItem {}

    /** A constructor result. Text gives the name of the class; Criteria gives the class as well. */
    record Construct(
            String className,
            @Nullable Class<?> type,
            List<SelectItem> arguments,
            @Nullable String alias,
            int at) implements SelectItem {}

    /** Several results in one container. A map's keys are the aliases of its items. */
    record Group(
            Container container,
            List<SelectItem> items,
            @Nullable String alias) implements SelectItem {}

    enum Container {
        ARRAY,
        TUPLE,
        LIST,
        MAP
    }
}
