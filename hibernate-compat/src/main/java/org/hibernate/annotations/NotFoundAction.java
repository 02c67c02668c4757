package org.hibernate.annotations;

/** Whether a key that finds no row is an error, or reads as null. */
public enum NotFoundAction {
    EXCEPTION,
    IGNORE
}
