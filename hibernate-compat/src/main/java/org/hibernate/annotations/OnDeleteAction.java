package org.hibernate.annotations;

/** What the database does with a row whose target is deleted. */
public enum OnDeleteAction {
    NO_ACTION,
    CASCADE,
    RESTRICT,
    SET_NULL,
    SET_DEFAULT
}
