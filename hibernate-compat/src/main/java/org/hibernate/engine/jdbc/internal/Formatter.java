package org.hibernate.engine.jdbc.internal;

/** Lays out SQL for people to read. */
public interface Formatter {
    /** Returns the statement with other white space. */
    String format(String sql);
}
