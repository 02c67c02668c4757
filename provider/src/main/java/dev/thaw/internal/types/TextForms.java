package dev.thaw.internal.types;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serial;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.TimeZone;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** The built-in types that are stored as text or as bytes. */
final class TextForms {
    private TextForms() {}

    /** The default length of the type's text, or zero if it has no text form. */
    static int lengthOf(Class<?> type) {
        return switch (type.getName()) {
            case "java.lang.Character" -> 1;
            case "java.util.Currency" -> 3;
            case "java.time.ZoneOffset" -> 6;
            case "[C",
                    "[Ljava.lang.Character;",
                    "java.util.Locale",
                    "java.time.ZoneId",
                    "java.util.TimeZone",
                    "java.net.URL",
                    "java.lang.Class",
                    "java.sql.Clob",
                    "java.sql.NClob" -> TypeRequest.DEFAULT_LENGTH;
            default -> 0;
        };
    }

    static BasicType over(BasicType text, Class<?> type, ClassLoader loader) {
        return switch (type.getName()) {
            case "java.lang.Character" -> of(Character.class, text, Object::toString, TextForms::character);
            case "[C" -> of(char[].class, text, String::new, String::toCharArray);
            case "[Ljava.lang.Character;" -> of(Character[].class, text, TextForms::joined, TextForms::characters);
            case "java.util.Currency" ->
                of(Currency.class, text, Currency::getCurrencyCode, code -> Currency.getInstance(code.strip()));
            case "java.util.Locale" -> of(Locale.class, text, Locale::toString, TextForms::locale);
            case "java.time.ZoneOffset" ->
                of(ZoneOffset.class, text, ZoneOffset::getId, id -> ZoneOffset.of(id.strip()));
            case "java.time.ZoneId" -> of(ZoneId.class, text, ZoneId::getId, id -> ZoneId.of(id.strip()));
            case "java.util.TimeZone" ->
                of(TimeZone.class, text, TimeZone::getID, id -> TimeZone.getTimeZone(id.strip()));
            case "java.net.URL" -> of(URL.class, text, URL::toExternalForm, TextForms::url);
            case "java.net.URI" -> of(URI.class, text, URI::toString, URI::new);
            case "java.lang.Class" ->
                of(
                        Class.class,
                        text,
                        value -> ((Class<?>) value).getName(),
                        name -> Class.forName(name.strip(), false, loader));
            case "java.sql.Clob" -> of(Clob.class, text, TextForms::content, TextClob::new);
            case "java.sql.NClob" -> of(NClob.class, text, TextForms::content, TextClob::new);
            default ->
                throw new IllegalArgumentException(type.getName() + " has no text form. Use an AttributeConverter");
        };
    }

    static <A> BasicType of(
            Class<A> type, BasicType text, MappedType.Step<A, String> down, MappedType.Step<String, ? extends A> up) {
        return new MappedType<>(type, String.class, text, down, up);
    }

    static BasicType overBytes(BasicType bytes, Class<?> type) {
        if (type == Blob.class) {
            return new MappedType<>(Blob.class, byte[].class, bytes, TextForms::content, SerialBlob::new);
        }
        if (type == InetAddress.class) {
            return new MappedType<>(
                    InetAddress.class, byte[].class, bytes, InetAddress::getAddress, InetAddress::getByAddress);
        }
        return new MappedType<>(Byte[].class, byte[].class, bytes, TextForms::unboxed, TextForms::boxed);
    }

    /** The text must be an address: a name would be looked up. */
    static InetAddress address(String text) throws IOException {
        int mask = text.indexOf('/');
        String address = mask < 0 ? text : text.substring(0, mask);
        if (address.contains(":")) {
            return InetAddress.getByName("[" + address + "]");
        }
        String[] parts = address.split("\\.", -1);
        byte[] bytes = new byte[parts.length];
        for (int i = 0; i < parts.length; i++) {
            bytes[i] = (byte) Integer.parseInt(parts[i]);
        }
        return InetAddress.getByAddress(bytes);
    }

    @SuppressWarnings("deprecation") // since Java 20; but URI refuses text that a stored URL may hold
    private static URL url(String text) throws IOException {
        return new URL(text);
    }

    /** Some databases strip the padding of a fixed-width column, and a blank with it. */
    private static Character character(String text) {
        if (text.length() > 1 && !text.substring(1).isBlank()) {
            throw new IllegalArgumentException("'" + text + "' is more than one character");
        }
        return text.isEmpty() ? ' ' : text.charAt(0);
    }

    private static String joined(Character[] characters) {
        StringBuilder text = new StringBuilder();
        for (Character character : characters) {
            text.append(requireNonNull(character, "it has a null element").charValue());
        }
        return text.toString();
    }

    private static Character[] characters(String text) {
        Character[] characters = new Character[text.length()];
        Arrays.setAll(characters, text::charAt);
        return characters;
    }

    private static byte[] unboxed(Byte[] boxed) {
        byte[] bytes = new byte[boxed.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = requireNonNull(boxed[i], "it has a null element");
        }
        return bytes;
    }

    private static Byte[] boxed(byte[] bytes) {
        Byte[] boxed = new Byte[bytes.length];
        Arrays.setAll(boxed, i -> bytes[i]);
        return boxed;
    }

    /** The inverse of {@link Locale#toString()}: language_COUNTRY_variant_#Script_extensions. Also takes a language tag. */
    @SuppressWarnings("deprecation") // the constructor, since Java 19; its replacement is not in Java 17
    private static Locale locale(String stored) {
        String text = stored.strip();
        int hash = text.indexOf('#');
        if (hash < 0 && text.contains("-") && !text.contains("_")) {
            return Locale.forLanguageTag(text);
        }
        String[] parts = (hash < 0 ? text : text.substring(0, Math.max(0, hash - 1))).split("_", 3);
        Locale plain = new Locale(parts[0], parts.length > 1 ? parts[1] : "", parts.length > 2 ? parts[2] : "");
        if (hash < 0 || plain.toString().equals(text)) {
            return plain;
        }
        String rest = text.substring(hash + 1).replace('_', '-');
        boolean hasScript = rest.length() >= 4 && rest.charAt(1) != '-';
        Locale.Builder builder = new Locale.Builder().setLocale(plain).setScript(hasScript ? rest.substring(0, 4) : "");
        String extensions = hasScript ? rest.substring(4) : "-" + rest;
        return Locale.forLanguageTag(builder.build().toLanguageTag() + extensions);
    }

    private static String content(Clob clob) throws SQLException {
        int length = Math.toIntExact(clob.length());
        return length == 0 ? "" : clob.getSubString(1, length);
    }

    private static byte[] content(Blob blob) throws SQLException {
        int length = Math.toIntExact(blob.length());
        return length == 0 ? new byte[0] : blob.getBytes(1, length);
    }

    private static final class TextClob extends SerialClob implements NClob {
        @Serial
        private static final long serialVersionUID = 1;

        TextClob(String text) throws SQLException {
            super(text.toCharArray());
        }

        @Override
        public InputStream getAsciiStream() throws SQLException {
            return new ByteArrayInputStream(content(this).getBytes(StandardCharsets.US_ASCII));
        }
    }
}
