package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.EmbeddableType;

/** An embeddable class, a record or an id class. */
final class EmbeddableModel<X> extends ManagedModel<X> implements EmbeddableType<X> {
    EmbeddableModel(Class<X> javaType) {
        super(javaType);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.EMBEDDABLE;
    }
}
