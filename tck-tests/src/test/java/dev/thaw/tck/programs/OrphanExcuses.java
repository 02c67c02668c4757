package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Moves.Sighting;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The {@link Excuses} for what Hibernate does to orphans and to entities that move between owners. */
final class OrphanExcuses {
    private OrphanExcuses() {}

    /** Hibernate may delete an entity that has moved to another owner, depending on which of them it loaded first. */
    static boolean keepsMovedEntity(Difference difference, Trace hibernate, Trace thaw) {
        Map<Integer, Op> lostIn = new HashMap<>();
        for (Sighting seen : hibernate.sightings()) {
            if (seen.event() > difference.position()) {
                break;
            }
            if (!seen.managed()) {
                // What Thaw keeps may hold a key to a row that the same flush deletes.
                boolean failsByKey = seen.event() == difference.position() - 1
                        && Refusals.says(thaw, "(?i)referential integrity|foreign key");
                if (failsByKey
                        || thaw.sightings()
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

    /** Hibernate's passing removal of a moved entity may be final for what it cascades to. */
    static boolean keepsDependentsOfMovedEntity(Difference difference, Model model, Trace hibernate) {
        Set<String> reached = hibernate.sightings().stream().map(Sighting::type).collect(Collectors.toSet());
        for (int i = 0; i < model.entities().size(); i++) {
            model.ends().stream()
                    .filter(end -> reached.contains(end.owner()) && end.cascadesRemoval())
                    .forEach(end -> reached.add(end.target()));
        }
        List<String> dependents = model.ends().stream()
                .filter(end -> reached.contains(end.owner()) && end.cascadesRemoval())
                .map(end -> end.target().toLowerCase(Locale.ROOT))
                .toList();
        if (difference.kind().startsWith("CALLBACKS")) {
            // A later flush has inserted it again.
            return !difference.hibernate().isEmpty()
                    && difference.hibernate().stream()
                            .allMatch(history -> dependents.contains(history.substring(0, 1))
                                    && history.matches(".*PostRemove.*PrePersist.*"));
        }
        return difference.kind().equals("ROWS(count)")
                && difference.hibernate().stream()
                        .allMatch(row -> Excuses.isAbout(hibernate.damage().stream(), difference)
                                .test(row))
                && dependents.stream().anyMatch(letter -> rowsOf(letter, difference.thaw()) > 0);
    }

    /** Hibernate may remove a moved entity and persist it again, as often as its order of loading has it. */
    static boolean rehearsesRemovalDifferently(Difference difference, Trace hibernate) {
        return difference.kind().startsWith("CALLBACKS")
                && !hibernate.sightings().isEmpty()
                && withoutPreRemove(difference.hibernate()).equals(withoutPreRemove(difference.thaw()));
    }

    /**
     * After a merge an orphan may still cascade persist to its owner. Hibernate then removes it half-way through its own
     * cascade, and the rest of that brings back what was to go with it.
     */
    static boolean removesDependentsOfOrphan(Difference difference, Model model, Trace thaw) {
        return difference.kind().equals("ROWS(count)")
                && thaw.performed().stream().anyMatch(EntityOp.Merge.class::isInstance)
                && model.ends().stream()
                        .filter(end -> end.has(End.Option.ORPHAN_REMOVAL) && leadsBackByPersist(end, model))
                        .flatMap(end -> model.endsOf(end.target()).stream())
                        .filter(end -> end.cascadesRemoval() && end.has(End.Option.PERSIST))
                        .anyMatch(end ->
                                rowsOf(end.target(), difference.hibernate()) > rowsOf(end.target(), difference.thaw()));
    }

    private static List<String> withoutPreRemove(List<String> histories) {
        return histories.stream()
                .map(history ->
                        history.replaceAll("(, )?PreRemove\\S* in tx\\d+", "").replace("[, ", "["))
                .filter(history -> history.contains(" in tx"))
                .sorted()
                .toList();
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
}
