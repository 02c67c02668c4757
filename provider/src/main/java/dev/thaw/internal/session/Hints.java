package dev.thaw.internal.session;

/** Reads the standard properties of an entity manager. */
final class Hints {
    static final String RETRIEVE_MODE = "jakarta.persistence.cache.retrieveMode";
    static final String STORE_MODE = "jakarta.persistence.cache.storeMode";
    static final String LOCK_SCOPE = "jakarta.persistence.lock.scope";

    private Hints() {}

    static int number(String name, Object value) {
        return Integer.parseInt(value.toString());
    }

    static <E extends Enum<E>> E constant(String name, Object value, Class<E> type) {
        return Enum.valueOf(type, value.toString());
    }
}
