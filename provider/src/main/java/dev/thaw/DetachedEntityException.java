package dev.thaw;

import jakarta.persistence.EntityExistsException;
import java.io.Serial;

/** Thrown when {@code persist} meets an entity that has a generated id already, and so stands for an existing row. */
public class DetachedEntityException extends EntityExistsException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Creates one with a message that names the entity. */
    public DetachedEntityException(String message) {
        super(message);
    }
}
