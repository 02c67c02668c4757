package org.hibernate.annotations;

/** How an association is loaded. */
public enum FetchMode {
    SELECT,
    JOIN,
    SUBSELECT
}
