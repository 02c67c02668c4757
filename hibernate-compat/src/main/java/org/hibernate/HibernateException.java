package org.hibernate;

import jakarta.persistence.PersistenceException;
import java.io.Serial;

/** The parent of Hibernate's exceptions. */
public class HibernateException extends PersistenceException {
    @Serial
    private static final long serialVersionUID = 1;

    public HibernateException(String message) {
        super(message);
    }

    public HibernateException(Throwable cause) {
        super(cause);
    }

    public HibernateException(String message, Throwable cause) {
        super(message, cause);
    }
}
