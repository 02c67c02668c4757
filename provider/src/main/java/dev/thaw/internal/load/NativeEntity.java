package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an entity from the result of native SQL, whose columns are known only by their labels. */
public final class NativeEntity {
    private NativeEntity() {}

    /** Finds columns in one result. */
    public interface ColumnFinder {
        /**
         * Returns the index of a column, counting from one, or zero if the result lacks it.
         *
         * @param path the attribute that maps it, such as {@code address.city}; empty for the discriminator
         * @param part which of the attribute's columns it is, counting from zero; more than zero only in a foreign key
         */
        int indexOf(String path, int part, Name column);
    }

    /** A missing column is refused: it would read as null, and the next update would write that. */
    public static RowValue reader(RuntimeModel runtime, EntityMapping entity, ColumnFinder finder) {
        EntityModel model = runtime.entity(entity);
        int[] idSlots = model.identity().slots();
        int[] idIndexes = new int[idSlots.length];
        for (int i = 0; i < idSlots.length; i++) {
            idIndexes[i] = find(model, idSlots[i], finder);
            if (idIndexes[i] == 0) {
                throw missing(model, idSlots[i]);
            }
        }
        // A subclass whose columns are missing is refused only if a row turns out to be of it.
        Map<EntityMapping, PersistenceException> incomplete = new HashMap<>();
        EntityColumns.ClassReader classes = classReader(model, finder);
        EntityColumns.ClassReader checked = result -> {
            EntityMapping concrete = classes == null ? entity : classes.read(result);
            PersistenceException refusal = incomplete.get(concrete);
            if (refusal != null) {
                throw new PersistenceException(refusal.getMessage());
            }
            return concrete;
        };
        EntityColumns columns =
                new EntityColumns(model, new KeyReader(entity.id().columns(), idIndexes), checked, (concrete, slot) -> {
                    int index = find(concrete, slot, finder);
                    if (index == 0
                            && requireNonNull(concrete.layout().column(slot)).formula() == null) {
                        incomplete.putIfAbsent(concrete.mapping(), missing(concrete, slot));
                    }
                    return index;
                });
        return new EntityValue(columns, List.of(), true, false);
    }

    private static EntityColumns.@Nullable ClassReader classReader(EntityModel model, ColumnFinder finder) {
        Mappings mappings = model.runtime().mappings();
        List<EntityMapping> family = new ArrayList<>(mappings.descendants(model.mapping()));
        if (family.isEmpty()) {
            return null;
        }
        family.add(model.mapping());
        Column column = model.mapping().hierarchy().discriminator();
        int index = finder.indexOf("", 0, column == null ? Name.of("clazz_") : column.name());
        if (index == 0) {
            throw new PersistenceException(
                    "Cannot read " + model + " from native SQL: it has subclasses, and the result has no column "
                            + (column == null
                                    ? "clazz_ that numbers the class of each row. Ask for a concrete class"
                                    : column.name() + " to tell them apart"));
        }
        return result -> {
            if (column == null) {
                int number = result.getInt(index);
                EntityMapping root = model.mapping().root();
                return number <= 0 || number > mappings.descendants(root).size()
                        ? root
                        : mappings.descendants(root).get(number - 1);
            }
            Object code = column.type().read(result, index);
            Object trimmed = code instanceof String text ? text.stripTrailing() : code;
            return family.stream()
                    .filter(member -> Objects.equals(member.discriminatorValue(), trimmed == null ? "null" : trimmed))
                    .findFirst()
                    .orElse(null);
        };
    }

    private static int find(EntityModel model, int slot, ColumnFinder finder) {
        Property property = model.layout().propertyAt(slot);
        return finder.indexOf(
                property.pathFromRoot(),
                slot - property.slot(),
                requireNonNull(model.layout().column(slot)).name());
    }

    private static PersistenceException missing(EntityModel model, int slot) {
        return new PersistenceException("Cannot read " + model + " from native SQL: the result has no column "
                + requireNonNull(model.layout().column(slot)).name() + " for "
                + model.layout().propertyAt(slot) + ". Select every column of the entity");
    }
}
