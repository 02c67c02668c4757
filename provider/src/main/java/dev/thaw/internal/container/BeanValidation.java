package dev.thaw.internal.container;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.source.ClassNames;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Validates entities. A validator factory is slow to build, so the default one waits for the first write. */
final class BeanValidation implements EntityValidation {
    private final Map<Event, Class<?>[]> groups = new EnumMap<>(Event.class);
    private final Map<Class<?>, Set<String>> associations = new HashMap<>();
    private final Map<Class<?>, Boolean> constrained = new ConcurrentHashMap<>();
    private final ClassLoader loader;
    private final boolean ownsFactory;
    private volatile @Nullable ValidatorFactory factory;

    private BeanValidation(Settings settings, Mappings mappings, ClassLoader loader) {
        this.loader = loader;
        factory = Jndi.resolve(settings, Settings.VALIDATION_FACTORY, ValidatorFactory.class);
        ownsFactory = factory == null;
        groups.put(Event.PERSIST, groups(settings, "pre-persist", loader, Default.class));
        groups.put(Event.UPDATE, groups(settings, "pre-update", loader, Default.class));
        groups.put(Event.REMOVE, groups(settings, "pre-remove", loader));
        for (EntityMapping entity : mappings.entities()) {
            noteAssociations(entity.type(), entity.attributes());
        }
    }

    static EntityValidation create(Settings settings, Mappings mappings, ClassLoader loader, boolean required) {
        BeanValidation validation = new BeanValidation(settings, mappings, loader);
        if (required) {
            validation.factory();
        }
        return validation;
    }

    private static Class<?>[] groups(Settings settings, String event, ClassLoader loader, Class<?>... fallback) {
        String key = "jakarta.persistence.validation.group." + event;
        Object value = settings.value(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Class<?>[] classes) {
            return classes.clone();
        }
        List<Class<?>> groups = new ArrayList<>();
        for (String name : settings.get(key, "").split(",", -1)) {
            if (!name.isBlank()) {
                Class<?> group = ClassNames.find(name.strip(), loader);
                if (group == null || !group.isInterface()) {
                    throw settings.invalid(
                            key, "a list of interfaces on the class path, which " + name.strip() + " is not");
                }
                groups.add(group);
            }
        }
        return groups.toArray(new Class<?>[0]);
    }

    private void noteAssociations(Class<?> owner, List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            Value value = attribute.value() instanceof Plural plural ? plural.element() : attribute.value();
            if (value instanceof ToOne) {
                associations.computeIfAbsent(owner, type -> new HashSet<>()).add(attribute.name());
            } else if (value instanceof EmbeddedValue embedded) {
                noteAssociations(embedded.type(), embedded.attributes());
            }
        }
    }

    private ValidatorFactory factory() {
        ValidatorFactory known = factory;
        return known == null ? buildFactory() : known;
    }

    private synchronized ValidatorFactory buildFactory() {
        ValidatorFactory built = factory;
        if (built != null) {
            return built;
        }
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            built = Validation.buildDefaultValidatorFactory();
            factory = built;
            return built;
        } catch (ValidationException e) {
            throw new PersistenceException(
                    "Bean Validation cannot start: " + e.getMessage() + ". Repair it, or set "
                            + Settings.VALIDATION_MODE + " to NONE",
                    e);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    @Override
    public void validate(Event event, Object entity, BiPredicate<Object, String> isLoaded) {
        Class<?>[] eventGroups = requireNonNull(groups.get(event));
        if (eventGroups.length == 0 || !constrained.computeIfAbsent(entity.getClass(), this::hasConstraints)) {
            return;
        }
        Set<ConstraintViolation<Object>> violations = factory()
                .usingContext()
                .traversableResolver(new LoadedState(isLoaded))
                .getValidator()
                .validate(entity, eventGroups);
        if (!violations.isEmpty()) {
            Set<String> lines = new TreeSet<>();
            for (ConstraintViolation<Object> violation : violations) {
                lines.add((violation.getPropertyPath() + " " + violation.getMessage()).strip());
            }
            throw new ConstraintViolationException(
                    "Cannot " + event.name().toLowerCase(Locale.ROOT) + " this "
                            + entity.getClass().getName() + ": " + String.join("; ", lines),
                    violations);
        }
    }

    private boolean hasConstraints(Class<?> type) {
        return factory().getValidator().getConstraintsForClass(type).isBeanConstrained();
    }

    @Override
    public synchronized void close() {
        ValidatorFactory built = factory;
        if (ownsFactory && built != null) {
            built.close();
        }
    }

    /** Keeps the validator from loading anything, and from following associations. */
    private final class LoadedState implements TraversableResolver {
        private final BiPredicate<Object, String> isLoaded;

        LoadedState(BiPredicate<Object, String> isLoaded) {
            this.isLoaded = isLoaded;
        }

        @Override
        public boolean isReachable(
                @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
            return owner == null || property.getName() == null || isLoaded.test(owner, property.getName());
        }

        @Override
        public boolean isCascadable(
                @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
            // A proxy's class is a subclass of the mapped one.
            for (Class<?> type = owner == null ? null : owner.getClass(); type != null; type = type.getSuperclass()) {
                Set<String> names = associations.get(type);
                if (names != null) {
                    return !names.contains(property.getName());
                }
            }
            return true;
        }
    }
}
