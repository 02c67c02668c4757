package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.mapping.Declarations.Declared;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects named queries, result mappings and graphs. One from a mapping file replaces an annotation of the same name. */
final class NamedDeclarations {
    private final Unit unit;
    private final Map<String, Declared<?>> byName = new LinkedHashMap<>();

    private NamedDeclarations(Unit unit) {
        this.unit = unit;
    }

    static Declarations collect(Unit unit) {
        NamedDeclarations found = new NamedDeclarations(unit);
        Set<Class<?>> classes = new LinkedHashSet<>(unit.metadata.classes());
        for (EntityDraft entity : unit.entities.values()) {
            classes.addAll(entity.classes);
        }
        for (Class<?> type : classes) {
            for (Annotation annotation : unit.metadata.annotations(type)) {
                found.add(annotation, type);
            }
        }
        for (Annotation annotation : unit.metadata.globals()) {
            found.add(annotation, null);
        }
        return new Declarations(
                found.all(NamedQuery.class),
                found.all(NamedNativeQuery.class),
                found.all(NamedStoredProcedureQuery.class),
                found.all(SqlResultSetMapping.class),
                found.all(NamedEntityGraph.class));
    }

    private void add(Annotation annotation, @Nullable Class<?> owner) {
        String key = key(annotation, owner);
        if (key == null) {
            return;
        }
        Declared<?> earlier = byName.get(key);
        boolean fromXml = owner == null || unit.metadata.isFromXml(annotation);
        boolean earlierFromXml = earlier != null && unit.metadata.isFromXml(earlier.annotation());
        if (earlier == null || fromXml) {
            byName.put(key, new Declared<>(annotation, owner));
        } else if (!earlierFromXml && !earlier.annotation().equals(annotation)) {
            unit.faults.add(
                    requireNonNull(owner),
                    "declares the " + key + ", as does " + Faults.describe(requireNonNull(earlier.owner()))
                            + ". Names are shared by the whole unit, so rename one.");
        }
    }

    private @Nullable String key(Annotation annotation, @Nullable Class<?> owner) {
        if (annotation instanceof NamedQuery query) {
            return "query '" + query.name() + "'";
        }
        if (annotation instanceof NamedNativeQuery query) {
            return "query '" + query.name() + "'";
        }
        if (annotation instanceof NamedStoredProcedureQuery procedure) {
            return "stored procedure query '" + procedure.name() + "'";
        }
        if (annotation instanceof SqlResultSetMapping mapping) {
            return "result set mapping '" + mapping.name() + "'";
        }
        if (annotation instanceof NamedEntityGraph graph) {
            EntityDraft entity = unit.entities.get(owner);
            return "entity graph '" + (graph.name().isEmpty() && entity != null ? entity.name : graph.name()) + "'";
        }
        return null;
    }

    private <A extends Annotation> List<Declared<A>> all(Class<A> type) {
        List<Declared<A>> all = new ArrayList<>();
        for (Declared<?> declared : byName.values()) {
            if (type.isInstance(declared.annotation())) {
                all.add(new Declared<>(type.cast(declared.annotation()), declared.owner()));
            }
        }
        return List.copyOf(all);
    }
}
