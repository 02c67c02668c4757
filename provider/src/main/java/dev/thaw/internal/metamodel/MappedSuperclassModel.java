package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.MappedSuperclassType;

/** A mapped superclass. An attribute whose type is a type variable has the variable's erasure here. */
final class MappedSuperclassModel<X> extends IdentifiableModel<X> implements MappedSuperclassType<X> {
    MappedSuperclassModel(Class<X> javaType) {
        super(javaType);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.MAPPED_SUPERCLASS;
    }
}
