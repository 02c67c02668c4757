package dev.thaw.tck.metamodel;

import jakarta.persistence.metamodel.MappedSuperclassType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.StaticMetamodel;

@StaticMetamodel(Stamped.class)
public abstract class Stamped_ {
    public static volatile MappedSuperclassType<Stamped<?>> class_;
    public static volatile SingularAttribute<Stamped<?>, Object> id;
    public static volatile SingularAttribute<Stamped<?>, Integer> version;
}
