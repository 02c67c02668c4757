package dev.thaw.internal.types;

import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Locale;
import java.util.UUID;

/** The Java classes of the columns of native SQL, as Hibernate returns them. */
final class NativeColumns {
    private NativeColumns() {}

    static Class<?> javaType(ResultSetMetaData columns, int index) throws SQLException {
        String name = columns.getColumnTypeName(index).toLowerCase(Locale.ROOT);
        return switch (name) {
            case "uuid" -> UUID.class;
            case "json", "jsonb" -> String.class;
            case "timestamptz" -> Instant.class;
            case "timetz" -> OffsetTime.class;
            case "money" -> Object.class;
            case "year" -> LocalDate.class;
            default -> byCode(columns, index, name.contains("unsigned"));
        };
    }

    private static Class<?> byCode(ResultSetMetaData columns, int index, boolean unsigned) throws SQLException {
        return switch (columns.getColumnType(index)) {
            case Types.BOOLEAN -> Boolean.class;
            case Types.BIT -> columns.getPrecision(index) <= 1 ? Boolean.class : Object.class;
            case Types.TINYINT -> unsigned ? Short.class : Byte.class;
            case Types.SMALLINT -> unsigned ? Integer.class : Short.class;
            case Types.INTEGER -> unsigned ? Long.class : Integer.class;
            case Types.BIGINT -> Long.class;
            case Types.REAL -> Float.class;
            case Types.FLOAT -> columns.getPrecision(index) <= 24 ? Float.class : Double.class;
            case Types.DOUBLE -> Double.class;
            case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
            case Types.CHAR, Types.NCHAR -> columns.getPrecision(index) == 1 ? Character.class : String.class;
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB ->
                String.class;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> byte[].class;
            case Types.DATE -> LocalDate.class;
            case Types.TIME -> LocalTime.class;
            case Types.TIMESTAMP -> LocalDateTime.class;
            case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
            case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
            default -> Object.class;
        };
    }
}
