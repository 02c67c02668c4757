package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EditOp.Change;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.Trace.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@linkplain AllowedDifferences allowed differences} that programs cannot steer clear of, told by how they show. */
final class Excuses {
    private static final Pattern POSITION = Pattern.compile("children\\d+_pos=(\\d+)");

    private record Excuse(String name, BooleanSupplier applies) {}

    private Excuses() {}

    /** The name of the first excuse that covers a difference. */
    static Optional<String> find(Difference difference, Model model, Trace hibernate, Trace thaw) {
        return Stream.of(
                        new Excuse("refuses lost update", () -> Refusals.refusesLostUpdate(difference, model, thaw)),
                        new Excuse(
                                "keeps moved entity",
                                () -> OrphanExcuses.keepsMovedEntity(difference, hibernate, thaw)),
                        new Excuse(
                                "keeps dependents of moved entity",
                                () -> OrphanExcuses.keepsDependentsOfMovedEntity(difference, model, hibernate)),
                        new Excuse(
                                "refuses to bring row back",
                                () -> Refusals.refusesToBringRowBack(difference, model, thaw)),
                        new Excuse(
                                "removes dependents of orphan",
                                () -> OrphanExcuses.removesDependentsOfOrphan(difference, model, thaw)),
                        new Excuse(
                                "checks version past snapshot",
                                () -> Refusals.checksVersionPastSnapshot(difference, thaw)),
                        new Excuse("keeps lost update", () -> keepsLostUpdate(difference, thaw)),
                        new Excuse(
                                "rehearses removal differently",
                                () -> OrphanExcuses.rehearsesRemovalDifferently(difference, hibernate)),
                        new Excuse("leaves no gap in list", () -> leavesNoGapInList(difference, hibernate)),
                        new Excuse("unlinks row of root class", () -> unlinksRowOfRootClass(difference, model)),
                        new Excuse("takes write for lock", () -> takesWriteForLock(difference, hibernate)),
                        new Excuse(
                                "refuses dangling key",
                                () -> Refusals.refusesDanglingKey(difference, model, hibernate, thaw)),
                        new Excuse("keeps rows of collection", () -> keepsRowsOfCollection(difference, hibernate)),
                        new Excuse("was loaded by lock", () -> Refusals.wasLoadedByLock(difference, hibernate)),
                        new Excuse("loads default fetch graph", () -> loadsDefaultFetchGraph(difference, hibernate)),
                        new Excuse("updates no removed entity", () -> updatesNoRemovedEntity(difference)),
                        new Excuse(
                                "refuses unsaved element",
                                () -> Refusals.refusesUnsavedElement(difference, model, thaw)),
                        new Excuse(
                                "refuses dropped element",
                                () -> Refusals.refusesDroppedElement(difference, model, thaw)),
                        new Excuse("saves no empty entity", () -> Refusals.savesNoEmptyEntity(difference, hibernate)),
                        new Excuse("leaves dangling link", () -> leavesDanglingLink(difference, hibernate)))
                .filter(excuse -> excuse.applies().getAsBoolean())
                .map(Excuse::name)
                .findFirst()
                .or(() -> damageShown(difference, hibernate, thaw));
    }

    /**
     * Hibernate puts what was added to an unloaded list, or merged into it, after the positions that the same elements
     * had before. The list then has nulls in it.
     */
    private static boolean leavesNoGapInList(Difference difference, Trace hibernate) {
        if (hibernate.statementsBefore(difference.position()).noneMatch(sql -> sql.startsWith("select max(children"))) {
            return false;
        }
        if (difference.kind().equals("VALUE")
                && hibernate
                        .events()
                        .get(difference.position() - 1)
                        .lines()
                        .get(0)
                        .matches(".*getChildren\\d+\\(\\)\\.size.*")) {
            return Integer.parseInt(difference.hibernate().get(0))
                    > Integer.parseInt(difference.thaw().get(0));
        }
        if (difference.kind().equals("VALUE") && difference.hibernate().get(0).matches(".* of \\[.*null, .*")) {
            return true;
        }
        if (difference.hibernate().size() != difference.thaw().size()) {
            return false;
        }
        return difference.hibernate().stream()
                .allMatch(line -> difference.thaw().stream().anyMatch(other -> closesGap(line, other)));
    }

