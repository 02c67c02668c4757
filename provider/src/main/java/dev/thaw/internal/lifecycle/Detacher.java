package dev.thaw.internal.lifecycle;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.EntityModel;
import jakarta.persistence.CascadeType;
import java.util.function.Consumer;

/** Takes entities out of the context, and with them what was pending for them. */
public final class Detacher {
    private Detacher() {}

    public static void detach(EntityModel model, Object entity, EntityContext context, Consumer<Entry> before) {
        // Applications copy an entity by clearing its id and detaching it, in either order.
        Entry entry =
                model.identity().keyOf(entity) == null ? context.search(model, entity) : context.entryOf(model, entity);
        if (entry != null) {
            Cascades.reach(entry, CascadeType.DETACH, context).forEach(before.andThen(context::detachByCall));
        }
    }
}
