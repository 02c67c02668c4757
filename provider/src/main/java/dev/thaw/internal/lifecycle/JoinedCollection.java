package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one collection that Hibernate's select joins for a merge or a refresh: the first that is eager or cascades it.
 * An entity's bags come after its other attributes.
 *
 * @param owner the way to its owner, or null if that is the entity itself
 */
record JoinedCollection(
        CollectionProperty collection, @Nullable AssociationPath owner) {
    static @Nullable JoinedCollection of(EntityModel root, CascadeType operation) {
        return new Search(operation, new HashSet<>()).first(root, null);
    }

    private record Search(CascadeType operation, Set<Association> followed) {
        @Nullable
        JoinedCollection first(EntityModel model, @Nullable AssociationPath path) {
            List<EntityModel> classes = path == null ? List.of(model) : model.withSubclasses();
            JoinedCollection found = first(classes, path, false);
            return found != null ? found : first(classes, path, true);
        }

        private @Nullable JoinedCollection first(
                List<EntityModel> classes, @Nullable AssociationPath path, boolean bags) {
            for (EntityModel each : classes) {
                // Hibernate joins what the id comes from before the other attributes.
                List<Association> associations = new ArrayList<>(each.associations());
                associations.removeIf(one -> one.isBag() != bags);
                associations.sort(Comparator.comparing(one -> !each.idSources().contains(one.reference())));
                for (Association association : associations) {
                    CollectionProperty values = eagerValuesBefore(each, association.attribute(), bags);
                    JoinedCollection found =
                            values != null ? new JoinedCollection(values, path) : first(association, path);
                    if (found != null) {
                        return found;
                    }
                }
            }
            CollectionProperty values = eagerValuesBefore(classes.get(0), null, bags);
            return values == null ? null : new JoinedCollection(values, path);
        }

        private @Nullable JoinedCollection first(Association association, @Nullable AssociationPath path) {
            CollectionProperty collection = association.collection();
            ReferenceProperty reference = association.reference();
            boolean lazy = collection == null
                    ? reference.mapping().lazy()
                    : collection.mapping().lazy();
            if (lazy && !association.cascades(operation)) {
                return null;
            }
            if (lazy && path != null && !path.cascades(operation)) {
                // Its owner is joined only for being eager, and the cascade does not go on from there.
                return null;
            }
            if (collection != null) {
                return path != null && path.leadsBackBy(collection) ? null : new JoinedCollection(collection, path);
            }
            boolean back = path != null
                    && (reference.isOppositeOf(path.last().reference())
                            || path.last().reference().isOppositeOf(reference));
            return !back && followed.add(association)
                    ? first(reference.target(), AssociationPath.of(path, association))
                    : null;
        }
    }

    private static @Nullable CollectionProperty eagerValuesBefore(
            EntityModel model, @Nullable Property next, boolean bags) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (collection.entityElement() == null
                    && !collection.mapping().lazy()
                    && collection.mapping().isBag() == bags
                    && (next == null || collection.pathFromRoot().compareTo(next.pathFromRoot()) < 0)) {
                return collection;
            }
        }
        return null;
    }
}
