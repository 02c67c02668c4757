package org.hibernate.annotations;

/** How the shared cache is kept consistent. */
public enum CacheConcurrencyStrategy {
    NONE,
    READ_ONLY,
    NONSTRICT_READ_WRITE,
    READ_WRITE,
    TRANSACTIONAL
}
