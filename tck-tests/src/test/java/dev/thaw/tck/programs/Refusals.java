package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.support.TestDatabase;
import jakarta.persistence.OptimisticLockException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The {@link Excuses} for which Thaw may throw where Hibernate goes on. */
final class Refusals {
    private Refusals() {}

    /**
     * An unversioned entity that was read ahead refuses to overwrite what was changed behind it, where Hibernate loses
     * that change.
     */
    static boolean refusesLostUpdate(Difference difference, Model model, Trace thaw) {
        return difference.kind().startsWith("THROWS")
                && thaw.failures().stream().anyMatch(OptimisticLockException.class::isInstance)
                && thaw.performed().stream().anyMatch(Excuses::writesBehindTheContext)
                && model.entities().stream().anyMatch(type -> !type.has(Trait.VERSION) && isNamedIn(type, thaw));
    }

    /** A raised version says that the row existed, so a merge that finds none is refused. Hibernate may insert it again. */
    static boolean refusesToBringRowBack(Difference difference, Model model, Trace thaw) {
        return difference.kind().equals("THROWS OptimisticLockException")
                && difference.thaw().stream().anyMatch(frame -> frame.contains("requireNeverStored"))
                && model.entities().stream()
                        .anyMatch(type -> !type.id().isGenerated()
                                && (type.has(Trait.PRIMITIVE_VERSION) || type.has(Trait.PRESET_VERSION))
                                && isNamedIn(type, thaw));
    }

    /** Under repeatable read, Hibernate checks an optimistic lock against its own snapshot, and so misses a conflict. */
    static boolean checksVersionPastSnapshot(Difference difference, Trace thaw) {
        return (TestDatabase.current() == TestDatabase.MYSQL || TestDatabase.current() == TestDatabase.MARIADB)
                && difference.kind().equals("THROWS OptimisticLockException")
                && difference.thaw().stream().anyMatch(frame -> frame.contains("Locks.verify"))
                && thaw.performed().stream().anyMatch(ContextOp.Elsewhere.class::isInstance);
    }

    /**
     * No foreign key guards a reference to a table-per-class entity. Hibernate may commit one that leads nowhere, and read
     * it as null.
     */
    static boolean refusesDanglingKey(Difference difference, Model model, Trace hibernate, Trace thaw) {
        String messages = thaw.failures().stream().map(Throwable::getMessage).collect(Collectors.joining(" "));
        boolean unguarded = difference.kind().startsWith("THROWS")
                && model.entities().stream()
                        .anyMatch(type -> type.hierarchy() == Hierarchy.TABLE_PER_CLASS
                                && messages.contains("refers to " + type.name()));
        return unguarded
                && (messages.contains("which has no row")
                        || (messages.contains("which is removed")
                                && hibernate
                                        .rowsFrom(difference.position())
                                        .anyMatch(row -> row.contains("#missing"))));
    }

    /** Where Hibernate locks by a second select, it loads lazy references on the way, which then work when detached. */
    static boolean wasLoadedByLock(Difference difference, Trace hibernate) {
        return difference.kind().equals("THROWS LazyInitializationException")
                && IntStream.range(0, difference.position())
                        .mapToObj(hibernate::statementsAfter)
                        .anyMatch(statements -> statements.size() > 2
                                && statements.subList(1, statements.size() - 1).stream()
                                        .anyMatch(sql -> sql.matches(
                                                ".* (for update|for share|for no key update|lock in share mode).*")));
    }

    /** The specification refuses a new entity that nothing persists. Hibernate passes over one in an unloaded list. */
    static boolean refusesUnsavedElement(Difference difference, Model model, Trace thaw) {
        return difference.kind().equals("THROWS IllegalStateException")
                && model.ends().stream()
                        .filter(end -> end.container() == Container.INDEXED
                                && end.equals(model.associationOf(end).inverse()))
                        .anyMatch(end -> says(thaw, "\\." + end.name() + " refers to .*, which was never persisted"));
    }

    /** Hibernate inserts a new element with its first owner's key, also if that has let go of it since. */
    static boolean refusesDroppedElement(Difference difference, Model model, Trace thaw) {
        return difference.kind().startsWith("THROWS")
                && thaw.performed().stream().anyMatch(EntityOp.Merge.class::isInstance)
                && model.ends().stream()
                        .filter(end -> model.associationOf(end).shape() == Association.Shape.ONE_TO_MANY_BY_COLUMN
                                && model.associationOf(end).required())
                        .anyMatch(end -> says(thaw, "(?i)(null.* column \"|column ')" + end.name() + "_\\w+[\"']"));
    }

    /** Where a merge does not cascade to a new entity, Hibernate saves an empty one. Thaw saves the entity or refuses. */
    static boolean savesNoEmptyEntity(Difference difference, Trace hibernate) {
        return difference.kind().equals("THROWS EntityExistsException")
                && hibernate.rowsFrom(difference.position()).anyMatch(row -> row.contains(" id=#null"));
    }

    static boolean says(Trace thaw, String pattern) {
        return thaw.failures().stream()
                .anyMatch(failure -> Pattern.compile(pattern)
                        .matcher(String.valueOf(failure.getMessage()))
                        .find());
    }

    private static boolean isNamedIn(EntityType type, Trace thaw) {
        return thaw.failures().stream()
                .anyMatch(failure ->
                        String.valueOf(failure.getMessage()).matches("(?s).*\\b" + type.name() + "(Sub|Other)?\\b.*"));
    }
}
