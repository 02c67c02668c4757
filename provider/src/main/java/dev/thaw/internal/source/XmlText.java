package dev.thaw.internal.source;

import jakarta.persistence.PersistenceException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The characters of an XML file, decoded by its byte-order mark or its declaration. The declaration is then blanked, so
 * that blank lines or a comment before it do no harm and every line keeps its number.
 *
 * @param damaged whether some bytes were not valid in the encoding, and became U+FFFD
 */
record XmlText(String content, Charset charset, boolean damaged) {
    private static final String DECLARATION = "<?xml";
    private static final String DOCTYPE = "<!DOCTYPE";

    static XmlText decode(byte[] bytes, String file) {
        Charset charset = markedCharset(bytes);
        if (charset == null) {
            charset = declaredCharset(new String(bytes, StandardCharsets.ISO_8859_1), file);
        }
        try {
            return new XmlText(
                    withoutProlog(
                            charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()),
                    charset,
                    false);
        } catch (CharacterCodingException e) {
            return new XmlText(withoutProlog(new String(bytes, charset)), charset, true);
        }
    }

    private static @Nullable Charset markedCharset(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start == 0x0000FEFF || start == 0xFFFE0000) {
            return Charset.forName(start == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (start >>> 16 == 0xFFFE || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return start >>> 8 == 0xEFBBBF ? StandardCharsets.UTF_8 : null;
    }

    private static Charset declaredCharset(String text, String file) {
        int start = firstMarkup(text);
        int end = text.startsWith(DECLARATION, start) ? text.indexOf("?>", start) : -1;
        String declaration = end < 0 ? "" : text.substring(start, end).replace('\'', '"');
        int key = declaration.indexOf("encoding");
        int open = key < 0 ? -1 : declaration.indexOf('"', key);
        int close = open < 0 ? -1 : declaration.indexOf('"', open + 1);
        String name = close < 0
                ? "UTF-8"
                : declaration.substring(open + 1, close).strip().toUpperCase(Locale.ROOT);
        if (name.startsWith("UTF")) {
            // The declaration could be read byte by byte, so the file is not UTF-16, whatever it says.
            return StandardCharsets.UTF_8;
        }
        try {
            // What Windows saves as EUC-KR is this superset of it.
            boolean korean = name.equals("EUC-KR") || name.equals("CP949") || name.equals("KS_C_5601-1987");
            return Charset.forName(korean ? "x-windows-949" : name);
        } catch (IllegalArgumentException e) {
            long line = text.substring(0, start).chars().filter(c -> c == '\n').count() + 1;
            throw new PersistenceException(file + ", line " + line + ": the encoding " + name + " is not known", e);
        }
    }

    private static String withoutProlog(String text) {
        int marks = 0;
        while (text.startsWith("\uFEFF", marks)) {
            marks++;
        }
        String rest = text.substring(marks);
        int start = firstMarkup(rest);
        if (rest.startsWith(DECLARATION, start) && rest.indexOf("?>", start) > 0) {
            rest = blank(rest, start, rest.indexOf("?>", start) + 2);
            start = firstMarkup(rest);
        }
        // Editors suggest a bare <!DOCTYPE xml> to silence a warning. One that refers to anything is refused later.
        int end = rest.startsWith(DOCTYPE, start) ? rest.indexOf('>', start) : -1;
        if (end > 0
                && rest.substring(start + DOCTYPE.length(), end)
                        .strip()
                        .chars()
                        .allMatch(c -> c == '-' || Character.isLetter(c))) {
            return blank(rest, start, end + 1);
        }
        return rest;
    }

    /** The position of the first thing that is neither white space nor a comment. */
    private static int firstMarkup(String text) {
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else if (text.startsWith("<!--", at) && text.indexOf("-->", at) > 0) {
                at = text.indexOf("-->", at) + 3;
            } else {
                break;
            }
        }
        return at;
    }

    private static String blank(String text, int start, int end) {
        char[] characters = text.toCharArray();
        for (int i = start; i < end; i++) {
            if (!Character.isWhitespace(characters[i])) {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }
}
