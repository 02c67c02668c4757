package dev.thaw.internal.lifecycle;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Association;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first step of a flush: persists what managed entities have come to hold, and removes their orphans. */
public final class FlushCascade {
    private final EntityContext context;
    private final Persister persister;
    private final Remover remover;
    private final Orphans orphans;
    private final Set<Entry> rehearsed = new HashSet<>();
    private @Nullable Entry root;

    private FlushCascade(EntityContext context, Persister persister, Remover remover) {
        this.context = context;
        this.persister = persister;
        this.remover = remover;
        this.orphans = new Orphans(context);
    }

    public static void run(EntityContext context, Persister persister, Remover remover) {
        if (context.hasAssociations()) {
            new FlushCascade(context, persister, remover).run();
        }
    }

    private void run() {
        List<Entry> owners = new ArrayList<>();
        boolean changed =
                context.hasJustDeletedLookalikeOfNew() || !context.removals().isEmpty() || context.hasDetachedByCall();
        for (EntityGroup group : context.groups()) {
            for (Entry entry : group.cascadesAtFlush() ? group.entries() : List.<Entry>of()) {
                if (entry.model().cascadesAtFlush() && entry.status().isFlushed()) {
                    owners.add(entry);
                    changed = changed || entry.status() == Status.NEW || entry.associationsMayHaveChanged();
                }
            }
        }
        if (changed) {
            owners.sort(Entry.BY_ARRIVAL);
            context.cascading(() -> cascadeFrom(owners));
            persister.identities().insertAll();
        }
    }

    private void cascadeFrom(List<Entry> owners) {
        remover.removeAbandoned(orphans);
        Persister.Walk walk = persister.walkForFlush(this::removeOrphans);
        for (Entry owner : owners) {
            if (owner.status().isFlushed()) {
                root = owner;
                walk.from(owner);
                remover.removeArrived();
            }
        }
    }

    private void removeOrphans(Entry owner, Association association) {
        for (Entry orphan : orphans.of(owner, association)) {
            Entry holder = orphans.holderOf(orphan, association);
            if (holder == null && !orphans.pointsAtAnotherOwner(orphan, owner, association)) {
                persister.identities().insertBeforeCallback();
                remover.remove(orphan.entity());
            } else if (holder != null && isPersistedLaterBy(holder, association) && rehearsed.add(orphan)) {
                remover.rehearse(orphan.entity());
            }
        }
    }

    /** Hibernate then removes the orphan and persists it again, so that applications see {@code PreRemove}. */
    private boolean isPersistedLaterBy(Entry holder, Association association) {
        return root != null && association.cascades(CascadeType.PERSIST) && Entry.BY_ARRIVAL.compare(holder, root) > 0;
    }
}
