package dev.thaw.internal.query.tree;

/** One term of an {@code ORDER BY}. */
public record Sort(Expression key, boolean descending, Nulls nulls) {
    /** Where nulls go. */
    public enum Nulls {
        DEFAULT,
        FIRST,
        LAST
    }
}
