package dev.thaw.internal.types;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * LOBs that live outside their row, which holds only their number. They are read with a statement, because the driver's
 * own way works only inside a transaction.
 */
final class LargeObjects {
    private static final String READ = "select lo_get(oid) from pg_largeobject_metadata where oid = cast(? as oid)";
    private static final long LARGEST_NUMBER = 0xFFFF_FFFFL;

    private LargeObjects() {}

    /** Also reads a column that holds the content itself. */
    private static byte @Nullable [] read(ResultSet row, int index) throws SQLException {
        Object found = row.getObject(index);
        if (found instanceof String text) {
            // A text column that is mapped as a LOB holds the number, unless something else filled it.
            byte[] content = isNumber(text) ? content(row, Long.parseLong(text)) : null;
            return content != null ? content : text.getBytes(StandardCharsets.UTF_8);
        }
        if (found instanceof Number number) {
            byte[] content = content(row, number.longValue());
            if (content == null) {
                throw new SQLException("The large object " + number + " does not exist", "42704");
            }
            return content;
        }
        return found == null ? null : row.getBytes(index);
    }

    private static boolean isNumber(String text) {
        return !text.isEmpty()
                && text.length() <= 10
                && text.chars().allMatch(c -> c >= '0' && c <= '9')
                && Long.parseLong(text) <= LARGEST_NUMBER;
    }

    private static byte @Nullable [] content(ResultSet row, long number) throws SQLException {
        try (PreparedStatement statement = row.getStatement().getConnection().prepareStatement(READ)) {
            statement.setLong(1, number);
            try (ResultSet result = statement.executeQuery()) {
                return result.next() ? result.getBytes(1) : null;
            }
        }
    }

    private static void write(PreparedStatement statement, int index, byte[] content) throws SQLException {
        statement.setBlob(index, new ByteArrayInputStream(content), content.length);
    }

    static final class Bytes extends TextTypes.BytesType {
        Bytes(ColumnType column) {
            super(column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return LargeObjects.read(row, index);
        }

        @Override
        int nullType() {
            return Types.BLOB;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            write(statement, index, (byte[]) stored);
        }
    }

    static final class Text extends PlainType {
        Text(ColumnType column) {
            super(String.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            byte[] content = LargeObjects.read(row, index);
            return content == null ? null : new String(content, StandardCharsets.UTF_8);
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            write(statement, index, ((String) stored).getBytes(StandardCharsets.UTF_8));
        }
    }
}
