package org.hibernate.annotations;

/** How the outcome of a custom statement is checked. */
public enum ResultCheckStyle {
    NONE,
    COUNT,
    PARAM
}
