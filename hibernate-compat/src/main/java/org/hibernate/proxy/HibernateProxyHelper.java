package org.hibernate.proxy;

import dev.thaw.Lazy;

/** The former home of {@code Hibernate.getClassLazy}. */
public final class HibernateProxyHelper {
    private HibernateProxyHelper() {}

    /** Returns the class of an entity, looking through a proxy without loading it. */
    public static Class<?> getClassWithoutInitializingProxy(Object entity) {
        return Lazy.entityClass(entity);
    }
}
