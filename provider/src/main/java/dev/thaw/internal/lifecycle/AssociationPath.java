package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import org.jspecify.annotations.Nullable;

/** The associations that led to an entity, the last one first. */
record AssociationPath(Association last, @Nullable AssociationPath before, boolean passesCollection) {
    static AssociationPath of(@Nullable AssociationPath before, Association last) {
        return new AssociationPath(
                last, before, last.collection() != null || (before != null && before.passesCollection));
    }

    boolean has(Association association) {
        AssociationPath path = this;
        while (path != null && !path.last.equals(association)) {
            path = path.before;
        }
        return path != null;
    }

    boolean cascades(CascadeType operation) {
        return last.cascades(operation) && (before == null || before.cascades(operation));
    }

    /** Whether a collection is the other side of the last association. */
    boolean leadsBackBy(CollectionProperty collection) {
        ReferenceProperty element = collection.entityElement();
        return element != null && element.backReference(collection.mapping().mappedBy()) == last.reference();
    }
}
