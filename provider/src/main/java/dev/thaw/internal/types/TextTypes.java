package dev.thaw.internal.types;

import dev.thaw.internal.types.Storage.Typing;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Text, bytes, UUIDs, and values that only the driver understands. */
final class TextTypes {
    private TextTypes() {}

    static final class StringType extends PlainType {
        StringType(ColumnType column) {
            super(String.class, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return row.getString(index);
        }

        @Override
        int nullType() {
            return Types.VARCHAR;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setString(index, (String) stored);
        }
    }

    /** Text that the database parses into a type of its own, such as JSON. */
    static final class ParsedTextType extends PlainType {
        private final Typing typing;

        ParsedTextType(ColumnType column, Typing typing) {
            super(String.class, column);
            this.typing = typing;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return row.getString(index);
        }

        @Override
        int nullType() {
            return typing == Typing.INFERRED ? Types.OTHER : Types.VARCHAR;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            switch (typing) {
                case OBJECTS -> statement.setBytes(index, ((String) stored).getBytes(StandardCharsets.UTF_8));
                case INFERRED -> statement.setObject(index, stored, Types.OTHER);
                case TEXT -> statement.setString(index, (String) stored);
            }
        }
    }

    static class BytesType extends PlainType {
        BytesType(ColumnType column) {
            super(byte[].class, column);
        }

        @Override
        public boolean isPlain() {
            return false;
        }

        @Override
        public boolean isMutable() {
            return true;
        }

        @Override
        public @Nullable Object toStored(@Nullable Object value) {
            return value == null ? null : ((byte[]) value).clone();
        }

        @Override
        public @Nullable Object fromStored(@Nullable Object stored) {
            return toStored(stored);
        }

        @Override
        public boolean matches(@Nullable Object value, @Nullable Object stored) {
            return Arrays.equals((byte[]) value, (byte[]) stored);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return row.getBytes(index);
        }

        @Override
        int nullType() {
            return Types.VARBINARY;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setBytes(index, (byte[]) stored);
        }
    }

    /** Writes the form that its column has, and reads any of the three. */
    static final class UuidType extends PlainType {
        private static final int BYTES = 16;

        private final Typing typing;

        UuidType(ColumnType column, Typing typing) {
            super(UUID.class, column);
            this.typing = typing;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            if (found == null || found instanceof UUID) {
                return found;
            }
            if (found instanceof byte[] bytes && isBinaryForm(bytes)) {
                ByteBuffer buffer = ByteBuffer.wrap(bytes);
                return new UUID(buffer.getLong(), buffer.getLong());
            }
            String text =
                    found instanceof byte[] bytes ? new String(bytes, StandardCharsets.US_ASCII) : found.toString();
            try {
                return UUID.fromString(text.trim());
            } catch (IllegalArgumentException e) {
                throw new SQLDataException(
                        "The value of column " + row.getMetaData().getColumnName(index) + " is not a UUID", "22018", e);
            }
        }

        /** A wider binary column pads with zeros. */
        private static boolean isBinaryForm(byte[] bytes) {
            return bytes.length == BYTES || (bytes.length > BYTES && bytes[BYTES] == 0);
        }

        @Override
        int nullType() {
            return typing == Typing.TEXT ? Types.VARCHAR : super.nullType();
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            UUID uuid = (UUID) stored;
            SqlType kind = columnType().kind();
            if (kind.isBinary()) {
                ByteBuffer bytes = ByteBuffer.allocate(BYTES);
                bytes.putLong(uuid.getMostSignificantBits()).putLong(uuid.getLeastSignificantBits());
                statement.setBytes(index, bytes.array());
            } else if (kind.isText() || typing == Typing.TEXT) {
                statement.setString(index, uuid.toString());
            } else if (typing == Typing.INFERRED) {
                // Without a type, it also fits a column of text.
                statement.setObject(index, uuid.toString(), Types.OTHER);
            } else {
                statement.setObject(index, uuid);
            }
        }
    }

    /** Leaves everything to the driver. */
    static final class ObjectType extends PlainType {
        ObjectType() {
            super(Object.class, ColumnType.of(SqlType.OTHER));
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            Object found = row.getObject(index);
            return found instanceof java.sql.Array array ? array.getArray() : found;
        }

        @Override
        int nullType() {
            return Types.NULL;
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setObject(index, stored);
        }
    }
}
