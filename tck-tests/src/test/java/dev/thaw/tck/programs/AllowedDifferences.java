package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.Journal.Call;
import jakarta.persistence.OptimisticLockException;
import java.util.List;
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

    /**
     * An unversioned entity that was read ahead refuses to overwrite what was changed behind it, where Hibernate loses
     * that change.
     */
    static boolean allows(Difference difference, Model model, Trace thaw) {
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
