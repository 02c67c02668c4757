package dev.thaw.tck.metamodel;

import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.StaticMetamodel;

@StaticMetamodel(Sleeve.class)
public abstract class Sleeve_ {
    public static volatile EmbeddableType<Sleeve> class_;
    public static volatile SingularAttribute<Sleeve, String> colour;
}
