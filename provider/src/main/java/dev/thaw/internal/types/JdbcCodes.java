package dev.thaw.internal.types;

import dev.thaw.internal.config.Settings;
import java.sql.JDBCType;
import java.sql.Types;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The JDBC type codes that a mapping or a setting may ask for, Hibernate's additions included. */
final class JdbcCodes {
    /** The length of the JDBC "long" types, as Hibernate creates them. */
    private static final int LONG_LENGTH = 32_600;

    private JdbcCodes() {}

    /** The kind of column for a code. The length that the code implies is set on the request. */
    static SqlType kindOf(int code, TypeRequest request) {
        switch (code) {
            case Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.LONGVARBINARY -> request.defaultLength(LONG_LENGTH);
            case 4001, 4002, 4003 -> request.defaultLength(ColumnType.UNBOUNDED);
            default -> {}
        }
        SqlType kind = switch (code) {
            case Types.FLOAT -> SqlType.REAL;
            case 3000 -> SqlType.UUID;
            case 3001, 3018 -> SqlType.JSON;
            case 3002 -> SqlType.INET;
            case 3003, 3008, 3012, 3014 -> SqlType.TIMESTAMP_WITH_ZONE;
            case 3004 -> SqlType.BLOB;
            case 3005, 3006 -> SqlType.CLOB;
            case 3007, 3013 -> SqlType.TIME_WITH_ZONE;
            case 3009 -> SqlType.TIMESTAMP;
            case 3010 -> SqlType.DATE;
            case 3011 -> SqlType.TIME;
            case 3015 -> SqlType.DECIMAL;
            case 4001, 4002 -> SqlType.VARCHAR;
            case 4003 -> SqlType.VARBINARY;
            case 6000 -> SqlType.ENUM;
            case 6001 -> SqlType.NAMED_ENUM;
            default -> SqlType.ofJdbcCode(code);
        };
        if (kind == SqlType.OTHER) {
            throw new IllegalArgumentException(
                    "the JDBC type code " + code + " is not supported. Use an AttributeConverter to a supported type");
        }
        return kind;
    }

    /** The kind of column that a setting names, by code or by name. */
    static @Nullable SqlType preferred(Settings settings, String key) {
        String text = settings.get(key);
        if (text == null) {
            return null;
        }
        try {
            return switch (text.toUpperCase(Locale.ROOT)) {
                case "UUID" -> SqlType.UUID;
                case "TIMESTAMP_UTC", "INSTANT" -> SqlType.TIMESTAMP_WITH_ZONE;
                case "DURATION" -> SqlType.DECIMAL;
                default -> kindOf(codeOf(text), new TypeRequest(Object.class));
            };
        } catch (IllegalArgumentException e) {
            throw settings.invalid(key, "the name or code of a supported JDBC type");
        }
    }

    private static int codeOf(String text) {
        return Character.isLetter(text.charAt(0))
                ? JDBCType.valueOf(text.toUpperCase(Locale.ROOT)).getVendorTypeNumber()
                : Integer.parseInt(text);
    }
}
