package org.hibernate.jpa;

/** The names of Hibernate's hints. */
public interface HibernateHints {
    String HINT_FLUSH_MODE = "org.hibernate.flushMode";
    String HINT_TIMEOUT = "org.hibernate.timeout";
    String HINT_READ_ONLY = "org.hibernate.readOnly";
    String HINT_FETCH_SIZE = "org.hibernate.fetchSize";
    String HINT_CACHEABLE = "org.hibernate.cacheable";
    String HINT_CACHE_REGION = "org.hibernate.cacheRegion";
    String HINT_CACHE_MODE = "org.hibernate.cacheMode";
    String HINT_COMMENT = "org.hibernate.comment";
    String HINT_NATIVE_SPACES = "org.hibernate.query.native.spaces";
}
