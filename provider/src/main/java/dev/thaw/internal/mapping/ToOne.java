package dev.thaw.internal.mapping;

import jakarta.persistence.CascadeType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A reference to one entity.
 *
 * <p>A reference by join table is an owning one whose key lies in an optional {@link EntityTable} of its owner. A
 * one-to-one by {@code PrimaryKeyJoinColumn} that may be absent is not owning: the target's id is its key.
 *
 * @param owning whether the key's columns are on this side. If not, they are in the target's tables and point here
 * @param mappedBy the path of the owning attribute in the target, on the inverse side of a two-way association
 * @param mapsId the part of the owner's embedded id that is copied from the target's id, or "" for the whole id. The
 *     key's columns are then the id's, and neither insertable nor updatable
 * @param cascades never holds {@code ALL}, but what it stands for; holds {@code REMOVE} under orphan removal
 * @param clearedByDatabase whether the database deletes this row, or sets the key to null, when the target goes
 * @param ignoresMissing whether a key that finds no row reads as null. Such a reference is never lazy
 * @param selectedApart whether the mapping asks Hibernate not to join it to its owner
 */
public record ToOne(
        Class<?> target,
        boolean oneToOne,
        ForeignKey key,
        boolean owning,
        @Nullable String mappedBy,
        @Nullable String mapsId,
        boolean optional,
        boolean lazy,
        Set<CascadeType> cascades,
        boolean orphanRemoval,
        boolean clearedByDatabase,
        boolean ignoresMissing,
        boolean selectedApart)
        implements Value {
    @Override
    public List<Column> columns() {
        return owning ? key.columns() : List.of();
    }
}
