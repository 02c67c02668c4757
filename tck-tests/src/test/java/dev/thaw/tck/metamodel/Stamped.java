package dev.thaw.tck.metamodel;

import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;

/** Top-level, like its neighbours, so that its static metamodel class has the canonical name. */
@MappedSuperclass
public abstract class Stamped<K> {
    @Id
    K id;

    @Version
    int version;
}
