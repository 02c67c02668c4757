package dev.thaw.internal.session;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.LazySource;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.SynchronizationType;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads what detached entities left lazy, each time in a short-lived context of its own, where the unit allows it. */
final class DetachedLoading implements LazySource {
    static final String SETTING = "hibernate.enable_lazy_load_no_trans";

    private final UnitServices services;

    DetachedLoading(UnitServices services) {
        this.services = services;
    }

    @Override
    public void load(Entry proxy, @Nullable ReferenceProperty via) {
        inOwnContext(loader -> loader.lazyLoads().loadDetached(proxy));
    }

    @Override
    public void load(CollectionState collection, boolean inBatch) {
        inOwnContext(loader -> loader.lazyLoads().loadDetached(collection));
    }

    private void inOwnContext(Consumer<Loader> work) {
        Workspace workspace = new Workspace(services, SynchronizationType.UNSYNCHRONIZED);
        try {
            work.accept(workspace.loader);
        } finally {
            workspace.close();
        }
    }
}
