package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.Journal.Call;
import jakarta.persistence.OptimisticLockException;
import dev.thaw.tck.programs.Moves.Sighting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/**
 * Every way in which Thaw may differ from a Hibernate that finishes, and how programs steer clear of it. Whatever is not
 * here is reported.
 *
 * <p>Two need no code, as no step asks: whether something is already initialised, and the class of a lazy reference, or
 * {@code instanceof} on it. Steps reach a subclass's fields through methods of the root class.
 */
final class AllowedDifferences {
    /** When Hibernate joins a list and another collection in one select, it repeats the list's elements. */
    static final int MOST_JOINED_COLLECTIONS = 1;

    private AllowedDifferences() {}

    /**
     * Whether, on Hibernate, one object is a lazy reference to the other. It sometimes hands out both, against the
     * specification; Thaw has one instance for an id. Such a pair is not compared with {@code ==}.
     */
    static boolean isTargetOfReference(Object left, Object right) {
        return left != right
                && Hibernate.isInitialized(left)
                && Hibernate.isInitialized(right)
                && Hibernate.unproxy(left) == Hibernate.unproxy(right);
    }

    /** The part of one instance's callbacks that must be the same. */
    static List<Call> comparedCallbacks(List<Call> calls) {
        // Loading is free until the program looks. When it does, it reads how often @PostLoad ran.
        if (calls.stream().allMatch(Call::isLoad)) {
            return List.of();
        }
        // Persist, then remove, before a flush: Thaw sends no statement, so it validates nothing.
        List<String> events = calls.stream().map(Call::event).toList();
        int removed = events.indexOf("PreRemove");
        if (removed > 0
                && events.get(0).equals("PrePersist")
                && !events.subList(0, removed).contains("PostPersist")
                && events.contains("PostRemove")) {
            return calls.stream().filter(call -> !call.event().equals("Validate")).toList();
        }
        return calls;
    }

    /** Hibernate looks for changes before each of the statements that a bulk write to several tables takes. */
    static boolean isRepeatedForInternalStatement(Op step, List<Call> earlierInStep, Call call) {
        return step instanceof QueryOp.Bulk bulk
                && !bulk.sql()
                && call.event().equals("PreUpdate")
                && earlierInStep.contains(call);
    }

    static boolean allows(Difference difference, Model model, Trace hibernate, Trace thaw) {
        return refusesLostUpdate(difference, model, thaw)
                || keepsMovedEntity(difference, hibernate, thaw)
                || showsOnlyDamage(difference, hibernate);
    }

    /** Hibernate may delete an entity that has moved to another owner, depending on which of them it loaded first. */
    private static boolean keepsMovedEntity(Difference difference, Trace hibernate, Trace thaw) {
        Map<Integer, Op> lostIn = new HashMap<>();
        for (Sighting seen : hibernate.sightings()) {
            if (seen.event() > difference.position()) {
                break;
            }
            if (!seen.managed()) {
                if (thaw.sightings().contains(new Sighting(seen.event(), seen.step(), seen.entity(), true))) {
                    lostIn.putIfAbsent(seen.entity(), seen.step());
                }
            } else if (lostIn.get(seen.entity()) instanceof EntityOp.Remove) {
                // It went with its old owner, and the new one has brought it back in time.
                lostIn.remove(seen.entity());
            }
        }
        return !lostIn.isEmpty();
    }

    /** Whether all that differs is about entities that Hibernate has {@linkplain Damage damaged} by then. */
    private static boolean showsOnlyDamage(Difference difference, Trace hibernate) {
        String tags = hibernate.damage().stream()
                .filter(mark -> mark.event() <= difference.position())
                .map(Damage.Mark::tag)
                .distinct()
                .collect(Collectors.joining("|"));
        return !tags.isEmpty()
                && Stream.concat(difference.hibernate().stream(), difference.thaw().stream())
                        .allMatch(Pattern.compile("(^|tag=|_side: id=#)(" + tags + ")\\b").asPredicate());
    }

    /**
     * An unversioned entity that was read ahead refuses to overwrite what was changed behind it, where Hibernate loses
     * that change.
     */
    private static boolean refusesLostUpdate(Difference difference, Model model, Trace thaw) {
        return difference.kind().startsWith("THROWS")
                && thaw.failures().stream().anyMatch(OptimisticLockException.class::isInstance)
                && thaw.performed().stream().anyMatch(AllowedDifferences::writesBehindTheContext)
                && model.entities().stream().anyMatch(type -> !type.has(Trait.VERSION) && isNamedIn(type, thaw));
    }

    private static boolean writesBehindTheContext(Op op) {
        return op instanceof ContextOp.Elsewhere || op instanceof QueryOp.Bulk || op instanceof QueryOp.JdbcUpdate;
    }

    private static boolean isNamedIn(EntityType type, Trace thaw) {
        return thaw.failures().stream()
                .anyMatch(failure ->
                        String.valueOf(failure.getMessage()).matches("(?s).*\\b" + type.name() + "(Sub|Other)?\\b.*"));
    }
}
