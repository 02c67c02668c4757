package dev.thaw.internal.jdbc;

import dev.thaw.Statistics;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The counts behind {@link Statistics}. */
public final class Counters implements Statistics {
    private final LongAdder roundTrips = new LongAdder();
    private final LongAdder furtherStatements = new LongAdder();
    private final LongAdder batches = new LongAdder();
    private final LongAdder flushes = new LongAdder();
    private final LongAdder cacheHits = new LongAdder();
    private final LongAdder cacheMisses = new LongAdder();

    void executed(int rows) {
        roundTrips.increment();
        if (rows > 1) {
            furtherStatements.add(rows - 1L);
            batches.increment();
        }
    }

    public void flushed() {
        flushes.increment();
    }

    public void cacheHit() {
        cacheHits.increment();
    }

    public void cacheMissed() {
        cacheMisses.increment();
    }

    @Override
    public long statements() {
        return roundTrips.sum() + furtherStatements.sum();
    }

    @Override
    public long roundTrips() {
        return roundTrips.sum();
    }

    @Override
    public long batches() {
        return batches.sum();
    }

    @Override
    public long flushes() {
        return flushes.sum();
    }

    @Override
    public long cacheHits() {
        return cacheHits.sum();
    }

    @Override
    public long cacheMisses() {
        return cacheMisses.sum();
    }

    @Override
    public void reset() {
        for (LongAdder count : List.of(roundTrips, furtherStatements, batches, flushes, cacheHits, cacheMisses)) {
            count.reset();
        }
    }

    @Override
    public String toString() {
        return "statements=" + statements() + ", roundTrips=" + roundTrips() + ", batches=" + batches() + ", flushes="
                + flushes() + ", cacheHits=" + cacheHits() + ", cacheMisses=" + cacheMisses();
    }
}
