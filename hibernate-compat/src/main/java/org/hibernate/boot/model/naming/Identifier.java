package org.hibernate.boot.model.naming;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The name of something in the database, without its delimiters. */
public final class Identifier {
    private final String text;
    private final boolean quoted;

    public Identifier(String text, boolean quoted) {
        this.text = text;
        this.quoted = quoted;
    }

    /** Reads a name that may stand in delimiters. Returns null for a blank one. */
    public static @Nullable Identifier toIdentifier(@Nullable String text) {
        return toIdentifier(text, false);
    }

    /** As {@link #toIdentifier(String)}, but delimited in any case if {@code quote} is set. */
    public static @Nullable Identifier toIdentifier(@Nullable String text, boolean quote) {
        if (text == null || text.isBlank()) {
            return null;
        }
        String name = text.strip();
        return isQuoted(name)
                ? new Identifier(name.substring(1, name.length() - 1), true)
                : new Identifier(name, quote);
    }

    /** Returns the delimited form of a name. */
    public static Identifier quote(Identifier identifier) {
        return identifier.quoted();
    }

    /** Returns whether a name stands in backticks, double quotes or square brackets. */
    public static boolean isQuoted(String name) {
        int kind = name.length() < 3 ? -1 : "`\"[".indexOf(name.charAt(0));
        return kind >= 0 && name.charAt(name.length() - 1) == "`\"]".charAt(kind);
    }

    public boolean isQuoted() {
        return quoted;
    }

    public String getText() {
        return text;
    }

    /** Returns the delimited form of this name. */
    public Identifier quoted() {
        return new Identifier(text, true);
    }

    /** Returns the text, in lower case unless it is delimited. */
    public String getCanonicalName() {
        return quoted ? text : text.toLowerCase(Locale.ROOT);
    }

    /** Returns the text, in backticks if it is delimited. */
    public String render() {
        return quoted ? '`' + text + '`' : text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Identifier identifier && getCanonicalName().equals(identifier.getCanonicalName());
    }

    @Override
    public int hashCode() {
        return getCanonicalName().hashCode();
    }

    @Override
    public String toString() {
        return render();
    }
}
