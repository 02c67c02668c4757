package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.engine.spi.SessionImplementor;

/** Watches Hibernate's run for the moments at which it does to an entity what Thaw will not. */
final class Damage {
    /** From an event on, what is seen of the entity with this tag may differ. */
    record Mark(int event, String tag) {}

    private final Session session;
    private final List<Object> readOnlyAtRemoval = new ArrayList<>();
    private final Map<Object, LockMode> locksBefore = new IdentityHashMap<>();
    private LockModeType lock = LockModeType.NONE;
    private List<?> locked = List.of();

    Damage(Session session) {
        this.session = session;
    }

    void beforeStep(Op step) {
        if (step instanceof EntityOp.Remove) {
            managed().stream().filter(this::isReadOnly).forEach(readOnlyAtRemoval::add);
            session.variables().stream().map(Bean::instance).filter(this::isReadOnly).forEach(readOnlyAtRemoval::add);
        }
        locksBefore.clear();
        for (Object entity : managed()) {
            locksBefore.put(entity, hibernate().getCurrentLockMode(entity));
        }
    }

    /** Tells what the step has asked to lock. */
    void locked(LockModeType mode, List<?> entities) {
        lock = mode;
        locked = entities;
    }

    void afterStep(int event, Op step) {
        // A read-only entity that is removed and persisted again is written, with all the edits that were to be dropped.
        for (Object entity : readOnlyAtRemoval) {
            if (hibernate().contains(entity) && !isReadOnly(entity) && Hibernate.isInitialized(entity)) {
                mark(event, entity);
            }
        }
        Journal.forEachInStep((entity, events) -> {
            if (encrypts(entity) && isEncryptedAgain(entity, events)) {
                mark(event, entity);
            }
        });
        for (Object entity : lock == LockModeType.NONE ? List.of() : managed()) {
            if (isLeftEncrypted(entity) || hasWrongIncrement(entity, step)) {
                mark(event, entity);
            }
        }
    }

    /**
     * An entity that decrypts itself is written whenever it was loaded. Hibernate's locks load more than was asked, and
     * it ignores the graph of a {@code find} whose entity is managed. This is noted for both providers.
     */
    void noteLoads(int event, Op step) {
        if (lock != LockModeType.NONE || (step instanceof EntityOp.Find find && find.hints().kind().contains("Graph"))) {
            Journal.forEachInStep((entity, events) -> {
                if (encrypts(entity) && events.contains("PostLoad")) {
                    session.run().trace().incidentalLoads().add(new Mark(event, tagOf(entity)));
                }
            });
        }
        lock = LockModeType.NONE;
    }

    /**
     * Each statement of a bulk write encrypts it. And a query that does not flush raises the version of one that has
     * encrypted itself back to what is stored, so that it looks changed the next time.
     */
    private boolean isEncryptedAgain(Object entity, List<String> events) {
        return Collections.frequency(events, "PreUpdate") > 1
                || (typeOf(entity).has(Trait.VERSION) && events.contains("PreUpdate") && !events.contains("PostUpdate"));
    }

    /** A lock that takes a second select overwrites the entity with its row, with no {@code PostLoad}. */
    private boolean isLeftEncrypted(Object entity) {
        if (!encrypts(entity) || !isLocked(entity)) {
            return false;
        }
        String secret = (String) bean(entity).get("secret");
        return secret != null && !secret.equals(Journal.decrypt(secret));
    }

    /** Hibernate forces an increment on what it joins, and skips it under another lock and for some query results. */
    private boolean hasWrongIncrement(Object entity, Op step) {
        if (!typeOf(entity).has(Trait.VERSION) || !lock.name().endsWith("FORCE_INCREMENT")) {
            return false;
        }
        LockMode before = locksBefore.get(entity);
        LockMode now = hibernate().getCurrentLockMode(entity);
        if (!isLocked(entity)) {
            return now != before && now.name().endsWith("FORCE_INCREMENT");
        }
        if (lock == LockModeType.OPTIMISTIC_FORCE_INCREMENT && before != null && before.isPessimistic()) {
            return true;
        }
        return step instanceof QueryOp.Select
                && (before != null || session.run().model().ends().stream().anyMatch(end -> mayComeFirst(entity, end)));
    }

    /** Whether the loading of another result may meet it before its own row does. */
    private boolean mayComeFirst(Object entity, End end) {
        Association association = session.run().model().associationOf(end);
        return end.target().equals(typeOf(entity).name())
                && (end.has(End.Option.EAGER) || (end.isSingle() && association.inverse() != null));
    }

    private boolean isLocked(Object entity) {
        return locked.stream().anyMatch(each -> Hibernate.isInitialized(each) && Hibernate.unproxy(each) == entity);
    }

    private boolean encrypts(Object entity) {
        return typeOf(entity).has(Trait.CALLBACKS) && typeOf(entity).has(Trait.ENCRYPTS);
    }

    private boolean isReadOnly(Object entity) {
        return hibernate().contains(entity) && hibernate().isReadOnly(entity);
    }

    private List<?> managed() {
        return Arrays.stream(session.manager().unwrap(SessionImplementor.class).getPersistenceContext().reentrantSafeEntityEntries())
                .map(Map.Entry::getKey)
                .filter(hibernate()::contains)
                .toList();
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

    private void mark(int event, Object entity) {
        session.run().trace().damage().add(new Mark(event, tagOf(entity)));
    }

    private org.hibernate.Session hibernate() {
        return session.manager().unwrap(org.hibernate.Session.class);
    }
}
