package dev.thaw.internal.query.plan;

import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks and calls the constructor of a constructor result. */
final class Constructors {
    private static final List<Class<?>> WIDENING =
            List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);
    private static final int NO_MATCH = 1000;

    private Constructors() {}

    /** The closest match, or null if there is none. */
    static @Nullable Constructor<?> find(Class<?> type, List<Projection.Item> arguments) {
        Constructor<?> best = null;
        int least = NO_MATCH;
        for (Constructor<?> candidate :
                Modifier.isAbstract(type.getModifiers()) ? new Constructor<?>[0] : type.getDeclaredConstructors()) {
            if (candidate.getParameterCount() == arguments.size() && !candidate.isSynthetic()) {
                int cost = Modifier.isPublic(candidate.getModifiers()) ? 0 : 1;
                for (int i = 0; i < arguments.size(); i++) {
                    cost += 2 * cost(arguments.get(i), candidate.getParameterTypes()[i]);
                }
                if (cost < least && candidate.trySetAccessible()) {
                    best = candidate;
                    least = cost;
                }
            }
        }
        return best;
    }

    private static int cost(Projection.Item argument, Class<?> declared) {
        Class<?> parameter = JavaTypes.boxed(declared);
        Class<?> given = argument.javaType();
        if (parameter == given) {
            // A wrapper takes a null.
            return declared.isPrimitive() ? 1 : 0;
        }
        if (parameter.isAssignableFrom(given)) {
            return parameter == Object.class ? 3 : 2;
        }
        if (widens(given, parameter)) {
            return 3 + WIDENING.indexOf(parameter) - WIDENING.indexOf(given);
        }
        return argument.adaptsTo(parameter) ? 10 : NO_MATCH;
    }

    static boolean widens(Class<?> from, Class<?> to) {
        return WIDENING.contains(from) && WIDENING.indexOf(from) < WIDENING.indexOf(to);
    }

    static String describe(Class<?> type, List<Projection.Item> arguments) {
        StringJoiner given = new StringJoiner(", ", "(", ")");
        arguments.forEach(argument -> given.add(argument.javaType().getSimpleName()));
        StringJoiner offered = new StringJoiner(" and ", " It has ", ".").setEmptyValue("");
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            offered.add(Arrays.stream(constructor.getParameterTypes())
                    .map(Class::getSimpleName)
                    .collect(Collectors.joining(", ", "(", ")")));
        }
        return type.getName() + " has no constructor for " + given + "." + offered;
    }

    static Function<@Nullable Object[], Object> caller(Constructor<?> constructor) {
        Class<?>[] parameters = constructor.getParameterTypes();
        String name = constructor.getDeclaringClass().getName();
        return values -> {
            for (int i = 0; i < values.length; i++) {
                if (values[i] == null && parameters[i].isPrimitive()) {
                    throw new PersistenceException("Argument " + (i + 1) + " for the constructor of " + name
                            + " is null, but the parameter is a primitive " + parameters[i]);
                }
            }
            try {
                return constructor.newInstance(values);
            } catch (InvocationTargetException e) {
                throw new PersistenceException("The constructor of " + name + " failed: " + e.getCause(), e.getCause());
            } catch (ReflectiveOperationException | IllegalArgumentException e) {
                throw new PersistenceException(
                        "Cannot call the constructor of " + name + " with the query's values", e);
            }
        };
    }
}