    private static boolean closesGap(String hibernate, String thaw) {
        Matcher left = POSITION.matcher(hibernate);
        Matcher right = POSITION.matcher(thaw);
        if (!left.find() || !right.find()) {
            return hibernate.contains("[") && hibernate.replaceAll("null, ", "").equals(thaw);
        }
        boolean later = true;
        do {
            later &= Integer.parseInt(left.group(1)) >= Integer.parseInt(right.group(1));
        } while (left.find() && right.find());
        return later && left.replaceAll("").equals(right.replaceAll(""));
    }

    /** Hibernate reports the strongest lock for an entity whose update has turned out to need no statement. */
    private static boolean takesWriteForLock(Difference difference, Trace hibernate) {
        String strongest = "PESSIMISTIC_FORCE_INCREMENT";
        return difference.hibernate().equals(List.of(strongest))
                && hibernate.events().stream()
                        .limit(difference.position())
                        .noneMatch(event -> event.kind() == Kind.CODE
                                && event.lines().get(0).contains(strongest));
    }

    /** Where the root of a table-per-class hierarchy has rows, Hibernate fails to take those out of a collection. */
    private static boolean unlinksRowOfRootClass(Difference difference, Model model) {
        return difference.hibernate().size() == difference.thaw().size()
                && difference.hibernate().stream()
                        .allMatch(row -> isOfRootClass(row, model)
                                && model.ends().stream()
                                        .filter(end -> !end.isSingle()
                                                && end.equals(
                                                        model.associationOf(end).owning()))
                                        .map(end -> row.replaceAll(" " + end.name() + "_\\w+=\\S+", ""))
                                        .anyMatch(difference.thaw()::contains));
    }

    private static boolean isOfRootClass(String row, Model model) {
        return model.entities().stream()
                .anyMatch(type -> type.hierarchy() == Hierarchy.TABLE_PER_CLASS && row.startsWith(type.table() + ":"));
    }

    /** An unversioned entity that was read ahead writes only its changed columns, where Hibernate overwrites them all. */
    private static boolean keepsLostUpdate(Difference difference, Trace thaw) {
        return difference.kind().startsWith("ROWS")
                && thaw.performed().stream().anyMatch(Excuses::writesBehindTheContext)
                && difference.hibernate().size() == difference.thaw().size()
                && lines(difference)
                        .allMatch(row -> thaw.statementsBefore(difference.position())
                                .anyMatch(sql -> isGuardedUpdate(sql, row.substring(0, 3))));
    }

    private static boolean isGuardedUpdate(String sql, String table) {
        return sql.matches("update " + table + "\\w* set .* where (id|k1)=\\? and (k2=\\? and )?(?!k2|version).*");
    }

    /**
     * Hibernate writes a bag or a replaced collection anew, and so undoes what another transaction has done to it. And
     * it deletes the rows of a replaced one whose owner is then detached.
     */
    private static boolean keepsRowsOfCollection(Difference difference, Trace hibernate) {
        int end = difference.position();
        boolean detached = hibernate.performed().stream().anyMatch(EntityOp.Detach.class::isInstance)
                && hibernate.performed().stream().anyMatch(Excuses::replacesCollection)
                && difference.hibernate().isEmpty();
        return difference.kind().startsWith("ROWS")
                && lines(difference)
                        .map(row -> row.substring(0, row.indexOf(':')))
                        .allMatch(table -> hibernate
                                        .statementsOf("em.", end)
                                        .anyMatch(sql -> sql.matches(
                                                "delete from " + table + " where (owner_\\w+=\\?( and )?)+"))
                                && (detached
                                        || hibernate
                                                .statementsOf("other.", end)
                                                .anyMatch(sql -> sql.matches(
                                                        "(insert into|update|delete from) " + table + " .*"))));
    }

