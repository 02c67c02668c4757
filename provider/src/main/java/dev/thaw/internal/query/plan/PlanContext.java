package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.support.Suggestions;
import dev.thaw.internal.types.TypeResolver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What all plans of a unit are made from. */
public record PlanContext(
        RuntimeModel model,
        Dialect dialect,
        QuerySyntax syntax,
        TypeResolver types,
        ClassLoader loader,
        boolean strict) {
    Mappings mappings() {
        return model.mappings();
    }

    /** Null if there is no such class. A nested class may be named with a dot. It is not initialized. */
    @Nullable
    Class<?> findClass(String name) {
        StringBuilder binary = new StringBuilder(name);
        for (int dot = name.length(); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
            if (dot < name.length()) {
                binary.setCharAt(dot, '$');
            }
            Class<?> found = load(binary.toString(), loader);
            if (found == null) {
                found = load(binary.toString(), Thread.currentThread().getContextClassLoader());
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static @Nullable Class<?> load(String name, @Nullable ClassLoader from) {
        try {
            return Class.forName(name, false, from);
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }

    /** By entity name or class name. */
    @Nullable
    EntityMapping findEntity(String name) {
        EntityMapping named = mappings().find(name);
        if (named != null || name.indexOf('.') < 0) {
            return named;
        }
        for (EntityMapping entity : mappings().entities()) {
            if (name.equals(entity.type().getName())
                    || name.equals(entity.type().getCanonicalName())) {
                return entity;
            }
        }
        return null;
    }

    EntityMapping entity(String name, int at) {
        EntityMapping entity = findEntity(name);
        if (entity != null) {
            return entity;
        }
        List<String> names = new ArrayList<>();
        for (EntityMapping known : mappings().entities()) {
            if (known.type().getSimpleName().equals(name)) {
                throw new InvalidQueryException(
                        "There is no entity named '" + name + "'. The class of that name is the entity '" + known
                                + "'.",
                        at);
            }
            names.add(known.name());
        }
        throw new InvalidQueryException(
                "There is no entity named '" + name + "'."
                        + Suggestions.didYouMean(name.substring(name.lastIndexOf('.') + 1), names),
                at);
    }
}
