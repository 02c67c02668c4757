package dev.thaw.internal.state;

import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way from an entity to others.
 *
 * @param collection the collection whose elements or keys hold the reference, or null if the entity itself does
 */
public record Association(
        ReferenceProperty reference, @Nullable CollectionProperty collection) {
    /**
     * The associations of a class in the order of cascading, which decides who gets which generated id: inherited ones
     * first, then by name.
     */
    static List<Association> allOf(Layout layout, List<Association> inherited, int firstOwnSlot) {
        List<Association> own = new ArrayList<>();
        for (ReferenceProperty reference : layout.references()) {
            own.add(new Association(reference, null));
        }
        for (CollectionProperty collection : layout.collections()) {
            for (ReferenceProperty reference : collection.layout().references()) {
                own.add(new Association(reference, collection));
            }
        }
        own.removeIf(association -> association.attribute().slot() < firstOwnSlot);
        own.sort(Comparator.comparing(association -> association.attribute().pathFromRoot()));
        own.addAll(0, inherited);
        return List.copyOf(own);
    }

    /** The attribute of the entity. */
    public Property attribute() {
        return collection == null ? reference : collection;
    }

    public boolean cascades(CascadeType operation) {
        return reference.cascades(operation);
    }

    public boolean isBag() {
        return collection != null && collection.mapping().isBag();
    }

    public boolean removesOrphans() {
        return reference.mapping().orphanRemoval();
    }

    /** Whether the entity's own row points at the target, which is then inserted before it and deleted after it. */
    public boolean isForeignKeyOfEntity() {
        return collection == null && reference.mapping().owning();
    }
}
