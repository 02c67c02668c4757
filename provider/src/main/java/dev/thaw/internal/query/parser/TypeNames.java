package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.support.Suggestions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** The names that {@code CAST} takes: the specification's, Java's with or without a package, and Hibernate's. */
final class TypeNames {
    private static final Map<String, Class<?>> TYPES = new LinkedHashMap<>();

    static {
        for (Class<?> type : List.of(
                String.class,
                Integer.class,
                Long.class,
                Float.class,
                Double.class,
                Short.class,
                Byte.class,
                BigDecimal.class,
                BigInteger.class,
                Boolean.class,
                Character.class,
                LocalDate.class,
                LocalTime.class,
                LocalDateTime.class,
                Instant.class,
                OffsetDateTime.class,
                ZonedDateTime.class,
                OffsetTime.class,
                java.sql.Date.class,
                Time.class,
                Timestamp.class,
                UUID.class)) {
            TYPES.put(type.getSimpleName().toLowerCase(Locale.ROOT), type);
        }
        TYPES.put("int", Integer.class);
        TYPES.put("char", Character.class);
        TYPES.put("text", String.class);
        TYPES.put("varchar", String.class);
        TYPES.put("bigint", Long.class);
        TYPES.put("decimal", BigDecimal.class);
        TYPES.put("datetime", LocalDateTime.class);
        TYPES.put("binary", byte[].class);
    }

    private TypeNames() {}

    static Class<?> resolve(String name, int at) {
        if (name.equals("java.util.Date")) {
            return Timestamp.class;
        }
        String simple = name.startsWith("java.") ? name.substring(name.lastIndexOf('.') + 1) : name;
        Class<?> type = TYPES.get(simple.replace("_", "").toLowerCase(Locale.ROOT));
        if (type == null) {
            throw new InvalidQueryException(
                    "There is no type '" + name + "'." + Suggestions.didYouMean(simple, TYPES.keySet()), at);
        }
        return type;
    }
}
