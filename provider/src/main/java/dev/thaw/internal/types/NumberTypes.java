package dev.thaw.internal.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and booleans. Whole numbers are read as objects, because the typed getters of drivers cut off fractions. */
final class NumberTypes {
    private NumberTypes() {}

    /** Reads from a column of another type than the attribute's. */
    private static Number exactly(Object found, ResultSet row, int index, Class<?> target) throws SQLException {
        try {
            if (found instanceof Number number) {
                return Numbers.convert(number, target);
            }
            // Drivers report tinyint(1) as a boolean and year as a date; the number is still there.
            return Numbers.convert(
                    found instanceof String text ? new BigDecimal(text.strip()) : flagOrYear(found, row, index),
                    target);
        } catch (ArithmeticException | NumberFormatException e) {
            throw new SQLDataException(
                    "The value " + found + " of column " + row.getMetaData().getColumnName(index) + " does not fit a "
                            + target.getSimpleName() + ". Map it to a wider type",
                    "22003",
                    e);
        }
    }

    private static Number flagOrYear(Object found, ResultSet row, int index) throws SQLException {
        if (found instanceof Boolean flag
                && row.getMetaData().getColumnTypeName(index).startsWith("bool")) {
            return flag ? 1 : 0;
        }
        return row.getLong(index);
    }

    static boolean isTrue(String text) throws SQLException {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "y", "yes", "t", "true", "1" -> true;
            case "n", "no", "f", "false", "0", "" -> false;
            default -> throw new SQLDataException("The value '" + text + "' is not a boolean", "22018");
        };
    }

    static final class BooleanType extends PlainType {
        BooleanType() {
            super(Boolean.class, ColumnType.of(SqlType.BOOLEAN));
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            if (found == null || found instanceof Boolean) {
                return found;
            }
            // Drivers disagree about letters: one takes all text but "0" for true.
            return found instanceof String text ? isTrue(text) : row.getBoolean(index);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setBoolean(index, (Boolean) stored);
        }
    }

    static final class IntegerType extends PlainType {
        IntegerType(ColumnType column) {
            super(Integer.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            return found == null || found instanceof Integer ? found : exactly(found, row, index, Integer.class);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setInt(index, (Integer) stored);
        }
    }

    static final class LongType extends PlainType {
        LongType(ColumnType column) {
            super(Long.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            return found == null || found instanceof Long ? found : exactly(found, row, index, Long.class);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setLong(index, (Long) stored);
        }
    }

    /** A {@code Byte}, {@code Short} or {@code BigInteger}. */
    static final class WholeType extends PlainType {
        WholeType(Class<?> javaType, ColumnType column) {
            super(javaType, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            return found == null ? null : exactly(found, row, index, javaType());
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            if (stored instanceof BigInteger big) {
                statement.setBigDecimal(index, new BigDecimal(big));
            } else {
                statement.setShort(index, stored instanceof Byte small ? small : (Short) stored);
            }
        }
    }

    static final class DoubleType extends PlainType {
        DoubleType(ColumnType column) {
            super(Double.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            double value = row.getDouble(index);
            return value == 0 && row.wasNull() ? null : value;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setDouble(index, (Double) stored);
        }
    }

    static final class FloatType extends PlainType {
        FloatType(ColumnType column) {
            super(Float.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            return found == null || found instanceof Float ? found : exactly(found, row, index, Float.class);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setFloat(index, (Float) stored);
        }
    }

    static final class DecimalType extends PlainType {
        DecimalType(ColumnType column) {
            super(BigDecimal.class, column);
        }

        @Override
        public boolean matches(@Nullable Object value, @Nullable Object stored) {
            if (value == null || stored == null) {
                return value == null && stored == null;
            }
            return ((BigDecimal) value).compareTo((BigDecimal) stored) == 0;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return row.getBigDecimal(index);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setBigDecimal(index, (BigDecimal) stored);
        }
    }
}
