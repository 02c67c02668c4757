package dev.thaw.internal.collection;

/** Fills a lazy collection on its first use. */
public interface CollectionLoader {
    /** Fills the collection, or throws. */
    void load();

    /** False once its owner is detached. */
    boolean canLoad();

    /** The attribute and its owner, for the message of a failed load. */
    String describe();
}
