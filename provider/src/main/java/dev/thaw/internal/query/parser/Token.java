package dev.thaw.internal.query.parser;

import org.jspecify.annotations.Nullable;

/**
 * One word, symbol, literal or parameter.
 *
 * @param key what the grammar matches: a word in lower case, a symbol as it is, and nothing for the other kinds
 * @param value the value of a literal, or the key of a parameter
 */
record Token(Kind kind, String text, String key, @Nullable Object value, int at) {
    enum Kind {
        WORD,
        SYMBOL,
        LITERAL,
        PARAMETER,
        END
    }

    boolean is(String wanted) {
        return key.equals(wanted);
    }

    boolean isWord() {
        return kind == Kind.WORD;
    }

    boolean isValue() {
        return kind == Kind.LITERAL || kind == Kind.PARAMETER;
    }
}
