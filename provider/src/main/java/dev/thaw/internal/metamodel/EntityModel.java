package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.EntityType;

/** An entity class. */
final class EntityModel<X> extends IdentifiableModel<X> implements EntityType<X> {
    private final String name;

    EntityModel(Class<X> javaType, String name) {
        super(javaType);
        this.name = name;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.ENTITY;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.ENTITY_TYPE;
    }

    @Override
    public Class<X> getBindableJavaType() {
        return getJavaType();
    }

    @Override
    public String toString() {
        return name;
    }
}
