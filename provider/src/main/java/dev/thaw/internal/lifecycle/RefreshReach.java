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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How far a refresh cascades. Hibernate refreshes what its select joins, which is one collection at most, and then the
 * other collections of the first entity. Edits to what lies beyond survive there, so they must here.
 */
final class RefreshReach {
    private final Set<Association> followed = new HashSet<>();
    private final @Nullable Joined joined;

    private record Joined(
            CollectionProperty collection, @Nullable Path owner) {}

    /** The associations that led to an entity, the last one first. */
    record Path(Association last, @Nullable Path before, boolean passesCollection) {
        static Path of(@Nullable Path before, Association last) {
            return new Path(last, before, last.collection() != null || (before != null && before.passesCollection));
        }

        boolean has(Association association) {
            Path path = this;
            while (path != null && !path.last.equals(association)) {
                path = path.before;
            }
            return path != null;
        }
    }

    RefreshReach(EntityModel root) {
        joined = firstCollection(root, null);
    }

    /** Whether it goes on along a cascading association. The owner {@code isNew} if this refresh has loaded it first. */
    boolean follows(Association association, @Nullable Path path, boolean isNew) {
        CollectionProperty collection = association.collection();
        if (path == null) {
            return true;
        }
        if (collection == null) {
            return !(path.passesCollection && association.reference().mapping().lazy())
                    && (isNew || !path.has(association));
        }
        // From the elements of one collection, Hibernate does not come round to their siblings in another.
        boolean toSiblings = !isNew && path.passesCollection && leadsBack(collection, path.last);
        return (!collection.mapping().lazy() && !toSiblings && (isNew || !path.has(association)))
                || isJoined(collection, path)
                || (isNew
                        && !path.passesCollection
                        && (path.last.reference().mapping().lazy() || !leadsBack(collection, path.last)));
    }

    /** Whether Hibernate's select joins a to-one of the joined collection's elements, and so loads its target. */
    boolean loads(Association association, @Nullable Path path) {
        CollectionProperty via = path == null ? null : path.last.collection();
        return path != null
                && via != null
                && association.collection() == null
                && association.reference().mapping().mapsId() == null
                && isJoined(via, path.before);
    }

    private boolean isJoined(CollectionProperty collection, @Nullable Path owner) {
        return joined != null && joined.collection == collection && Objects.equals(joined.owner, owner);
    }

    /** Whether the joined collection lies at the end of a path, or beyond it. */
    boolean leadsToJoined(Path path) {
        Path towards = joined == null ? null : joined.owner;
        while (towards != null && !towards.equals(path)) {
            towards = towards.before;
        }
        return towards != null;
    }

    private @Nullable Joined firstCollection(EntityModel model, @Nullable Path path) {
        List<EntityModel> classes = new ArrayList<>(List.of(model));
        if (path != null) {
            model.runtime().mappings().descendants(model.mapping()).stream()
                    .map(model.runtime()::entity)
                    .forEach(classes::add);
        }
        for (EntityModel each : classes) {
            // Hibernate joins what the id comes from before the other attributes.
            List<Association> associations = new ArrayList<>(each.associations());
            associations.sort(Comparator.comparing(one -> !each.idSources().contains(one.reference())));
            for (Association association : associations) {
                CollectionProperty values = eagerValuesBefore(each, association.attribute());
                Joined found = values != null ? new Joined(values, path) : firstCollection(association, path);
                if (found != null) {
                    return found;
                }
            }
        }
        CollectionProperty values = eagerValuesBefore(model, null);
        return values == null ? null : new Joined(values, path);
    }

    private @Nullable Joined firstCollection(Association association, @Nullable Path path) {
        CollectionProperty collection = association.collection();
        ReferenceProperty reference = association.reference();
        boolean lazy = collection == null
                ? reference.mapping().lazy()
                : collection.mapping().lazy();
        if (lazy && !association.cascades(CascadeType.REFRESH)) {
            return null;
        }
        if (collection != null && lazy && path != null && !path.last.cascades(CascadeType.REFRESH)) {
            // Its owner is joined only for being eager, so the one join of a collection is left for another.
            return null;
        }
        if (collection != null) {
            return path != null && leadsBack(collection, path.last) ? null : new Joined(collection, path);
        }
        boolean back = path != null
                && (reference.isOppositeOf(path.last.reference())
                        || path.last.reference().isOppositeOf(reference));
        return !back && followed.add(association)
                ? firstCollection(reference.target(), Path.of(path, association))
                : null;
    }

    private static @Nullable CollectionProperty eagerValuesBefore(EntityModel model, @Nullable Property next) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (collection.entityElement() == null
                    && !collection.mapping().lazy()
                    && (next == null || collection.pathFromRoot().compareTo(next.pathFromRoot()) < 0)) {
                return collection;
            }
        }
        return null;
    }

    private static boolean leadsBack(CollectionProperty collection, Association via) {
        ReferenceProperty element = collection.entityElement();
        String mappedBy = collection.mapping().mappedBy();
        return element != null && mappedBy != null && element.target().propertyAt(mappedBy) == via.reference();
    }
}
