package dev.thaw.internal.load;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The associations that Hibernate's locking select joins, and so locks too. A plain select might show them as they were
 * before the wait for the lock.
 */
final class JoinedLocks {
    private final RowLock lock;
    private final FetchPlan graph;
    private final boolean joinsEager;
    private final Set<Property> joined = new HashSet<>();
    private boolean hasOuterJoin;

    JoinedLocks(EntityModel root, FetchPlan graph, boolean joinsEager, RowLock lock, Dialect dialect) {
        this.lock = lock.withoutSkipping();
        this.graph = graph;
        this.joinsEager = joinsEager;
        addFrom(root);
        if (!dialect.locksJoinedEntities(hasOuterJoin)) {
            joined.clear();
        }
    }

    /** The lock for the rows of an association, or null. */
    @Nullable
    RowLock of(Property association) {
        return joined.contains(association) ? lock : null;
    }

    private void addFrom(EntityModel declared) {
        for (EntityModel model : declared.withSubclasses()) {
            hasOuterJoin |= model.mapping().tables().size() > 1;
            for (ReferenceProperty reference : model.layout().references()) {
                ToOne mapping = reference.mapping();
                add(
                        reference,
                        reference,
                        mapping.lazy(),
                        mapping.optional() || !declared.layout().has(reference));
            }
            for (CollectionProperty collection : model.layout().collections()) {
                add(collection, collection.entityElement(), collection.mapping().lazy(), true);
            }
        }
    }

    private void add(Property association, @Nullable ReferenceProperty target, boolean lazy, boolean optional) {
        boolean named = graph.names(association.name());
        boolean eager =
                joinsEager && !lazy && (target == null || !target.mapping().selectedApart());
        if ((named || eager) && joined.add(association)) {
            hasOuterJoin |= named || optional;
            if (target != null) {
                addFrom(target.target());
            }
        }
    }
}
