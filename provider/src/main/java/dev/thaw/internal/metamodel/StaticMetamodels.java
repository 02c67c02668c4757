package dev.thaw.internal.metamodel;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.StaticMetamodel;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Fills the static fields of the {@code X_} classes. Where a unit has none, the metamodel is not even built. */
public final class StaticMetamodels {
    private final EntityManagerFactory factory;
    private @Nullable Map<String, Object> namedThings;

    private StaticMetamodels(EntityManagerFactory factory) {
        this.factory = factory;
    }

    /** The factory must be able to give its metamodel, named queries and named graphs. */
    public static void fill(Mappings mappings, EntityManagerFactory factory) {
        Set<Class<?>> managed = new HashSet<>();
        for (EntityMapping entity : mappings.entities()) {
            collect(entity.type(), entity.ownAttributes(), mappings, managed);
        }
        StaticMetamodels filler = new StaticMetamodels(factory);
        for (Class<?> type : managed) {
            Class<?> companion = companionOf(type);
            if (companion != null) {
                filler.fill(companion, (ManagedModel<?>) factory.getMetamodel().managedType(type));
            }
        }
    }

    private static void collect(Class<?> type, List<Attribute> attributes, Mappings mappings, Set<Class<?>> managed) {
        if (!managed.add(type)) {
            return;
        }
        managed.addAll(ManagedModels.mappedSuperclasses(type, attributes, mappings));
        for (Attribute attribute : attributes) {
            Value value = attribute.value();
            if (value instanceof Plural plural) {
                value = plural.element();
                if (plural.index() instanceof CollectionIndex.KeyColumns index
                        && index.key() instanceof EmbeddedValue key) {
                    collect(key.type(), key.attributes(), mappings, managed);
                }
            }
            if (value instanceof EmbeddedValue embedded) {
                collect(embedded.type(), embedded.attributes(), mappings, managed);
            }
        }
    }

    /** Generators put the companion of a nested class inside the companion of its outer class, or at the top level. */
    private static @Nullable Class<?> companionOf(Class<?> type) {
        String name = type.getName();
        Class<?> companion = load(name.concat("_"), type);
        if (companion == null && name.indexOf('$') >= 0) {
            companion = load(name.replace("$", "_$").concat("_"), type);
            if (companion == null) {
                String packagePrefix = name.substring(0, name.lastIndexOf('.') + 1);
                companion = load(packagePrefix.concat(type.getSimpleName()).concat("_"), type);
            }
        }
        return companion;
    }

    private static @Nullable Class<?> load(String name, Class<?> managed) {
        try {
            Class<?> candidate = Class.forName(name, false, managed.getClassLoader());
            StaticMetamodel marker = candidate.getAnnotation(StaticMetamodel.class);
            return marker != null && marker.value() == managed ? candidate : null;
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    private void fill(Class<?> companion, ManagedModel<?> type) {
        for (Field field : companion.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) || Modifier.isFinal(field.getModifiers())) {
                continue;
            }
            String name = field.getName();
            Object value = name.equals("class_") ? type : type.find(name);
            if (value == null && name.startsWith("_")) {
                value = namedThings().get(name);
            }
            if (value != null) {
                set(field, value);
            }
        }
    }

    private static void set(Field field, Object value) {
        if (!field.getType().isInstance(value)) {
            LoggerFactory.getLogger(StaticMetamodels.class)
                    .warn("{} stays null: its type does not fit {}. Generate the class again", field, value);
            return;
        }
        try {
            field.trySetAccessible();
            field.set(null, value);
        } catch (IllegalAccessException e) {
            throw new PersistenceException("Cannot set " + field + ": open its package to Thaw", e);
        }
    }

    /** The named queries and graphs, by the names of their fields. */
    private Map<String, Object> namedThings() {
        if (namedThings == null) {
            Map<String, Object> things = new HashMap<>();
            factory.getNamedEntityGraphs(Object.class).forEach((name, graph) -> things.put(fieldName(name), graph));
            factory.getNamedQueries(Object.class).forEach((name, query) -> things.put(fieldName(name) + "_", query));
            namedThings = things;
        }
        return namedThings;
    }

    private static String fieldName(String name) {
        StringBuilder field = new StringBuilder("_");
        name.codePoints().forEach(c -> field.appendCodePoint(Character.isJavaIdentifierPart(c) ? c : '_'));
        return field.toString();
    }
}
