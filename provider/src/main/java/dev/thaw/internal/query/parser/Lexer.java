package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cuts query text into tokens. */
final class Lexer {
    private static final List<String> PAIRS = List.of("<>", "!=", "^=", "<=", ">=", "||");
    private static final String SINGLES = "()[]{},.=<>+-*/%";
    private static final int LONGEST_NUMBER = 400;

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int next;

    private Lexer(String text) {
        this.text = text;
    }

    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
        while (lexer.skipSpace()) {
            lexer.token();
        }
        lexer.tokens.add(new Token(Token.Kind.END, "", "", null, text.length()));
        return lexer.tokens;
    }

    private char peek(int ahead) {
        return next + ahead < text.length() ? text.charAt(next + ahead) : '\0';
    }

    private boolean skipSpace() {
        while (next < text.length()) {
            if (Character.isWhitespace(peek(0)) || Character.isSpaceChar(peek(0))) {
                next++;
            } else if (text.startsWith("/*", next)) {
                int end = text.indexOf("*/", next + 2);
                if (end < 0) {
                    throw new InvalidQueryException("This comment is never closed.", next);
                }
                next = end + 2;
            } else {
                return true;
            }
        }
        return false;
    }

    private void token() {
        int start = next;
        char c = peek(0);
        if (startsWord()) {
            String word = word();
            tokens.add(new Token(Token.Kind.WORD, word, word.toLowerCase(Locale.ROOT), null, start));
        } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            add(Token.Kind.LITERAL, number(), start);
        } else if (c == '\'' || c == '"') {
            add(Token.Kind.LITERAL, quoted(c), start);
        } else if (c == '`') {
            tokens.add(new Token(Token.Kind.WORD, quoted(c), "", null, start));
        } else if (c == ':' || c == '?') {
            add(Token.Kind.PARAMETER, parameter(), start);
        } else {
            String symbol = text.substring(start, Math.min(start + 2, text.length()));
            if (!PAIRS.contains(symbol)) {
                if (SINGLES.indexOf(c) < 0) {
                    throw new InvalidQueryException("Unexpected character '" + c + "'.", start);
                }
                symbol = String.valueOf(c);
            }
            next += symbol.length();
            tokens.add(new Token(Token.Kind.SYMBOL, symbol, symbol, null, start));
        }
    }

    private void add(Token.Kind kind, Object value, int start) {
        tokens.add(new Token(kind, text.substring(start, next), "", value, start));
    }

    private boolean startsWord() {
        return next < text.length() && Character.isJavaIdentifierStart(text.codePointAt(next));
    }

    private String word() {
        int start = next;
        while (next < text.length()) {
            int c = text.codePointAt(next);
            if (!Character.isJavaIdentifierPart(c) || Character.isIdentifierIgnorable(c)) {
                break;
            }
            next += Character.charCount(c);
        }
        return text.substring(start, next);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private void skipDigits() {
        while (isDigit(peek(0)) || (peek(0) == '_' && isDigit(peek(1)))) {
            next++;
        }
    }

    private ParameterKey parameter() {
        int start = next++;
        if (text.charAt(start) == ':') {
            if (!startsWord()) {
                throw new InvalidQueryException("A name must follow ':'.", start);
            }
            return ParameterKey.named(word());
        }
        while (isDigit(peek(0))) {
            next++;
        }
        int digits = next - start - 1;
        int position = digits == 0 || digits > 9 ? 0 : Integer.parseInt(text, start + 1, next, 10);
        if (position == 0) {
            throw new InvalidQueryException("Positional parameters are numbered from one: ?1, ?2 and so on.", start);
        }
        return ParameterKey.positional(position);
    }

    /** A doubled quote stands for one. Only double quotes know Java's backslash escapes. */
    private String quoted(char quote) {
        int start = next++;
        StringBuilder value = new StringBuilder();
        while (next < text.length()) {
            char c = text.charAt(next++);
            if (c == quote) {
                if (peek(0) != quote) {
                    return value.toString();
                }
                next++;
            } else if (c == '\\' && quote == '"') {
                int escape = "btnfr\"'\\".indexOf(peek(0));
                if (escape >= 0) {
                    c = "\b\t\n\f\r\"'\\".charAt(escape);
                    next++;
                }
            }
            value.append(c);
        }
        throw new InvalidQueryException("This quote is never closed.", start);
    }

    private Number number() {
        int start = next;
        try {
            if (peek(0) == '0' && Character.toLowerCase(peek(1)) == 'x') {
                String digits = word().substring(2).toLowerCase(Locale.ROOT);
                boolean isLong = digits.endsWith("l");
                long value = Long.parseLong(isLong ? digits.substring(0, digits.length() - 1) : digits, 16);
                return isLong ? Long.valueOf(value) : whole(BigInteger.valueOf(value));
            }
            return decimal(start);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidQueryException("This is not a valid number.", start);
        }
    }

    private Number decimal(int start) {
        skipDigits();
        int wholeEnd = next;
        if (peek(0) == '.') {
            next++;
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if (Character.toLowerCase(peek(0)) == 'e' && isDigit(peek(1 + sign))) {
            next += 1 + sign;
            skipDigits();
        }
        boolean isWhole = next == wholeEnd;
        if (next - start > LONGEST_NUMBER) {
            throw new NumberFormatException();
        }
        BigDecimal value = new BigDecimal(text.substring(start, next).replace("_", ""));
        if (value.scale() > LONGEST_NUMBER || value.scale() < -LONGEST_NUMBER) {
            throw new NumberFormatException();
        }
        return switch (word().toLowerCase(Locale.ROOT)) {
            case "" -> isWhole ? whole(value.toBigInteger()) : fractional(value);
            case "l" -> Long.valueOf(value.longValueExact());
            case "f" -> finite(value.floatValue());
            case "d" -> finite(value.doubleValue());
            case "bi" -> value.toBigIntegerExact();
            case "bd" -> value;
            default -> throw new NumberFormatException();
        };
    }

    private static Number whole(BigInteger value) {
        if (value.bitLength() < Integer.SIZE) {
            return value.intValue();
        }
        return value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
    }

    /** A double, unless that would lose digits. */
    private static Number fractional(BigDecimal value) {
        Number approximate = finite(value.doubleValue());
        return BigDecimal.valueOf(approximate.doubleValue()).compareTo(value) == 0 ? approximate : value;
    }

    private static Number finite(Number value) {
        if (!Double.isFinite(value.doubleValue())) {
            throw new NumberFormatException();
        }
        return value;
    }
}
