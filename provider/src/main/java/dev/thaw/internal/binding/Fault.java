package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import java.io.Serial;

/** Abandons the attribute or class being bound. Whoever catches it knows the place, and adds it to the {@link Faults}. */
final class Fault extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** The message says what is wrong, then the remedy. */
    Fault(String message) {
        super(message, null, false, false);
    }

    /** Stops work that depends on something whose fault is already on the list. */
    static Fault reported() {
        return new Fault("");
    }

    String text() {
        return requireNonNull(getMessage());
    }
}
