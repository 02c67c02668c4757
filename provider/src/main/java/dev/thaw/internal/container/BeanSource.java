package dev.thaw.internal.container;

/** Supplies the converters and entity listeners of a unit: one instance per class. It is thread-safe. */
public interface BeanSource extends AutoCloseable {
    <T> T get(Class<T> type);

    /** Destroys the instances. */
    @Override
    default void close() {}

    /** A source that calls no-argument constructors. */
    static BeanSource byConstructor() {
        return new ConstructedBeans(null);
    }
}
