package dev.thaw.internal.nativequery;

import dev.thaw.internal.dialect.Lexicon;
import dev.thaw.internal.query.tree.InvalidQueryException;
import java.util.ArrayList;
import java.util.List;

/** Tells parameter markers from the strings, quoted names and comments that may look like them. */
final class SqlTokenizer {
    enum Kind {
        /** White space and comments. */
        BLANK,
        WORD,
        MARKER,
        /** Anything else. It is one character, unless it is quoted or escaped. */
        OTHER
    }

    record Token(Kind kind, String text) {
        boolean is(String word) {
            return text.equalsIgnoreCase(word);
        }
    }

    private final String sql;
    private final Lexicon lexicon;
    private int at;
    private int openSubscripts;

    private SqlTokenizer(String sql, Lexicon lexicon) {
        this.sql = sql;
        this.lexicon = lexicon;
    }

    static List<Token> tokenize(String sql, Lexicon lexicon) {
        SqlTokenizer tokenizer = new SqlTokenizer(sql, lexicon);
        List<Token> tokens = new ArrayList<>();
        while (tokenizer.at < sql.length()) {
            int start = tokenizer.at;
            Kind kind = tokenizer.next();
            // As in Hibernate, a backslash makes a colon or a question mark plain text.
            boolean escaped = sql.charAt(start) == '\\' && tokenizer.at == start + 2;
            tokens.add(new Token(kind, sql.substring(escaped ? start + 1 : start, tokenizer.at)));
        }
        return tokens;
    }

    private Kind next() {
        char first = sql.charAt(at);
        char second = peek(1);
        if (Character.isWhitespace(first)) {
            while (Character.isWhitespace(peek(0))) {
                at++;
            }
            return Kind.BLANK;
        }
        if (startsLineComment(first, second)) {
            while (at < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
                at++;
            }
            return Kind.BLANK;
        }
        if (first == '/' && second == '*') {
            skipBlockComment();
            return Kind.BLANK;
        }
        if (skipQuoted(first, second)) {
            return Kind.OTHER;
        }
        if ((first == '\\' && (second == ':' || second == '?'))
                || (first == second && (first == ':' || first == '?'))) {
            at += 2;
            return Kind.OTHER;
        }
        return wordOrSymbol(first, second);
    }

    private Kind wordOrSymbol(char first, char second) {
        boolean slice = openSubscripts > 0 && at > 0 && isWordPart(sql.charAt(at - 1));
        at++;
        if (first == '?') {
            while (peek(0) >= '0' && peek(0) <= '9') {
                at++;
            }
            return Kind.MARKER;
        }
        if (isWordPart(first) || (first == ':' && Character.isJavaIdentifierStart(second) && !slice)) {
            while (isWordPart(peek(0))) {
                at++;
            }
            return first == ':' ? Kind.MARKER : Kind.WORD;
        }
        openSubscripts += first == '[' ? 1 : first == ']' ? -1 : 0;
        return Kind.OTHER;
    }

    private boolean startsLineComment(char first, char second) {
        if (first == '-' && second == '-') {
            return !lexicon.hashComments() || peek(2) <= ' ';
        }
        return (first == '#' && lexicon.hashComments()) || (first == '/' && second == '/' && lexicon.slashComments());
    }

    private void skipBlockComment() {
        int start = at;
        at += 2;
        for (int open = 1; open > 0; ) {
            if (at >= sql.length()) {
                throw unclosed("comment", start);
            }
            boolean opens = lexicon.nestedComments() && sql.startsWith("/*", at);
            boolean closes = sql.startsWith("*/", at);
            open += opens ? 1 : closes ? -1 : 0;
            at += opens || closes ? 2 : 1;
        }
    }

    private boolean skipQuoted(char first, char second) {
        if (first == '\'' || first == '"' || first == '`') {
            skipTo(first, first != '`' && lexicon.backslashEscapes());
            return true;
        }
        if (!lexicon.dollarQuotes()) {
            return false;
        }
        if ((first == 'e' || first == 'E') && second == '\'') {
            at++;
            skipTo('\'', true);
            return true;
        }
        return first == '$' && !Character.isDigit(second) && skipDollarQuoted();
    }

    private void skipTo(char quote, boolean backslashEscapes) {
        int start = at++;
        while (at < sql.length()) {
            char c = sql.charAt(at++);
            if ((c == '\\' && backslashEscapes) || (c == quote && peek(0) == quote)) {
                at++;
            } else if (c == quote) {
                return;
            }
        }
        throw unclosed("quote", start);
    }

    private boolean skipDollarQuoted() {
        int length = 1;
        while (peek(length) != '$' && isWordPart(peek(length))) {
            length++;
        }
        if (peek(length) != '$') {
            return false;
        }
        String tag = sql.substring(at, at + length + 1);
        int end = sql.indexOf(tag, at + tag.length());
        if (end < 0) {
            throw unclosed("quote", at);
        }
        at = end + tag.length();
        return true;
    }

    private char peek(int ahead) {
        return at + ahead < sql.length() ? sql.charAt(at + ahead) : '\0';
    }

    private static boolean isWordPart(char c) {
        return Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    }

    private IllegalArgumentException unclosed(String what, int start) {
        return new InvalidQueryException("This " + what + " is never closed.", start).locatedIn(sql);
    }
}
