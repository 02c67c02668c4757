package dev.thaw.internal.query.tree;

import org.jspecify.annotations.Nullable;

/** What tells one parameter of a query from the others. */
public record ParameterKey(Kind kind, String name, int number) {
    public enum Kind {
        NAMED,
        POSITIONAL,
        /** A Criteria parameter with no name. */
        ANONYMOUS,
        /** A value given to the Criteria API. It is bound like a parameter, but the application never sees it. */
        VALUE
    }

    public static ParameterKey named(String name) {
        return new ParameterKey(Kind.NAMED, name, 0);
    }

    public static ParameterKey positional(int position) {
        return new ParameterKey(Kind.POSITIONAL, "", position);
    }

    public static ParameterKey anonymous(int index) {
        return new ParameterKey(Kind.ANONYMOUS, "", index);
    }

    public static ParameterKey value(int index) {
        return new ParameterKey(Kind.VALUE, "", index);
    }

    // Written out because the generated methods cost tens of milliseconds on first use.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParameterKey key && kind == key.kind && number == key.number && name.equals(key.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode() + 31 * number;
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NAMED -> ":" + name;
            case POSITIONAL -> "?" + number;
            case ANONYMOUS -> "number " + (number + 1);
            case VALUE -> "value " + (number + 1);
        };
    }
}
