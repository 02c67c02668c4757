package dev.thaw.internal.lifecycle;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import jakarta.persistence.CascadeType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a merge loads with an entity, so that applications can use it once that is detached: the associations that
 * cascade the merge, and those of their single targets in turn. A factory has one.
 */
public final class MergePlans {
    private final Map<EntityModel, Plan> plans = new ConcurrentHashMap<>();

    /**
     * The plans for one class.
     *
     * @param joined what comes in Hibernate's select of the entity
     * @param collection the collection among it, if it is the entity's own
     * @param whole that and the other collections
     */
    record Plan(FetchPlan joined, @Nullable CollectionProperty collection, FetchPlan whole) {}

    Plan of(EntityModel model) {
        return plans.computeIfAbsent(model, MergePlans::plan);
    }

    private static Plan plan(EntityModel model) {
        JoinedCollection one = JoinedCollection.of(model, CascadeType.MERGE);
        BiPredicate<CollectionProperty, @Nullable AssociationPath> isJoined = (collection, path) ->
                one != null && one.collection() == collection && Objects.equals(one.owner(), path);
        return new Plan(
                along(model, null, isJoined, new HashSet<>()),
                one == null || one.owner() != null ? null : one.collection(),
                along(model, null, (collection, path) -> true, new HashSet<>()));
    }

    private static FetchPlan along(
            EntityModel model,
            @Nullable AssociationPath path,
            BiPredicate<CollectionProperty, @Nullable AssociationPath> wanted,
            Set<Association> followed) {
        Map<String, FetchPlan> attributes = new LinkedHashMap<>();
        for (Association association : path == null ? model.associations() : withThoseOfSubclasses(model)) {
            CollectionProperty collection = association.collection();
            boolean cascades = association.cascades(CascadeType.MERGE);
            boolean comes = collection == null
                    ? cascades
                    : (cascades || !collection.mapping().lazy()) && wanted.test(collection, path);
            if (comes && association.attribute().parent() == null) {
                attributes.put(
                        association.attribute().name(),
                        collection == null && followed.add(association)
                                ? along(
                                        association.reference().target(),
                                        AssociationPath.of(path, association),
                                        wanted,
                                        followed)
                                : FetchPlan.NONE);
            }
        }
        return attributes.isEmpty() ? FetchPlan.NONE : new FetchPlan(attributes, Map.of(), false);
    }

    private static Set<Association> withThoseOfSubclasses(EntityModel model) {
        Set<Association> associations = new LinkedHashSet<>();
        model.withSubclasses().forEach(member -> associations.addAll(member.associations()));
        return associations;
    }
}
