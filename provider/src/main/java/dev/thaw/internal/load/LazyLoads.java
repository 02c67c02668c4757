package dev.thaw.internal.load;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.EntityNotFoundException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads a reference or a collection at its first use. */
public final class LazyLoads {
    private final Loader loader;
    private final Batches batches;
    private final Consumer<RuntimeException> onFailure;

    LazyLoads(Loader loader, Batches batches, Consumer<RuntimeException> onFailure) {
        this.loader = loader;
        this.batches = batches;
        this.onFailure = onFailure;
    }

    /** Loads a proxy of another context through this one, which must be empty. */
    public void loadDetached(Entry proxy) {
        load(
                new Cohort(loader, LoadOptions.DEFAULT),
                loader.context().add(proxy.model(), proxy.entity(), proxy.key(), Status.HOLLOW),
                null);
    }

    /** Fills a collection of another context through this one. */
    public void loadDetached(CollectionState collection) {
        load(new Cohort(loader, LoadOptions.DEFAULT), collection, false);
    }

    void load(Cohort cohort, Entry proxy, @Nullable ReferenceProperty via) {
        try {
            List<Entry> batch = batches.around(proxy, loader.context());
            List<Object> keys = batch.stream().map(Entry::key).toList();
            if (via == null
                    || (batch.size() > 1 && via.target() != proxy.model().root())) {
                loader.findAll(batch.size() > 1 ? proxy.model().root() : proxy.model(), keys, cohort.options());
            } else {
                Branch branch = cohort.branch(via);
                branch.read(keys);
                fill(batch, branch, cohort.options());
            }
            if (proxy.status() == Status.HOLLOW) {
                throw new EntityNotFoundException((via == null ? "The reference to " : via + " refers to ") + proxy
                        + (via == null ? "" : ", which") + " has no row");
            }
        } catch (RuntimeException e) {
            onFailure.accept(e);
            throw e;
        }
    }

    private void fill(List<Entry> proxies, Branch branch, LoadOptions options) {
        try (Load load = loader.begin(options)) {
            for (Entry proxy : proxies) {
                for (Row row : branch.take(proxy.key())) {
                    load.take(
                            (EntityRow) row,
                            proxy,
                            false,
                            new Reach(branch.targets(), false, loader.isReadOnlyByDefault()));
                    ReadAhead.Stamp readAt = branch.readAheadAt(proxy.key());
                    if (readAt != null) {
                        loader.readAhead().guard(proxy, readAt);
                    }
                }
            }
            load.finish();
        }
    }

    void load(Cohort cohort, CollectionState collection, boolean inBatch) {
        try (Load load = loader.begin(cohort.options())) {
            Reach reach = new Reach(cohort, false, loader.isReadOnlyByDefault());
            load.completion().want(collection, reach);
            if (inBatch) {
                EntityContext context = loader.context();
                for (CollectionState other : batches.beside(collection, context)) {
                    // An owner that was managed before the subselect's result stays unloaded if it has no rows.
                    load.completion().want(other, reach, other.sharesSiblingsWith(collection, context));
                }
            }
            load.finish();
        } catch (RuntimeException e) {
            onFailure.accept(e);
            throw e;
        }
    }
}
