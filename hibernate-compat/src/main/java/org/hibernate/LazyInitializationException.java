package org.hibernate;

import java.io.Serial;

/** A lazy reference or collection was used after its entity manager had let go of it. */
public class LazyInitializationException extends HibernateException {
    @Serial
    private static final long serialVersionUID = 1;

    public LazyInitializationException(String message) {
        super(message);
    }
}
