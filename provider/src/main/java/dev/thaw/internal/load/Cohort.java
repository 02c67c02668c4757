package dev.thaw.internal.load;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.LazySource;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows that were read together. What they leave lazy knows its cohort, and through it its siblings. */
final class Cohort implements LazySource {
    private final Loader loader;
    private final LoadOptions options;
    private final @Nullable Branch origin;
    private final List<Row> members = new ArrayList<>();
    private @Nullable Map<Property, Branch> branches;
    private @Nullable Map<Property, Branch> classBranches;

    Cohort(Loader loader, LoadOptions options) {
        this(loader, options, null);
    }

    Cohort(Loader loader, LoadOptions options, @Nullable Branch origin) {
        this.origin = origin;
        this.loader = loader;
        this.options = options;
    }

    /** The options of a lazy load. Whether the result was read-only does not matter to it, as on Hibernate. */
    LoadOptions options() {
        return options.forAssociations(loader.isReadOnlyByDefault());
    }

    /** The branch that gave its rows, or null if they are a result. */
    @Nullable
    Branch origin() {
        return origin;
    }

    List<Row> members() {
        return members;
    }

    void add(Row member) {
        members.add(member);
    }

    @Override
    public void load(Entry proxy, @Nullable ReferenceProperty via) {
        loader.lazyLoads().load(this, proxy, via);
    }

    @Override
    public void load(CollectionState collection, boolean inBatch) {
        loader.lazyLoads().load(this, collection, inBatch);
    }

    Branch branch(Property association) {
        if (branches == null) {
            branches = new HashMap<>();
        }
        return branches.computeIfAbsent(association, key -> new Branch(loader, this, key, false));
    }

    /** A branch whose rows tell only the class of each target. */
    Branch classBranch(ReferenceProperty reference) {
        if (classBranches == null) {
            classBranches = new HashMap<>();
        }
        return classBranches.computeIfAbsent(reference, key -> new Branch(loader, this, key, true));
    }

    /** The key by which the other end of an association is selected, or null. */
    static @Nullable Object keyOf(Property association, Row owner) {
        if (association instanceof ReferenceProperty reference
                && reference.mapping().owning()) {
            return reference.key(owner.row());
        }
        ForeignKey key = association instanceof CollectionProperty collection
                ? collection.mapping().ownerKey()
                : ((ReferenceProperty) association).mapping().key();
        EntityModel model = owner.model();
        return model == null ? null : model.keyFor(key, owner.row());
    }
}
