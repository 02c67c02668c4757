package dev.thaw.tck.mapping;

import java.io.Serial;
import java.io.Serializable;

/** Makes the classes of a test model serializable. */
public abstract class Model implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;
}
