package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EditOp.Change;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.Moves.Sighting;
import dev.thaw.tck.programs.Trace.Kind;
import dev.thaw.tck.support.TestDatabase;
import jakarta.persistence.OptimisticLockException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@linkplain AllowedDifferences allowed differences} that programs cannot steer clear of, told by how they show. */
final class Excuses {
    private static final Pattern POSITION = Pattern.compile("children\\d+_pos=(\\d+)");

    private record Excuse(String name, BooleanSupplier applies) {}

    private Excuses() {}

    /** The name of the first excuse that covers a difference. */
    static Optional<String> find(Difference difference, Model model, Trace hibernate, Trace thaw) {
        return Stream.of(
                        new Excuse("refuses lost update", () -> refusesLostUpdate(difference, model, thaw)),
                        new Excuse("keeps moved entity", () -> keepsMovedEntity(difference, hibernate, thaw)),
                        new Excuse("shows only damage", () -> showsOnlyDamage(difference, hibernate, thaw)),
                        new Excuse(
                                "keeps dependents of moved entity",
                                () -> keepsDependentsOfMovedEntity(difference, model, hibernate)),
                        new Excuse("refuses to bring row back", () -> refusesToBringRowBack(difference, model, thaw)),
                        new Excuse(
                                "removes dependents of orphan",
                                () -> removesDependentsOfOrphan(difference, model, thaw)),
                        new Excuse("checks version past snapshot", () -> checksVersionPastSnapshot(difference, thaw)),
                        new Excuse("keeps lost update", () -> keepsLostUpdate(difference, thaw)),
                        new Excuse(
                                "rehearses removal differently",
                                () -> rehearsesRemovalDifferently(difference, hibernate)),
                        new Excuse("leaves no gap in list", () -> leavesNoGapInList(difference, hibernate)),
                        new Excuse("unlinks row of root class", () -> unlinksRowOfRootClass(difference, model)),
                        new Excuse("takes write for lock", () -> takesWriteForLock(difference, hibernate)),
                        new Excuse(
                                "refuses dangling key", () -> refusesDanglingKey(difference, model, hibernate, thaw)),
                        new Excuse("keeps rows of collection", () -> keepsRowsOfCollection(difference, hibernate)),
                        new Excuse("was loaded by lock", () -> wasLoadedByLock(difference, hibernate)))
                .filter(excuse -> excuse.applies().getAsBoolean())
                .map(Excuse::name)
                .findFirst();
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

    /** Hibernate's passing removal of a moved entity may be final for what it cascades to. */
    private static boolean keepsDependentsOfMovedEntity(Difference difference, Model model, Trace hibernate) {
        Set<String> reached = hibernate.sightings().stream().map(Sighting::type).collect(Collectors.toSet());
        for (int i = 0; i < model.entities().size(); i++) {
            model.ends().stream()
                    .filter(end -> reached.contains(end.owner()) && end.cascadesRemoval())
                    .forEach(end -> reached.add(end.target()));
        }
        return difference.kind().equals("ROWS(count)")
                && difference.hibernate().isEmpty()
                && model.ends().stream()
                        .filter(end -> reached.contains(end.owner()) && end.cascadesRemoval())
                        .anyMatch(end -> difference.thaw().stream()
                                .anyMatch(row ->
                                        row.startsWith("t_" + end.target().toLowerCase(Locale.ROOT))));
    }

    /**
     * After a merge an orphan may still cascade persist to its owner. Hibernate then removes it half-way through its own
     * cascade, and the rest of that brings back what was to go with it.
     */
    private static boolean removesDependentsOfOrphan(Difference difference, Model model, Trace thaw) {
        return difference.kind().equals("ROWS(count)")
                && thaw.performed().stream().anyMatch(EntityOp.Merge.class::isInstance)
                && model.ends().stream()
                        .filter(end -> end.has(End.Option.ORPHAN_REMOVAL) && leadsBackByPersist(end, model))
                        .flatMap(end -> model.endsOf(end.target()).stream())
                        .filter(end -> end.cascadesRemoval() && end.has(End.Option.PERSIST))
                        .anyMatch(end ->
                                rowsOf(end.target(), difference.hibernate()) > rowsOf(end.target(), difference.thaw()));
    }

    private static boolean leadsBackByPersist(End end, Model model) {
        End back = model.associationOf(end).opposite(end);
        return back != null && back.has(End.Option.PERSIST);
    }

    private static long rowsOf(String entity, List<String> rows) {
        return rows.stream()
                .filter(row -> row.startsWith("t_" + entity.toLowerCase(Locale.ROOT)))
                .count();
    }

    /** Under repeatable read, Hibernate checks an optimistic lock against its own snapshot, and so misses a conflict. */
    private static boolean checksVersionPastSnapshot(Difference difference, Trace thaw) {
        return (TestDatabase.current() == TestDatabase.MYSQL || TestDatabase.current() == TestDatabase.MARIADB)
                && difference.kind().equals("THROWS OptimisticLockException")
                && difference.thaw().stream().anyMatch(frame -> frame.contains("Locks.verify"))
                && thaw.performed().stream().anyMatch(ContextOp.Elsewhere.class::isInstance);
    }

    /** A raised version says that the row existed, so a merge that finds none is refused. Hibernate may insert it again. */
    private static boolean refusesToBringRowBack(Difference difference, Model model, Trace thaw) {
        return difference.kind().equals("THROWS OptimisticLockException")
                && difference.thaw().stream().anyMatch(frame -> frame.contains("requireNeverStored"))
                && model.entities().stream()
                        .anyMatch(type -> !type.id().isGenerated()
                                && (type.has(Trait.PRIMITIVE_VERSION) || type.has(Trait.PRESET_VERSION))
                                && isNamedIn(type, thaw));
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

    /** Hibernate may remove a moved entity and persist it again, as often as its order of loading has it. */
    private static boolean rehearsesRemovalDifferently(Difference difference, Trace hibernate) {
        return difference.kind().startsWith("CALLBACKS")
                && !hibernate.sightings().isEmpty()
                && withoutPreRemove(difference.hibernate()).equals(withoutPreRemove(difference.thaw()));
    }

    private static List<String> withoutPreRemove(List<String> histories) {
        return histories.stream()
                .map(history ->
                        history.replaceAll("(, )?PreRemove\\S* in tx\\d+", "").replace("[, ", "["))
                .filter(history -> history.contains(" in tx"))
                .sorted()
                .toList();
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
     * No foreign key guards a reference to a table-per-class entity. Hibernate may commit one that leads nowhere, and read
     * it as null.
     */
    private static boolean refusesDanglingKey(Difference difference, Model model, Trace hibernate, Trace thaw) {
        String messages = thaw.failures().stream().map(Throwable::getMessage).collect(Collectors.joining(" "));
        boolean unguarded = difference.kind().startsWith("THROWS")
                && model.entities().stream()
                        .anyMatch(type -> type.hierarchy() == Hierarchy.TABLE_PER_CLASS
                                && messages.contains("refers to " + type.name()));
        return unguarded
                && (messages.contains("which has no row")
                        || (messages.contains("which is removed")
                                && hibernate.events().stream()
                                        .skip(difference.position())
                                        .filter(event -> event.kind() == Kind.ROWS)
                                        .flatMap(event -> event.lines().stream())
                                        .anyMatch(row -> row.contains("#missing"))));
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

    /** Where Hibernate locks by a second select, it loads lazy references on the way, which then work when detached. */
    private static boolean wasLoadedByLock(Difference difference, Trace hibernate) {
        return difference.kind().equals("THROWS LazyInitializationException")
                && IntStream.range(0, difference.position())
                        .mapToObj(hibernate::statementsAfter)
                        .anyMatch(statements -> statements.size() > 2
                                && statements.subList(1, statements.size() - 1).stream()
                                        .anyMatch(sql -> sql.matches(
                                                ".* (for update|for share|for no key update|lock in share mode).*")));
    }

    private static Stream<String> lines(Difference difference) {
        return Stream.concat(difference.hibernate().stream(), difference.thaw().stream());
    }

    /** Hibernate may delete an entity that has moved to another owner, depending on which of them it loaded first. */
    private static boolean keepsMovedEntity(Difference difference, Trace hibernate, Trace thaw) {
        Map<Integer, Op> lostIn = new HashMap<>();
        for (Sighting seen : hibernate.sightings()) {
            if (seen.event() > difference.position()) {
                break;
            }
            if (!seen.managed()) {
                if (thaw.sightings()
                        .contains(new Sighting(seen.event(), seen.step(), seen.entity(), seen.type(), true))) {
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
    private static boolean showsOnlyDamage(Difference difference, Trace hibernate, Trace thaw) {
        Stream<Damage.Mark> loadedByOne = Stream.concat(
                hibernate.incidentalLoads().stream()
                        .filter(load -> !thaw.incidentalLoads().contains(load)),
                thaw.incidentalLoads().stream()
                        .filter(load -> !hibernate.incidentalLoads().contains(load)));
        String tags = Stream.concat(hibernate.damage().stream(), loadedByOne)
                .filter(mark -> mark.event() <= difference.position())
                .map(Damage.Mark::tag)
                .distinct()
                .collect(Collectors.joining("|"));
        return !tags.isEmpty()
                && lines(difference)
                        .allMatch(Pattern.compile("(^|\\[|tag=|_side: id=#)(" + tags + ")\\b")
                                .asPredicate());
    }

    /**
     * An unversioned entity that was read ahead refuses to overwrite what was changed behind it, where Hibernate loses
     * that change.
     */
    private static boolean refusesLostUpdate(Difference difference, Model model, Trace thaw) {
        return difference.kind().startsWith("THROWS")
                && thaw.failures().stream().anyMatch(OptimisticLockException.class::isInstance)
                && thaw.performed().stream().anyMatch(Excuses::writesBehindTheContext)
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
