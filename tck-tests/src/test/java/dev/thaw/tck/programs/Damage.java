package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import java.util.ArrayList;
import java.util.List;

/** Watches Hibernate's run for the moments at which it does to an entity what Thaw will not. */
final class Damage {
    /** From an event on, what is seen of the entity with this tag may differ. */
    record Mark(int event, String tag) {}

    private final Session session;
    private final List<Object> readOnlyAtRemoval = new ArrayList<>();

    Damage(Session session) {
        this.session = session;
    }

    void beforeStep(Op step) {
        if (step instanceof EntityOp.Remove) {
            hibernate().getManagedEntities().stream().filter(this::isReadOnly).forEach(readOnlyAtRemoval::add);
        }
    }

    void afterStep(int event) {
        // A read-only entity that is removed and persisted again is written, with all the edits that were to be dropped.
        for (Object entity : readOnlyAtRemoval) {
            if (hibernate().contains(entity) && !isReadOnly(entity)) {
                mark(event, entity);
            }
        }
        // A query that does not flush raises the version of an entity that has encrypted itself back to what is stored.
        // That makes it look changed, so it is encrypted again.
        for (Object entity : Journal.leftBeforeUpdate()) {
            EntityType type = session.type(Journal.className(entity).substring(0, 1));
            if (type.has(Trait.VERSION) && type.has(Trait.CALLBACKS) && type.has(Trait.ENCRYPTS)) {
                mark(event, entity);
            }
        }
    }

    private boolean isReadOnly(Object entity) {
        return hibernate().contains(entity) && hibernate().isReadOnly(entity);
    }

    private void mark(int event, Object entity) {
        session.run().trace().damage().add(new Mark(event, ((Journal.Tagged) entity).getTag()));
    }

    private org.hibernate.Session hibernate() {
        return session.manager().unwrap(org.hibernate.Session.class);
    }
}
