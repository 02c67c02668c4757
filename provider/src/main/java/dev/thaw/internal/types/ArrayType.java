package dev.thaw.internal.types;

import dev.thaw.internal.types.Storage.Typing;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An array or a collection of basic values in one column. Its stored form is a list of stored elements. */
final class ArrayType implements BasicType {
    private final Class<?> javaType;
    private final BasicType element;
    private final Typing typing;
    private final ColumnType column;

    private final boolean standsAlone;

    ArrayType(Class<?> javaType, BasicType element, Typing typing, boolean standsAlone) {
        this.standsAlone = standsAlone;
        this.javaType = javaType;
        this.element = element;
        this.typing = typing;
        this.column = new ColumnType(SqlType.ARRAY, 0, 0, element, "", false);
    }

    static boolean canBuild(Class<?> type) {
        return type.isArray()
                || type == List.class
                || type == Collection.class
                || type == Set.class
                || type == SortedSet.class;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public Class<?> storedType() {
        return List.class;
    }

    @Override
    public ColumnType columnType() {
        return column;
    }

    @Override
    public boolean isPlain() {
        return false;
    }

    @Override
    public boolean isMutable() {
        return true;
    }

    private static List<@Nullable Object> elements(Object value) {
        if (value instanceof Collection<?> collection) {
            return new ArrayList<>(collection);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            elements.add(Array.get(value, i));
        }
        return elements;
    }

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        List<@Nullable Object> stored = elements(value);
        stored.replaceAll(element::toStored);
        return stored;
    }

    @Override
    public @Nullable Object fromStored(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        List<@Nullable Object> values = elements(stored);
        values.replaceAll(element::fromStored);
        if (!javaType.isArray()) {
            return javaType == SortedSet.class
                    ? new TreeSet<>(values)
                    : javaType == Set.class ? new LinkedHashSet<>(values) : values;
        }
        if (javaType.getComponentType().isPrimitive() && values.contains(null)) {
            throw new PersistenceException("The database holds an array with a null, which does not fit a " + this);
        }
        Object array = Array.newInstance(javaType.getComponentType(), values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        if (value == null || stored == null) {
            return value == null && stored == null;
        }
        if (value instanceof Set<?>) {
            return value.equals(fromStored(stored));
        }
        List<@Nullable Object> values = elements(value);
        List<?> old = (List<?>) stored;
        boolean same = values.size() == old.size();
        for (int i = 0; same && i < old.size(); i++) {
            same = element.matches(values.get(i), old.get(i));
        }
        return same;
    }

    @Override
    public @Nullable Object read(ResultSet row, int index) throws SQLException {
        if (typing == Typing.TEXT) {
            String json = row.getString(index);
            return json == null ? null : JsonArrays.parse(json, element.storedType());
        }
        java.sql.Array array = row.getArray(index);
        if (array == null) {
            return null;
        }
        List<@Nullable Object> stored = new ArrayList<>();
        try (ResultSet elements = array.getResultSet()) {
            while (elements.next()) {
                stored.add(element.read(elements, 2));
            }
        }
        return stored;
    }

    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object stored) throws SQLException {
        if (typing == Typing.TEXT) {
            statement.setString(index, stored == null ? null : JsonArrays.format((List<?>) stored));
        } else if (stored == null) {
            statement.setNull(index, Types.ARRAY);
        } else if (typing == Typing.OBJECTS) {
            statement.setObject(index, ((List<?>) stored).toArray());
        } else if (standsAlone && !element.columnType().kind().isBinary()) {
            statement.setArray(
                    index, statement.getConnection().createArrayOf(elementTypeName(), ((List<?>) stored).toArray()));
        } else {
            statement.setObject(index, literal((List<?>) stored), Types.OTHER);
        }
    }

    private String elementTypeName() {
        SqlType kind = element.columnType().kind();
        return switch (kind) {
            case TINYINT -> "smallint";
            case REAL -> "float4";
            case DOUBLE -> "float8";
            case DECIMAL -> "numeric";
            case CHAR, ENUM -> "varchar";
            case TIMESTAMP_WITH_ZONE -> "timestamptz";
            default -> kind.name().toLowerCase(Locale.ROOT);
        };
    }

    /** Without a type, so that it fits {@code text[]} as well as {@code varchar[]}. */
    private static String literal(List<?> stored) {
        StringJoiner literal = new StringJoiner(",", "{", "}");
        for (Object value : stored) {
            String text = value instanceof byte[] bytes
                    ? "\\x" + HexFormat.of().formatHex(bytes)
                    : value instanceof LocalDateTime time ? TimeTypes.text(time) : String.valueOf(value);
            literal.add(
                    value == null ? "NULL" : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return literal.toString();
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
