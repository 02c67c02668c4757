package dev.thaw.tck.programs;

import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.support.TestDatabase;
import jakarta.persistence.LockModeType;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Watches Hibernate's run for the moments at which it does to an entity what Thaw will not. */
final class Damage {
    /** From an event on, what is seen of the entity with this tag may differ. */
    record Mark(int event, String tag, String reason) {}

    private final Session session;
    private final List<Object> readOnlyAtRemoval = new ArrayList<>();
    private final IdentityHashMap<Object, String> locksBefore = new IdentityHashMap<>();
    private final Set<Object> wronglyLocked = Collections.newSetFromMap(new IdentityHashMap<>());
    private LockModeType lock = LockModeType.NONE;
    private List<?> locked = List.of();

    Damage(Session session) {
        this.session = session;
    }

    void beforeStep(Op step) {
        // The move of an entity out of an orphan-removal association removes it for a moment.
        if (step instanceof EntityOp.Remove
                || !session.run().trace().sightings().isEmpty()) {
            hibernate().managed().stream().filter(hibernate()::isReadOnly).forEach(readOnlyAtRemoval::add);
            session.variables().stream()
                    .map(Bean::instance)
                    .filter(hibernate()::isReadOnly)
                    .forEach(readOnlyAtRemoval::add);
        }
        locksBefore.clear();
        for (Object entity : hibernate().managed()) {
            locksBefore.put(entity, hibernate().lockOf(entity));
        }
    }

    /** Tells what the step has asked to lock. */
    void locked(LockModeType mode, List<?> entities) {
        lock = mode;
        locked = entities;
    }

    void afterStep(int event, Op step) {
        // A read-only entity that is removed and persisted again is written, with all the edits that were to be
        // dropped.
        for (Object entity : readOnlyAtRemoval) {
            if (session.manager().contains(entity)
                    && !hibernate().isReadOnly(entity)
                    && Hibernate.isInitialized(entity)) {
                mark(event, entity, "read-only entity written");
            }
        }
        Journal.forEachInStep((entity, events) -> {
            if (encrypts(entity) && isEncryptedAgain(entity, step, events)) {
                mark(event, entity, "encrypted again");
            }
        });
        for (Object entity : lock == LockModeType.NONE ? List.of() : hibernate().managed()) {
            boolean wrongLock = missesOrCatchesLock(entity, step);
            if (wrongLock) {
                wronglyLocked.add(entity);
            }
            if (isLeftEncrypted(entity)) {
                mark(event, entity, "left encrypted by lock");
            }
            if (isLoadedByLock(entity)) {
                mark(event, entity, "reference loaded by lock");
            }
            if (wrongLock && lock.name().endsWith("INCREMENT") && typeOf(entity).has(Trait.VERSION)) {
                mark(event, entity, isLocked(entity) ? "increment skipped" : "increment spread");
            }
        }
        if (step instanceof EntityOp.Merge && TestDatabase.current() == TestDatabase.MYSQL) {
            hibernate().managed().stream()
                    .filter(this::hasFractionOfSecond)
                    .forEach(entity -> mark(event, entity, "fraction of second lost"));
        }
        if (step instanceof QueryOp.Select select) {
            noteLeftByGraph(event, select.results().get(0).entity(), select.hints());
        } else if (step instanceof EntityOp.Find find) {
            noteLeftByGraph(event, find.row().entity(), find.hints());
        } else if (step instanceof EntityOp.Refresh refresh) {
            session.variable(refresh.entity())
                    .filter(root -> session.manager().contains(root.instance()))
                    .ifPresent(root -> markRefreshedWithoutCascade(event, root));
        }
    }

    private void noteLeftByGraph(int event, String root, Hints hints) {
        for (End named :
                "fetchgraph".equals(hints.graph()) ? session.run().model().endsOf(root) : List.<End>of()) {
            for (Object entity :
                    named.name().equals(hints.attribute()) ? hibernate().managed() : List.of()) {
                if (typeOf(entity).name().equals(named.target())
                        && eagerCollectionsOf(typeOf(entity))
                                .anyMatch(name ->
                                        !Hibernate.isInitialized(bean(entity).get(name)))) {
                    session.run().trace().leftByGraph().add(new Mark(event, tagOf(entity), "left by graph"));
                }
            }
        }
    }

    private Stream<String> eagerCollectionsOf(EntityType type) {
        return Stream.concat(
                type.values().stream().filter(EntityType.Values::eager).map(EntityType.Values::name),
                session.run().model().endsOf(type.name()).stream()
                        .filter(end -> !end.isSingle() && end.has(Option.EAGER))
                        .map(End::name));
    }

    /** MySQL's driver drops it from what Hibernate writes to MariaDB, so the merged entity differs from its row. */
    private boolean hasFractionOfSecond(Object entity) {
        return typeOf(entity).has(Trait.UPDATE_TIMESTAMP)
                && bean(entity).get("stamp") instanceof LocalDateTime stamp
                && !stamp.equals(stamp.withNano(0));
    }

    boolean hasWrongLock(Bean bean) {
        return Hibernate.isInitialized(bean.instance()) && wronglyLocked.contains(Hibernate.unproxy(bean.instance()));
    }

