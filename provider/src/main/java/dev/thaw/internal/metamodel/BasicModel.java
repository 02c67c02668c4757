package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.BasicType;

/** A basic type. All that tells one from another is its class. */
record BasicModel<X>(Class<X> javaType) implements BasicType<X> {
    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.BASIC;
    }

    @Override
    public Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public String toString() {
        return javaType.getName();
    }
}
