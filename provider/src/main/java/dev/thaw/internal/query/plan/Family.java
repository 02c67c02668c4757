package dev.thaw.internal.query.plan;

import dev.thaw.internal.types.BasicType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The classes whose values can be compared with each other. */
enum Family {
    NUMBER("a number"),
    TEXT("text"),
    BOOLEAN("a boolean"),
    TIME("a date or time"),
    OTHER("another type");

    private static final List<Class<?>> WIDEST_FIRST =
            List.of(Double.class, Float.class, BigDecimal.class, BigInteger.class, Long.class);

    final String description;

    Family(String description) {
        this.description = description;
    }

    static Family of(Class<?> type) {
        if (Number.class.isAssignableFrom(type)) {
            return NUMBER;
        }
        if (type == String.class || type == Character.class || type == char[].class) {
            return TEXT;
        }
        if (type == Boolean.class) {
            return BOOLEAN;
        }
        boolean time = Date.class.isAssignableFrom(type)
                || Calendar.class.isAssignableFrom(type)
                || Coercions.isZoned(type)
                || type == LocalDate.class
                || type == LocalDateTime.class
                || type == LocalTime.class
                || type == OffsetTime.class;
        return time ? TIME : OTHER;
    }

    /** Whether the attribute or its column is of this family. An unknown type is of all. */
    boolean has(@Nullable BasicType type) {
        return type == null
                || type.javaType() == Object.class
                || of(type.javaType()) == this
                || of(type.storedType()) == this;
    }

    static boolean areComparable(@Nullable BasicType a, @Nullable BasicType b) {
        if (a == null
                || b == null
                || a.javaType().isAssignableFrom(b.javaType())
                || b.javaType().isAssignableFrom(a.javaType())) {
            return true;
        }
        if (a.javaType().isEnum() && b.javaType().isEnum()) {
            return false;
        }
        for (Family family : values()) {
            if (family != OTHER && family.has(a) && family.has(b)) {
                return true;
            }
        }
        return a.storedType() == b.storedType();
    }

    /** Such as an enum by name and by ordinal. */
    static boolean areStoredApart(@Nullable BasicType a, @Nullable BasicType b) {
        return a != null && b != null && a.javaType() == b.javaType() && of(a.storedType()) != of(b.storedType());
    }

    /** The class of an arithmetic result, as the specification ranks them. */
    static Class<?> promote(Class<?> a, Class<?> b) {
        for (Class<?> type : WIDEST_FIRST) {
            if (a == type || b == type) {
                return type;
            }
        }
        return Integer.class;
    }

    static boolean isWhole(Class<?> type) {
        return type == Integer.class
                || type == Long.class
                || type == Short.class
                || type == Byte.class
                || type == BigInteger.class;
    }

    /** The class that SQL computes with: that of the column, where a converter or an enum is at work. */
    static Class<?> numberClass(BasicType type) {
        return !type.isConverted() && of(type.javaType()) == NUMBER ? type.javaType() : type.storedType();
    }
}