    /** A refresh that does not cascade along an eager reference still does along the inverse one-to-ones of its target. */
    private void markRefreshedWithoutCascade(int event, Bean root) {
        Model model = session.run().model();
        for (End eager : model.endsOf(root.type().name())) {
            Object target = eager.isSingle() && eager.has(Option.EAGER) && !eager.has(Option.REFRESH)
                    ? root.get(eager.name())
                    : null;
            for (End end : target == null ? List.<End>of() : model.endsOf(eager.target())) {
                if (end.isSingle()
                        && end.has(Option.REFRESH)
                        && end.equals(model.associationOf(end).inverse())) {
                    Object reached = session.bean("", eager.target(), target).get(end.name());
                    if (reached != null && Hibernate.isInitialized(reached)) {
                        mark(event, reached, "refreshed without cascade");
                    }
                }
            }
        }
    }

    /**
     * An entity that decrypts itself is written whenever it was loaded. Hibernate's locks and merges load more than was
     * asked, as does a flush that hashes a bag's elements, and it ignores a graph or a fetch join for an entity that is managed. This is noted for both providers.
     */
    void noteLoads(int event, Op step) {
        if (lock != LockModeType.NONE
                || step instanceof EntityOp.Merge
                || (step instanceof ContextOp.Commit && session.run().model().has(Trait.HASHES_ASSOCIATIONS))
                || step.kind().matches(".*(Graph|Fetch).*")) {
            Journal.forEachInStep((entity, events) -> {
                if (encrypts(entity) && events.contains("PostLoad")) {
                    session.run()
                            .trace()
                            .incidentalLoads()
                            .add(new Mark(event, tagOf(entity), "loaded by one provider"));
                }
            });
        }
        lock = LockModeType.NONE;
    }

    /**
     * Each statement of a bulk write encrypts it. And a query that does not flush raises the version of one that has
     * encrypted itself back to what is stored, so that it looks changed the next time.
     */
    private boolean isEncryptedAgain(Object entity, Op step, List<String> events) {
        return Collections.frequency(events, "PreUpdate") > 1
                || (step instanceof QueryOp.Bulk && events.contains("PostPersist") && events.contains("PreUpdate"))
                || (typeOf(entity).has(Trait.VERSION)
                        && events.contains("PreUpdate")
                        && !events.contains("PostUpdate"));
    }

    /** A lock that takes a second select overwrites the entity with its row, with no {@code PostLoad}. */
    private boolean isLeftEncrypted(Object entity) {
        if (!encrypts(entity) || !isLocked(entity)) {
            return false;
        }
        String secret = (String) bean(entity).get("secret");
        return secret != null && !secret.equals(Journal.decrypt(secret));
    }

    /**
     * Hibernate gives a lock, with its increment, to what it joins. It skips it under another lock, and for a result that
     * it has loaded before it comes to that row.
     */
    private boolean missesOrCatchesLock(Object entity, Op step) {
        String before = locksBefore.get(entity);
        String now = hibernate().lockOf(entity);
        if (!isLocked(entity)) {
            // What a refresh joins below its first level gets the increment, though not the lock mode.
            return (!now.equals(before) && now.equals(lock.name()))
                    || (step instanceof EntityOp.Refresh
                            && before == null
                            && lock == LockModeType.OPTIMISTIC_FORCE_INCREMENT);
        }
        if (now.equals("WRITE") || "WRITE".equals(before)) {
            // A write stands in for the increment, unless it has left the version as it was.
            return hasCommittedVersion(entity);
        }
        return !now.equals(lock.name())
                || (before != null && before.startsWith("PESSIMISTIC") && !now.startsWith("PESSIMISTIC"))
                || (lock == LockModeType.PESSIMISTIC_FORCE_INCREMENT && hasCommittedVersion(entity))
                || (lock == LockModeType.OPTIMISTIC_FORCE_INCREMENT
                        && step instanceof QueryOp.Select
                        && (before != null || mayComeFirst(entity)));
    }

    /** Whether the loading of another result may meet it before its own row does. */
    private boolean mayComeFirst(Object entity) {
        return locked.size() > 1
                && session.run().model().ends().stream()
                        .anyMatch(end -> end.target().equals(typeOf(entity).name()) && end.has(Option.EAGER));
    }

    private boolean hasCommittedVersion(Object entity) {
        EntityType type = typeOf(entity);
        return type.has(Trait.VERSION)
                && Objects.equals(
                        bean(entity).get("version"),
                        session.run().committed().byTag(type, "version").get(tagOf(entity)));
    }

    /** The second select also loads lazy references, which then miss what is written before their first use. */
    private boolean isLoadedByLock(Object entity) {
        return lock.name().startsWith("PESSIMISTIC")
                && !locksBefore.containsKey(entity)
                && !isLocked(entity)
                && AllowedDifferences.hasReference(session, bean(entity));
    }

    private boolean isLocked(Object entity) {
        return locked.stream().anyMatch(each -> Hibernate.isInitialized(each) && Hibernate.unproxy(each) == entity);
    }

    private boolean encrypts(Object entity) {
        return typeOf(entity).has(Trait.CALLBACKS) && typeOf(entity).has(Trait.ENCRYPTS);
    }

    private EntityType typeOf(Object entity) {
        return session.type(entity.getClass().getSimpleName().substring(0, 1));
    }

    private Bean bean(Object entity) {
        return session.bean("", typeOf(entity).name(), entity);
    }

    private static String tagOf(Object entity) {
        return ((Journal.Tagged) entity).getTag();
    }

    private void mark(int event, Object entity, String reason) {
        session.run().trace().damage().add(new Mark(event, tagOf(entity), reason));
    }

    private HibernateContext hibernate() {
        return session.hibernate();
    }
}
