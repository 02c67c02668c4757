package dev.thaw;

/**
 * What a factory has done since it was built or last {@linkplain #reset reset}, over all its entity managers. Get it
 * with {@code factory.unwrap(Statistics.class)}. Counting is always on.
 */
public interface Statistics {
    /** {@return the statements executed; each row of a batch counts as one} */
    long statements();

    /** {@return the calls to the driver that executed statements; a batch counts as one} */
    long roundTrips();

    /** {@return the round trips that wrote more than one row} */
    long batches();

    /** {@return the flushes of a persistence context} */
    long flushes();

    /** {@return the entities found in the shared cache} */
    long cacheHits();

    /** {@return the entities looked for in the shared cache and not found} */
    long cacheMisses();

    /** Sets every count to zero. */
    void reset();
}
