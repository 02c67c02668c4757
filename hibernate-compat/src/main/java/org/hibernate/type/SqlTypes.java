package org.hibernate.type;

import java.sql.Types;

/** The codes for {@code JdbcTypeCode}: those of JDBC, then Hibernate's own. */
public final class SqlTypes {
    public static final int BIT = Types.BIT;
    public static final int TINYINT = Types.TINYINT;
    public static final int SMALLINT = Types.SMALLINT;
    public static final int INTEGER = Types.INTEGER;
    public static final int BIGINT = Types.BIGINT;
    public static final int FLOAT = Types.FLOAT;
    public static final int REAL = Types.REAL;
    public static final int DOUBLE = Types.DOUBLE;
    public static final int NUMERIC = Types.NUMERIC;
    public static final int DECIMAL = Types.DECIMAL;
    public static final int CHAR = Types.CHAR;
    public static final int VARCHAR = Types.VARCHAR;
    public static final int LONGVARCHAR = Types.LONGVARCHAR;
    public static final int DATE = Types.DATE;
    public static final int TIME = Types.TIME;
    public static final int TIMESTAMP = Types.TIMESTAMP;
    public static final int BINARY = Types.BINARY;
    public static final int VARBINARY = Types.VARBINARY;
    public static final int LONGVARBINARY = Types.LONGVARBINARY;
    public static final int OTHER = Types.OTHER;
    public static final int ARRAY = Types.ARRAY;
    public static final int BLOB = Types.BLOB;
    public static final int CLOB = Types.CLOB;
    public static final int BOOLEAN = Types.BOOLEAN;
    public static final int NCHAR = Types.NCHAR;
    public static final int NVARCHAR = Types.NVARCHAR;
    public static final int LONGNVARCHAR = Types.LONGNVARCHAR;
    public static final int NCLOB = Types.NCLOB;
    public static final int TIME_WITH_TIMEZONE = Types.TIME_WITH_TIMEZONE;
    public static final int TIMESTAMP_WITH_TIMEZONE = Types.TIMESTAMP_WITH_TIMEZONE;

    public static final int LONG32VARCHAR = 4001;
    public static final int LONG32VARBINARY = 4003;
    public static final int LONG32NVARCHAR = 4002;
    public static final int UUID = 3000;
    public static final int JSON = 3001;
    public static final int INET = 3002;
    public static final int TIMESTAMP_UTC = 3003;
    public static final int MATERIALIZED_BLOB = 3004;
    public static final int MATERIALIZED_CLOB = 3005;
    public static final int MATERIALIZED_NCLOB = 3006;
    public static final int INSTANT = 3008;
    public static final int LOCAL_DATE_TIME = 3009;
    public static final int LOCAL_DATE = 3010;
    public static final int LOCAL_TIME = 3011;
    public static final int OFFSET_DATE_TIME = 3012;
    public static final int JSON_ARRAY = 3018;
    public static final int ENUM = 6000;
    public static final int NAMED_ENUM = 6001;

    private SqlTypes() {}
}
