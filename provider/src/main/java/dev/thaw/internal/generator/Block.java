package dev.thaw.internal.generator;

import java.util.concurrent.atomic.AtomicLong;

/** A range of ids that no one else has. */
final class Block {
    /** What {@link #take} returns when nothing is left. */
    static final long EMPTY = Long.MIN_VALUE;

    private final AtomicLong taken = new AtomicLong();
    private final long first;
    private final long size;

    private Block(long first, long size) {
        this.first = first;
        this.size = size;
    }

    static Block empty() {
        return new Block(0, 0);
    }

    /**
     * The ids that a value of a sequence stands for: those up to it, or with {@code lowFirst} those from it on.
     *
     * @param floor where the sequence started; no id is below it
     */
    static Block of(long value, long size, long floor, boolean lowFirst) {
        if (lowFirst) {
            return new Block(value, size);
        }
        long first = value < floor ? value : Math.max(floor, value - size + 1);
        return new Block(first, value - first + 1);
    }

    long take() {
        long position = taken.getAndIncrement();
        return position < size ? first + position : EMPTY;
    }
}
