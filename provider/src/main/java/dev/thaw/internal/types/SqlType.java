package dev.thaw.internal.types;

import java.sql.Types;

/** The kinds of column, whatever a database calls them. */
public enum SqlType {
    BOOLEAN(Types.BOOLEAN),
    TINYINT(Types.TINYINT),
    SMALLINT(Types.SMALLINT),
    INTEGER(Types.INTEGER),
    BIGINT(Types.BIGINT),
    REAL(Types.REAL),
    DOUBLE(Types.DOUBLE),
    DECIMAL(Types.NUMERIC),
    CHAR(Types.CHAR),
    VARCHAR(Types.VARCHAR),
    CLOB(Types.CLOB),
    BINARY(Types.BINARY),
    VARBINARY(Types.VARBINARY),
    BLOB(Types.BLOB),
    DATE(Types.DATE),
    TIME(Types.TIME),
    TIME_WITH_ZONE(Types.TIME_WITH_TIMEZONE),
    TIMESTAMP(Types.TIMESTAMP),
    TIMESTAMP_WITH_ZONE(Types.TIMESTAMP_WITH_TIMEZONE),
    UUID(Types.OTHER),
    JSON(Types.OTHER),
    INET(Types.OTHER),
    /** One of a list of names, declared in the column where the database can. */
    ENUM(Types.VARCHAR),
    /** One of a list of names, declared as a type of its own. */
    NAMED_ENUM(Types.OTHER),
    ARRAY(Types.ARRAY),
    OTHER(Types.OTHER);

    private final int jdbcCode;

    SqlType(int jdbcCode) {
        this.jdbcCode = jdbcCode;
    }

    /** The kind for a constant of {@link Types}. */
    public static SqlType ofJdbcCode(int code) {
        return switch (code) {
            case Types.BIT, Types.BOOLEAN -> BOOLEAN;
            case Types.TINYINT -> TINYINT;
            case Types.SMALLINT -> SMALLINT;
            case Types.INTEGER -> INTEGER;
            case Types.BIGINT -> BIGINT;
            case Types.REAL -> REAL;
            case Types.FLOAT, Types.DOUBLE -> DOUBLE;
            case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
            case Types.CHAR, Types.NCHAR -> CHAR;
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR -> VARCHAR;
            case Types.CLOB, Types.NCLOB -> CLOB;
            case Types.BINARY -> BINARY;
            case Types.VARBINARY, Types.LONGVARBINARY -> VARBINARY;
            case Types.BLOB -> BLOB;
            case Types.DATE -> DATE;
            case Types.TIME -> TIME;
            case Types.TIME_WITH_TIMEZONE -> TIME_WITH_ZONE;
            case Types.TIMESTAMP -> TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP_WITH_ZONE;
            case Types.ARRAY -> ARRAY;
            default -> OTHER;
        };
    }

    /** The constant of {@link Types}. */
    public int jdbcCode() {
        return jdbcCode;
    }

    public boolean isIntegral() {
        return this == TINYINT || this == SMALLINT || this == INTEGER || this == BIGINT;
    }

    public boolean isNumeric() {
        return isIntegral() || this == REAL || this == DOUBLE || this == DECIMAL;
    }

    public boolean isText() {
        return this == CHAR || this == VARCHAR || this == CLOB || this == ENUM || this == NAMED_ENUM;
    }

    public boolean isBinary() {
        return this == BINARY || this == VARBINARY || this == BLOB;
    }

    public boolean isTemporal() {
        return this == DATE
                || this == TIME
                || this == TIME_WITH_ZONE
                || this == TIMESTAMP
                || this == TIMESTAMP_WITH_ZONE;
    }
}
