package dev.thaw.internal.mapping;

import org.jspecify.annotations.Nullable;

/** A database identifier without its delimiters. The dialect adds them back when it is {@code quoted}. */
public record Name(String text, boolean quoted) {
    public static Name of(String text) {
        return new Name(text, false);
    }

    /** Whether both name the same thing. Only a quoted name is case sensitive. */
    public boolean matches(Name other) {
        return (quoted && other.quoted) ? text.equals(other.text) : text.equalsIgnoreCase(other.text);
    }

    // Written out because the generated methods of a record are slow to start, and start-up compares many names.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && quoted == name.quoted && text.equals(name.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
