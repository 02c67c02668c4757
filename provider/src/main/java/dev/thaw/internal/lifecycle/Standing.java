package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Identity;
import org.jspecify.annotations.Nullable;

/** What an instance that the context does not know tells of itself. */
public enum Standing {
    NEW,
    DETACHED,
    /** Its id is assigned by the application, or is a generated one of zero, so only the database can tell. */
    UNKNOWN;

    public static Standing of(EntityModel model, Object instance) {
        Object entity = Proxies.plain(instance);
        if (entity instanceof Proxied) {
            return DETACHED;
        }
        Identity identity = model.identity();
        if (model.unsaved().awaitsId(entity) || identity.keyOf(entity) == null) {
            return NEW;
        }
        return identity.generated().isEmpty() || model.unsaved().hasZeroId(entity) ? UNKNOWN : DETACHED;
    }

    /** Null for an instance that is sure to be new. */
    public static @Nullable Object keyOf(EntityModel model, Object entity) {
        return of(model, entity) == NEW ? null : model.identity().keyOf(entity);
    }

    /** Whether an instance stands for a row. Where it does not tell, the context and the database are asked. */
    static boolean isDetached(EntityModel model, Object entity, EntityContext context, Loader loader) {
        Standing standing = of(model, entity);
        if (standing != UNKNOWN) {
            return standing == DETACHED;
        }
        Object key = requireNonNull(model.identity().keyOf(entity));
        return context.get(model, key) != null || loader.peek(model.root(), key) != null;
    }
}
