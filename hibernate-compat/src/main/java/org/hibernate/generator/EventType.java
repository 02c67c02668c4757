package org.hibernate.generator;

/** A write on which a value is generated. */
public enum EventType {
    INSERT,
    UPDATE
}
