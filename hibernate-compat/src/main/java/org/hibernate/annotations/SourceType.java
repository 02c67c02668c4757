package org.hibernate.annotations;

/** Where the current time comes from. */
public enum SourceType {
    VM,
    DB
}
