package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.List;
import java.util.Optional;

/** A few entities and their associations. Programs name its parts, so they still run when the shrinker drops some. */
record Model(List<EntityType> entities, List<Association> associations) {
    Optional<EntityType> entity(String name) {
        return entities.stream().filter(type -> type.name().equals(name)).findFirst();
    }

    List<End> ends() {
        return associations.stream().flatMap(each -> each.ends().stream()).toList();
    }

    List<End> endsOf(String entity) {
        return ends().stream().filter(end -> end.owner().equals(entity)).toList();
    }

    /** Those that a query or a graph on the root class can name. */
    List<End> rootEndsOf(String entity) {
        return endsOf(entity).stream()
                .filter(end -> !end.has(Option.IN_SUBCLASS))
                .toList();
    }

    Association associationOf(End end) {
        return associations.stream()
                .filter(each -> each.ends().contains(end))
                .findFirst()
                .orElseThrow();
    }

    /** The entity that this one takes its id from, which may be itself. */
    EntityType idSource(EntityType type) {
        return associations.stream()
                .filter(each -> each.shape() == Shape.SHARED_KEY && each.child().equals(type.name()))
                .findFirst()
                .map(each -> idSource(entity(each.owning().target()).orElseThrow()))
                .orElse(type);
    }

    boolean needsAssignedId(EntityType type) {
        return !type.id().isGenerated() && idSource(type).equals(type);
    }

    boolean hasRandomIds(EntityType type) {
        return idSource(type).id() == IdKind.UUID;
    }

    boolean has(Trait trait) {
        return entities.stream().anyMatch(type -> type.has(trait));
    }

    boolean hasEagerCollection() {
        return ends().stream().anyMatch(end -> !end.isSingle() && end.has(Option.EAGER))
                || entities.stream().flatMap(type -> type.values().stream()).anyMatch(Values::eager);
    }
}
