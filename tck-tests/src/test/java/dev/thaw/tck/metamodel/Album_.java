package dev.thaw.tck.metamodel;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.StaticMetamodel;

@StaticMetamodel(Album.class)
public abstract class Album_ extends Stamped_ {
    public static final String TITLE = "title";

    @SuppressWarnings("HidingField") // The specification asks for it in each class.
    public static volatile EntityType<Album> class_;

    public static volatile SingularAttribute<Album, String> title;
    public static volatile SingularAttribute<Album, Sleeve> sleeve;
    public static volatile ListAttribute<Album, String> tracks;
    public static volatile TypedQueryReference<Album> _Album_all_;
    public static volatile EntityGraph<Album> _Album_full;
}