    private static boolean replacesCollection(Op op) {
        return (op instanceof EditOp.EditAll all && all.change() == Change.REPLACE)
                || (op instanceof EditOp.EditValues values && values.change() == Change.REPLACE);
    }

    /** Hibernate reads these eager collections later, and so under a later query's hints and with later rows. */
    private static boolean loadsDefaultFetchGraph(Difference difference, Trace hibernate) {
        String owners = hibernate.leftByGraph().stream()
                .filter(mark -> mark.event() <= difference.position())
                .map(Damage.Mark::tag)
                .collect(Collectors.joining("|"));
        return !owners.isEmpty()
                && difference.kind().startsWith("ROWS")
                && lines(difference)
                        .allMatch(
                                Pattern.compile("_[a-d]id=#(" + owners + ")\\b").asPredicate());
    }

    /** Hibernate clears the references of a removed entity by an update, with callbacks if it was new in that flush. */
    private static boolean updatesNoRemovedEntity(Difference difference) {
        return difference.kind().startsWith("CALLBACKS")
                && difference.hibernate().stream()
                        .map(history -> history.replaceAll(
                                "(PrePersist in (tx\\d+), PreRemove in \\2), PreUpdate in \\2(, PostPersist in \\2), PostUpdate in \\2",
                                "$1$3"))
                        .toList()
                        .equals(difference.thaw());
    }

    /** Writing a bag anew, Hibernate drops a link that leads nowhere, which no key of a table-per-class entity prevents. */
    private static boolean leavesDanglingLink(Difference difference, Trace hibernate) {
        return difference.kind().startsWith("ROWS")
                && difference.hibernate().isEmpty()
                && difference.thaw().stream()
                        .allMatch(row -> row.matches("j_.* target_\\w+=#missing")
                                && hibernate
                                        .statementsBefore(difference.position())
                                        .anyMatch(sql -> sql.matches("delete from " + row.substring(0, row.indexOf(':'))
                                                + " where (owner_\\w+=\\?( and )?)+")));
    }

    private static Stream<String> lines(Difference difference) {
        return Stream.concat(difference.hibernate().stream(), difference.thaw().stream());
    }

    /** Names the {@link Damage} if all that differs is about entities that Hibernate has damaged by then. */
    private static Optional<String> damageShown(Difference difference, Trace hibernate, Trace thaw) {
        Stream<Damage.Mark> loadedByOne = Stream.concat(
                hibernate.incidentalLoads().stream()
                        .filter(load -> !thaw.incidentalLoads().contains(load)),
                thaw.incidentalLoads().stream()
                        .filter(load -> !hibernate.incidentalLoads().contains(load)));
        List<Damage.Mark> marks =
                Stream.concat(hibernate.damage().stream(), loadedByOne).toList();
        return marks.stream()
                .filter(mark -> lines(difference).anyMatch(isAbout(Stream.of(mark), difference)))
                .map(mark -> "shows only damage: " + mark.reason())
                .findFirst()
                .filter(name -> lines(difference).allMatch(isAbout(marks.stream(), difference)));
    }

    /** Tells the lines about an entity that was marked before the difference. */
    static Predicate<String> isAbout(Stream<Damage.Mark> marks, Difference difference) {
        String tags = marks.filter(mark -> mark.event() <= difference.position())
                .map(Damage.Mark::tag)
                .distinct()
                .collect(Collectors.joining("|"));
        return tags.isEmpty()
                ? line -> false
                : Pattern.compile("(^|\\[|tag=|_side: id=#)(" + tags + ")\\b").asPredicate();
    }

    static boolean writesBehindTheContext(Op op) {
        return op instanceof ContextOp.Elsewhere || op instanceof QueryOp.Bulk || op instanceof QueryOp.JdbcUpdate;
    }
}
