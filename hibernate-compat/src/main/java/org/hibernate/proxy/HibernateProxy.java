package org.hibernate.proxy;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Implemented by every lazy reference. */
public interface HibernateProxy extends Serializable {
    /** Returns the initializer of a proxy, or null for any other object. */
    static @Nullable LazyInitializer extractLazyInitializer(@Nullable Object object) {
        return object instanceof HibernateProxy proxy ? proxy.getHibernateLazyInitializer() : null;
    }

    /** Returns what is known about the entity without loading it. */
    LazyInitializer getHibernateLazyInitializer();
}
