package dev.thaw.internal.types;

import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An enum, stored as its position, its name or its {@link EnumeratedValue}. */
final class EnumeratedType extends DerivedType {
    private final Object[] codes;
    private final Map<Object, Object> constants = new HashMap<>();

    /** {@code codes} has one value of the base type for each constant. */
    EnumeratedType(Class<?> javaType, BasicType base, Object[] codes) {
        super(javaType, base);
        this.codes = codes;
        Object[] all = javaType.getEnumConstants();
        for (int i = 0; i < all.length; i++) {
            Object other = constants.put(codes[i], all[i]);
            if (other != null) {
                throw new IllegalArgumentException("the constants " + other + " and " + all[i] + " of "
                        + javaType.getName() + " have the same @EnumeratedValue. Give each its own");
            }
        }
    }

    /** The field that is annotated {@link EnumeratedValue}. */
    static @Nullable Field valueField(Class<?> enumClass) {
        for (Field field : enumClass.getDeclaredFields()) {
            if (!field.isEnumConstant() && field.isAnnotationPresent(EnumeratedValue.class)) {
                return field;
            }
        }
        return null;
    }

    static Object valueOf(Field field, Object constant) {
        try {
            field.setAccessible(true);
            Object value = field.get(constant);
            if (value == null) {
                throw new IllegalArgumentException("the @EnumeratedValue of " + constant + " is null. Give it a value");
            }
            return value instanceof Character letter ? letter.toString() : value;
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("cannot read " + field + ". Open its package", e);
        }
    }

    @Override
    public boolean isMutable() {
        return false;
    }

    @Override
    public List<Object> allowedValues() {
        return List.of(codes);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // the codes are in the order of the constants
    @Nullable
    Object down(@Nullable Object value) {
        return value == null ? null : codes[((Enum<?>) javaType().cast(value)).ordinal()];
    }

    @Override
    @Nullable
    Object up(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Object constant = constantOf(value);
        if (constant == null) {
            throw new PersistenceException("The database holds '" + value + "', which is no constant of "
                    + javaType().getName() + ". Its values are " + Arrays.toString(codes));
        }
        return constant;
    }

    /** A fixed-width column pads the name. */
    private @Nullable Object constantOf(Object code) {
        Object constant = constants.get(code);
        return constant == null && code instanceof String name ? constants.get(name.strip()) : constant;
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return super.matches(value, stored) || (value != null && stored != null && value.equals(constantOf(stored)));
    }
}
