package dev.thaw;

/**
 * Marks the generated subclass behind a lazy reference. Its direct superclass is the entity class.
 *
 * <p>A proxy is the entity itself, not a wrapper: it fills its own fields on first use.
 */
public interface EntityProxy {}
