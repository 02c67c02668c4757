package org.hibernate.proxy;

/** The state of a lazy reference. Only {@link #initialize} and {@link #getImplementation} load it. */
public interface LazyInitializer {
    /** Loads the entity. */
    void initialize();

    /** Loads the entity, and returns the plain instance behind the proxy. */
    Object getImplementation();

    /** Returns the id of the entity. */
    Object getIdentifier();

    /** Returns the name of the entity's class. */
    String getEntityName();

    /** Returns the entity's class. */
    Class<?> getPersistentClass();

    /** Returns the entity's class, since a proxy of Thaw's always extends the concrete one. */
    Class<?> getImplementationClass();

    /** Returns whether the entity is still to be loaded. */
    boolean isUninitialized();
}
