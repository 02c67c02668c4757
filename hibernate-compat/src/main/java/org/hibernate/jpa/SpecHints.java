package org.hibernate.jpa;

/** The names of the standard hints. */
public interface SpecHints {
    String HINT_SPEC_FETCH_GRAPH = "jakarta.persistence.fetchgraph";
    String HINT_SPEC_LOAD_GRAPH = "jakarta.persistence.loadgraph";
    String HINT_SPEC_LOCK_TIMEOUT = "jakarta.persistence.lock.timeout";
    String HINT_SPEC_LOCK_SCOPE = "jakarta.persistence.lock.scope";
    String HINT_SPEC_QUERY_TIMEOUT = "jakarta.persistence.query.timeout";
    String HINT_SPEC_CACHE_RETRIEVE_MODE = "jakarta.persistence.cache.retrieveMode";
    String HINT_SPEC_CACHE_STORE_MODE = "jakarta.persistence.cache.storeMode";
}
