package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes columns to a constructor. The column types vary between databases, so each is read as its parameter's class. */
final class Constructions {
    private static final int UNFIT = -1;

    private Constructions() {}

    /** {@code declared} holds the class that a mapping gives for each column, or else {@code Object}. */
    static RowMapper mapper(Class<?> target, ResultColumns columns, int[] indexes, List<? extends Class<?>> declared)
            throws SQLException {
        List<Class<?>> given = new ArrayList<>();
        for (int i = 0; i < indexes.length; i++) {
            given.add(columns.type(indexes[i], declared.get(i)).javaType());
        }
        Constructor<?> constructor = choose(target, given);
        constructor.trySetAccessible();
        Class<?>[] parameters = constructor.getParameterTypes();
        List<RowValue> cells = new ArrayList<>();
        for (int i = 0; i < indexes.length; i++) {
            boolean fits = JavaTypes.boxed(parameters[i]).isAssignableFrom(given.get(i));
            cells.add(
                    ResultColumns.reader(indexes[i], columns.type(indexes[i], fits ? declared.get(i) : parameters[i])));
        }
        return new RowMapper(cells, values -> construct(constructor, values));
    }

    private static Constructor<?> choose(Class<?> target, List<Class<?>> given) {
        List<Constructor<?>> best = new ArrayList<>();
        int bestFit = UNFIT;
        for (Constructor<?> candidate : target.getDeclaredConstructors()) {
            if (candidate.getParameterCount() == given.size() && !candidate.isSynthetic()) {
                int fit = fit(candidate.getParameterTypes(), given);
                if (fit > bestFit) {
                    best.clear();
                    bestFit = fit;
                }
                if (fit == bestFit) {
                    best.add(candidate);
                }
            }
        }
        if (best.size() != 1) {
            throw new PersistenceException(target.getName() + " has "
                    + (best.isEmpty() ? "no constructor" : "several constructors") + " for the columns "
                    + given.stream().map(Class::getSimpleName).toList());
        }
        return best.get(0);
    }

    /** Higher is better. A constructor with a parameter that cannot hold its column is chosen only if it is alone. */
    private static int fit(Class<?>[] parameters, List<Class<?>> given) {
        int fit = 0;
        for (int i = 0; i < parameters.length; i++) {
            Class<?> parameter = JavaTypes.boxed(parameters[i]);
            Class<?> column = given.get(i);
            if (parameter.isAssignableFrom(column)) {
                fit += parameter == column ? 3 : 2;
            } else if (familyOf(parameter) == familyOf(column)) {
                fit += 1;
            } else {
                return UNFIT;
            }
        }
        return fit;
    }

    private static Class<?> familyOf(Class<?> type) {
        if (Date.class.isAssignableFrom(type) || Temporal.class.isAssignableFrom(type)) {
            return Temporal.class;
        }
        return Number.class.isAssignableFrom(type) ? Number.class : type == Character.class ? String.class : type;
    }

    private static Object construct(Constructor<?> constructor, @Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw new PersistenceException(constructor + " failed: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            List<String> classes = new ArrayList<>();
            for (Object value : values) {
                classes.add(value == null ? "null" : value.getClass().getSimpleName());
            }
            throw new PersistenceException("Cannot call " + constructor + " with " + classes, e);
        }
    }
}
