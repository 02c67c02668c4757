package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EditOp.Field;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.Journal.Call;
import dev.thaw.tck.support.TestDatabase;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hibernate.Hibernate;

/**
 * Every way in which Thaw may differ from a Hibernate that finishes, and how programs steer clear of it. Whatever is not
 * here or among the {@link Excuses} is reported.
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
        return calls.stream().allMatch(Call::isLoad) ? List.of() : calls;
    }

    /** Hibernate inserts an entity that was removed before the flush, and clears references before a delete. */
    static boolean isForInternalWrite(Session session, Object entity, Call call) {
        return call.event().matches("Validate|PreUpdate|PostUpdate")
                && session.run().trace().isOracle()
                && session.hibernate().isRemoved(entity);
    }

    /** Whether Hibernate has a lazy reference to the entity, be it this object or the other of such a pair. */
    static boolean hasReference(Session session, Bean bean) {
        return Journal.className(bean.instance()).equals(Journal.PROXY)
                || session.hibernate().hasReferenceTo(bean.instance())
                || session.variables().stream()
                        .anyMatch(other -> isTargetOfReference(other.instance(), bean.instance()));
    }

    /**
     * Hibernate looks for changes before each of the statements that a bulk write to several tables takes, and a refresh
     * fills an entity each time that one of its selects meets it.
     */
    static boolean isRepeatedForInternalStatement(Op step, List<Call> earlierInStep, Call call) {
        boolean mayRepeat = step instanceof QueryOp.Bulk bulk
                ? !bulk.sql() && call.event().equals("PreUpdate")
                : step instanceof EntityOp.Refresh && call.isLoad();
        return mayRepeat && earlierInStep.contains(call);
    }

    /** A collection of Hibernate's may hold the {@linkplain #isTargetOfReference other} of such a pair. */
    static boolean withEitherInstance(
            Session session, Collection<Object> elements, Bean wanted, Predicate<Object> use) {
        Supplier<Optional<Object>> other = () -> elements.stream()
                .filter(element -> element != null && isTargetOfReference(element, wanted.instance()))
                .findFirst();
        boolean done = use.test(wanted.instance());
        boolean hasPair = session.ask(() -> !done && other.get().isPresent());
        return done || (hasPair && other.get().filter(use).isPresent());
    }

    /** On PostgreSQL, Hibernate does not find an entity of a table-per-class hierarchy under a pessimistic lock. */
    static boolean missesLockedRow(EntityType type, LockModeType lock) {
        return TestDatabase.current() == TestDatabase.POSTGRESQL
                && type.hierarchy() == Hierarchy.TABLE_PER_CLASS
                && lock.name().startsWith("PESSIMISTIC");
    }

    /** With an id class and subclasses, Hibernate repeats an entity for each element that it fetches. */
    static List<?> withoutRepeatedRoots(Session session, String entity, List<?> found) {
        EntityType type = session.type(entity);
        if (!session.run().trace().isOracle() || type.id() != IdKind.ID_CLASS || type.hierarchy() == Hierarchy.NONE) {
            return found;
        }
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return found.stream().filter(seen::add).toList();
    }

    /**
     * Whether an edit in place would go to an object that, on Hibernate, has a second use. After some locks it is the
     * snapshot too, so that the edit is lost, and after a merge the detached entity may have it too.
     */
    static boolean editsSharedValue(Session session, Bean bean, Field field) {
        String attribute = Map.of(Field.DUE, "due", Field.LABELS, "labels", Field.CITY, "place")
                .get(field);
        Object value = attribute == null ? null : bean.get(attribute);
        if (value == null) {
            return false;
        }
        Object entity = Hibernate.unproxy(bean.instance());
        if (session.hibernate().hasInSnapshot(entity, value)) {
            return true;
        }
        return session.variables().stream()
                .anyMatch(other -> other.type().equals(bean.type())
                        && Hibernate.isInitialized(other.instance())
                        && Hibernate.unproxy(other.instance()) != entity
                        && other.get(attribute) == value);
    }
}
