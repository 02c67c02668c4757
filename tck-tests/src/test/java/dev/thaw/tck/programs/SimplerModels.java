package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.EntityType.Trait;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The models that are one step simpler than a given one, the largest steps first. */
final class SimplerModels {
    private SimplerModels() {}

    /** The model with none of these traits. */
    static Model lacking(Model model, Collection<Trait> traits) {
        List<EntityType> entities = model.entities().stream()
                .map(type -> new EntityType(
                        type.name(),
                        type.id(),
                        type.hierarchy(),
                        type.traits().stream()
                                .filter(trait -> !traits.contains(trait))
                                .collect(Collectors.toSet()),
                        type.values()))
                .toList();
        return new Model(entities, model.associations());
    }

    static List<Model> of(Model model) {
        Set<Model> simpler = new LinkedHashSet<>();
        for (EntityType type : model.entities()) {
            List<Association> others = model.associations().stream()
                    .filter(each -> !each.owning().owner().equals(type.name())
                            && !each.owning().target().equals(type.name()))
                    .toList();
            if (model.entities().size() > 1) {
                simpler.add(new Model(without(model.entities(), type), others));
            }
        }
        for (Association association : model.associations()) {
            simpler.add(new Model(model.entities(), without(model.associations(), association)));
        }
        for (EntityType type : model.entities()) {
            simpler(type)
                    .forEach(next ->
                            simpler.add(new Model(replacing(model.entities(), type, next), model.associations())));
        }
        for (Association association : model.associations()) {
            simpler(association)
                    .forEach(next -> simpler.add(
                            new Model(model.entities(), replacing(model.associations(), association, next))));
        }
        simpler.remove(model);
        simpler.removeIf(SimplerModels::lacksASubclassThatItUses);
        return List.copyOf(simpler);
    }

    private static boolean lacksASubclassThatItUses(Model model) {
        return model.ends().stream()
                .anyMatch(end -> end.has(End.Option.IN_SUBCLASS)
                        && model.entity(end.owner()).orElseThrow().hierarchy() == Hierarchy.NONE);
    }

    private static List<EntityType> simpler(EntityType type) {
        String name = type.name();
        List<EntityType> types = new ArrayList<>(List.of(
                new EntityType(name, IdKind.ASSIGNED, Hierarchy.NONE, Set.of(), List.of()),
                new EntityType(name, type.id(), type.hierarchy(), Set.of(), type.values()),
                new EntityType(name, IdKind.ASSIGNED, type.hierarchy(), type.traits(), type.values()),
                new EntityType(name, type.id(), Hierarchy.NONE, type.traits(), type.values()),
                new EntityType(name, type.id(), type.hierarchy(), type.traits(), List.of())));
        type.traits().stream()
                .sorted()
                .forEach(trait -> types.add(new EntityType(
                        name, type.id(), type.hierarchy(), Set.copyOf(without(type.traits(), trait)), type.values())));
        return types;
    }

    private static List<Association> simpler(Association old) {
        List<Association> associations = new ArrayList<>();
        associations.add(new Association(old.shape(), old.owning(), null, old.required()));
        simpler(old.owning())
                .forEach(end -> associations.add(new Association(old.shape(), end, old.inverse(), old.required())));
        if (old.inverse() != null) {
            simpler(old.inverse())
                    .forEach(end -> associations.add(new Association(old.shape(), old.owning(), end, old.required())));
        }
        return associations;
    }

    private static List<End> simpler(End end) {
        List<End> ends = new ArrayList<>();
        ends.add(new End(end.name(), end.owner(), end.target(), end.container(), Set.of()));
        end.options().stream()
                .sorted()
                .forEach(option -> ends.add(new End(
                        end.name(),
                        end.owner(),
                        end.target(),
                        end.container(),
                        Set.copyOf(without(end.options(), option)))));
        return ends;
    }

    private static <T> List<T> without(Collection<T> all, T dropped) {
        return all.stream().filter(each -> !each.equals(dropped)).toList();
    }

    private static <T> List<T> replacing(List<T> all, T old, T next) {
        return all.stream().map(each -> each.equals(old) ? next : each).toList();
    }
}
