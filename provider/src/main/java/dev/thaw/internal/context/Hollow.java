package dev.thaw.internal.context;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import dev.thaw.internal.bytecode.ProxyLoader;
import dev.thaw.internal.state.ReferenceProperty;
import org.jspecify.annotations.Nullable;

/** Ties a proxy that is not loaded to its context. */
public final class Hollow implements ProxyLoader {
    private final Entry entry;
    private @Nullable ReferenceProperty via;
    private @Nullable LazySource source;

    public Hollow(Entry entry, @Nullable ReferenceProperty via, LazySource source) {
        this.entry = entry;
        this.via = via;
        this.source = source;
    }

    public Entry entry() {
        return entry;
    }

    public boolean belongsTo(EntityContext context) {
        return context.get(entry.model(), entry.key()) == entry;
    }

    /** Gives it the siblings of a newer result. */
    public void moveTo(EntityContext context, ReferenceProperty reachedBy, LazySource newer) {
        if (belongsTo(context)) {
            via = reachedBy;
            source = newer;
        }
    }

    void detach(@Nullable LazySource later) {
        source = later;
    }

    @Override
    public void load() {
        if (source == null) {
            throw LazyFailures.unreachable(describe());
        }
        source.load(entry, via);
    }

    @Override
    public String describe() {
        return via == null ? "the reference to " + entry : via + " (" + entry + ")";
    }

    @Override
    public Object id() {
        return requireNonNull(entry.model().identity().idOf(entry.entity()));
    }
}
