package dev.thaw.tck.programs;

import dev.thaw.tck.programs.End.Option;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;

/** Follows the entities that a program moves from one owner with orphan removal to another. */
final class Moves {
    /** Whether a moved entity was managed after the step that began at an event. */
    record Sighting(int event, Op step, int entity, boolean managed) {}

    private final Session session;
    private final List<Object> released = new ArrayList<>();
    private final List<Bean> given = new ArrayList<>();
    private final List<Integer> numbers = new ArrayList<>();
    private boolean releasedUnseen;

    Moves(Session session) {
        this.session = session;
    }

    void taken(End end, Bean entity) {
        if (end.has(Option.ORPHAN_REMOVAL)) {
            released.add(entity.instance());
            for (int i = given.size() - 1; i >= 0; i--) {
                Object other = given.get(i).instance();
                if (session.ask(() -> isSame(other, entity.instance()))) {
                    given.remove(i);
                    numbers.remove(i);
                }
            }
        }
    }

    void given(End end, Bean entity) {
        if (end != null && end.has(Option.ORPHAN_REMOVAL)) {
            given.add(entity);
            numbers.add(session.run().trace().events().size());
        }
    }

    void afterStep(int event, Op step) {
        releasedUnseen |= step instanceof EntityOp.Merge || step instanceof EditOp.EditAll;
        for (int i = 0; i < given.size(); i++) {
            Object entity = given.get(i).instance();
            if (releasedUnseen || session.ask(() -> released.stream().anyMatch(other -> isSame(other, entity)))) {
                session.run()
                        .trace()
                        .sightings()
                        .add(new Sighting(event, step, numbers.get(i), session.manager().contains(entity)));
            }
        }
    }

    private static boolean isSame(Object left, Object right) {
        return left == right
                || (Hibernate.isInitialized(left)
                        && Hibernate.isInitialized(right)
                        && Hibernate.unproxy(left) == Hibernate.unproxy(right));
    }
}
