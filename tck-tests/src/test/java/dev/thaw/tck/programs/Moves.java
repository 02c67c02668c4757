package dev.thaw.tck.programs;

import dev.thaw.tck.programs.End.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows the entities that a program moves from one owner with orphan removal to another. */
final class Moves {
    /** Whether a moved entity was managed after the step that began at an event. */
    record Sighting(int event, Op step, int entity, String type, boolean managed) {}

    private record Gift(Object owner, Object entity, String type) {}

    private final Session session;
    private final List<Object> released = new ArrayList<>();

    /** What an owner with orphan removal was given, by the event at which it was. */
    private final NavigableMap<Integer, Gift> given = new TreeMap<>();

    private boolean releasedUnseen;

    Moves(Session session) {
        this.session = session;
    }

    void taken(Bean owner, End end, Bean entity) {
        if (end.has(Option.ORPHAN_REMOVAL) && session.run().trace().isOracle()) {
            released.add(entity.instance());
            given.descendingMap().entrySet().stream()
                    .filter(gift -> isSame(gift.getValue().owner, owner.instance())
                            && isSame(gift.getValue().entity, entity.instance()))
                    .findFirst()
                    .ifPresent(gift -> given.remove(gift.getKey()));
        }
    }

    void given(Bean owner, End end, Bean entity) {
        if (end != null && end.has(Option.ORPHAN_REMOVAL)) {
            given.put(
                    session.run().trace().events().size(), new Gift(owner.instance(), entity.instance(), end.target()));
        }
    }

    void merged(Bean argument, Object result) {
        given.values().stream()
                .filter(gift -> argument.is(gift.entity))
                .findFirst()
                .ifPresent(gift ->
                        given.put(session.run().trace().events().size(), new Gift(gift.owner, result, gift.type)));
    }

    /** Hibernate's run looks at those that have moved, and Thaw's at all that may have. */
    void look(int event, Op step) {
        Trace trace = session.run().trace();
        releasedUnseen |= step instanceof EntityOp.Merge || step instanceof EditOp.EditAll;
        given.forEach((number, gift) -> {
            Object entity = gift.entity;
            if (!trace.isOracle() || releasedUnseen || released.stream().anyMatch(other -> isSame(other, entity))) {
                trace.sightings()
                        .add(new Sighting(
                                event,
                                step,
                                number,
                                gift.type,
                                session.manager().contains(entity)));
            }
        });
    }

    private static boolean isSame(Object left, Object right) {
        return left == right || AllowedDifferences.isTargetOfReference(left, right);
    }
}
