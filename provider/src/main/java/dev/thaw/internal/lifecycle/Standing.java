package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Identity;

/** What an instance that the context does not know tells of itself. */
public enum Standing {
    NEW,
    DETACHED,
    /** Its id is assigned by the application, so only the database can tell. */
    UNKNOWN;

    public static Standing of(EntityModel model, Object entity) {
        if (entity instanceof Proxied) {
            return DETACHED;
        }
        Identity identity = model.identity();
        if (identity.awaitsGeneration(entity) || identity.keyOf(entity) == null) {
            return NEW;
        }
        return identity.generated().isEmpty() ? UNKNOWN : DETACHED;
    }
}
