package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far a refresh cascades. Hibernate refreshes what its select joins, which is one collection at most, and then the
 * other collections of the first entity. Edits to what lies beyond survive there, so they must here.
 */
final class RefreshReach {
    private final @Nullable JoinedCollection joined;

    RefreshReach(EntityModel root) {
        joined = JoinedCollection.of(root, CascadeType.REFRESH);
    }

    /** Whether it goes on along a cascading association. The owner {@code isNew} if this refresh has loaded it first. */
    boolean follows(Association association, @Nullable AssociationPath path, boolean isNew) {
        CollectionProperty collection = association.collection();
        if (path == null) {
            return true;
        }
        if (collection == null) {
            ReferenceProperty reference = association.reference();
            CollectionProperty via = path.last().collection();
            boolean comesWithElement =
                    !reference.mayStayUnloaded() && !sharesId(reference) && via != null && isJoined(via, path.before());
            return (comesWithElement
                            || !(path.passesCollection() && reference.mapping().lazy()))
                    && (isNew || !path.has(association));
        }
        // Hibernate does not come round to an entity's siblings.
        boolean toSiblings = !isNew && path.leadsBackBy(collection);
        return (!collection.mapping().lazy() && !toSiblings && (isNew || !path.has(association)))
                || isJoined(collection, path)
                || (isNew
                        && !path.passesCollection()
                        && (path.last().reference().mapping().lazy() || !path.leadsBackBy(collection)));
    }

    /** Hibernate joins a reference once. Further on it loads a target, but leaves a managed one as it is. */
    static boolean onlyLoads(Association association, @Nullable AssociationPath path) {
        return association.collection() == null && path != null && path.has(association);
    }

    private static boolean sharesId(ReferenceProperty inverse) {
        ReferenceProperty back = inverse.backReference(inverse.mapping().mappedBy());
        return back != null && back.mapping().mapsId() != null;
    }

    private boolean isJoined(CollectionProperty collection, @Nullable AssociationPath owner) {
        return joined != null && joined.collection() == collection && Objects.equals(joined.owner(), owner);
    }

    /** Whether the joined collection lies at the end of a path, or beyond it. */
    boolean leadsToJoined(AssociationPath path) {
        AssociationPath towards = joined == null ? null : joined.owner();
        while (towards != null && !towards.equals(path)) {
            towards = towards.before();
        }
        return towards != null;
    }
}
