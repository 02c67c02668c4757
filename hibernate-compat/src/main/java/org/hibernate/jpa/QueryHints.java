package org.hibernate.jpa;

/** The former names of hints. */
public final class QueryHints {
    public static final String JAKARTA_SPEC_HINT_TIMEOUT = "jakarta.persistence.query.timeout";
    public static final String HINT_COMMENT = "org.hibernate.comment";
    public static final String HINT_FETCH_SIZE = "org.hibernate.fetchSize";
    public static final String HINT_CACHEABLE = "org.hibernate.cacheable";
    public static final String HINT_CACHE_REGION = "org.hibernate.cacheRegion";
    public static final String HINT_CACHE_MODE = "org.hibernate.cacheMode";
    public static final String HINT_READONLY = "org.hibernate.readOnly";
    public static final String HINT_FLUSH_MODE = "org.hibernate.flushMode";
    public static final String JAKARTA_HINT_FETCH_GRAPH = "jakarta.persistence.fetchgraph";
    public static final String JAKARTA_HINT_FETCHGRAPH = "jakarta.persistence.fetchgraph";
    public static final String JAKARTA_HINT_LOAD_GRAPH = "jakarta.persistence.loadgraph";
    public static final String JAKARTA_HINT_LOADGRAPH = "jakarta.persistence.loadgraph";
    public static final String HINT_NATIVE_SPACES = "org.hibernate.query.native.spaces";
    public static final String HINT_FETCHGRAPH = "javax.persistence.fetchgraph";
    public static final String HINT_LOADGRAPH = "javax.persistence.loadgraph";
    public static final String HINT_TIMEOUT = "org.hibernate.timeout";
    public static final String SPEC_HINT_TIMEOUT = "javax.persistence.query.timeout";
    public static final String HINT_PASS_DISTINCT_THROUGH = "hibernate.query.passDistinctThrough";

    private QueryHints() {}
}
