package dev.thaw.internal.mapping;

/** A database identifier without its delimiters. The dialect adds them back when it is {@code quoted}. */
public record Name(String text, boolean quoted) {
    public static Name of(String text) {
        return new Name(text, false);
    }

    /** Whether both name the same thing. Only a quoted name is case sensitive. */
    public boolean matches(Name other) {
        return quoted && other.quoted ? text.equals(other.text) : text.equalsIgnoreCase(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
