package dev.thaw.internal.container;

import java.util.function.BiPredicate;

/** Bean Validation on life-cycle events. */
public interface EntityValidation extends AutoCloseable {
    enum Event {
        PERSIST,
        UPDATE,
        REMOVE
    }

    /**
     * Validates an entity against the groups of the event, and throws {@code ConstraintViolationException} if it is
     * not valid. Unloaded attributes are skipped and associations are not followed.
     *
     * @param isLoaded whether an attribute, by name, of an entity or embeddable is loaded
     */
    void validate(Event event, Object entity, BiPredicate<Object, String> isLoaded);

    @Override
    default void close() {}
}
