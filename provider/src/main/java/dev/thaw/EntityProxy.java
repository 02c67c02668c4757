package dev.thaw;

/**
 * Marks the generated subclass behind a lazy reference. Its direct superclass is the entity class.
 *
 * <p>A proxy holds only the id. Its methods forward to a plain instance, which {@link Lazy#unproxy} gives.
 */
public interface EntityProxy {}
