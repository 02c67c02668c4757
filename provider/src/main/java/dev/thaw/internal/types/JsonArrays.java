package dev.thaw.internal.types;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Flat JSON arrays of stored values, for databases without an array type. They must work without a JSON library. */
final class JsonArrays {
    private final String json;
    private int position;

    private JsonArrays(String json) {
        this.json = json;
    }

    static String format(List<?> values) {
        StringJoiner array = new StringJoiner(",", "[", "]");
        for (Object value : values) {
            array.add(isBare(value) ? String.valueOf(value) : quote(text(requireNonNull(value))));
        }
        return array.toString();
    }

    private static boolean isBare(@Nullable Object value) {
        if (value instanceof Number number) {
            return !(value instanceof BigDecimal || value instanceof BigInteger)
                    && Double.isFinite(number.doubleValue());
        }
        return value == null || value instanceof Boolean;
    }

    private static String text(Object value) {
        if (value instanceof LocalDateTime time) {
            // Hibernate moves the elements of a JSON array, unlike a column, from the JVM's zone to UTC.
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                    time.atZone(ZoneId.systemDefault()).withZoneSameInstant(ZoneOffset.UTC));
        }
        if (value instanceof LocalTime time) {
            return TimeTypes.text(time);
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    static List<@Nullable Object> parse(String json, Class<?> elementType) throws SQLException {
        try {
            return new JsonArrays(json).elements(elementType);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException | DateTimeException e) {
            throw new SQLDataException(
                    "The column does not hold a JSON array of " + elementType.getSimpleName(), "22018", e);
        }
    }

    private List<@Nullable Object> elements(Class<?> type) {
        List<@Nullable Object> values = new ArrayList<>();
        expect('[');
        while (peek() != ']') {
            if (!values.isEmpty()) {
                expect(',');
            }
            String text = peek() == '"' ? quoted() : bare();
            values.add(text == null ? null : value(text, type));
        }
        return values;
    }

    private char peek() {
        while (Character.isWhitespace(json.charAt(position))) {
            position++;
        }
        return json.charAt(position);
    }

    private void expect(char c) {
        if (peek() != c) {
            throw new IllegalArgumentException("Expected " + c + " at position " + position);
        }
        position++;
    }

    private @Nullable String bare() {
        int start = position;
        while (",]".indexOf(json.charAt(position)) < 0) {
            position++;
        }
        String text = json.substring(start, position).strip();
        if (text.startsWith("[") || text.startsWith("{")) {
            throw new IllegalArgumentException("Nested value at position " + start);
        }
        return text.equals("null") ? null : text;
    }

    private String quoted() {
        StringBuilder text = new StringBuilder();
        position++;
        for (char c = json.charAt(position++); c != '"'; c = json.charAt(position++)) {
            if (c != '\\') {
                text.append(c);
            } else if (json.charAt(position) == 'u') {
                text.append((char) HexFormat.fromHexDigits(json, position + 1, position + 5));
                position += 5;
            } else {
                text.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(json.charAt(position++))));
            }
        }
        return text.toString();
    }

    private static Object value(String text, Class<?> type) {
        return switch (type.getSimpleName()) {
            case "String" -> text;
            case "Boolean" -> text.equals("true") || text.equals("1");
            case "Double" -> Double.valueOf(text);
            case "Float" -> Float.valueOf(text);
            case "UUID" -> UUID.fromString(text);
            case "byte[]" -> HexFormat.of().parseHex(text);
            case "LocalDate" -> LocalDate.parse(text);
            case "LocalTime" -> LocalTime.parse(text);
            case "Instant" -> OffsetDateTime.parse(text).toInstant();
            case "LocalDateTime" ->
                LocalDateTime.ofInstant(LocalDateTime.parse(text).toInstant(ZoneOffset.UTC), ZoneId.systemDefault());
            default -> Numbers.convert(new BigDecimal(text), type);
        };
    }
}
