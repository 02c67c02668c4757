package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.sql.Discriminator;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a result holds an entity, of any of the classes that it may be. */
final class EntityColumns {
    private final EntityModel model;
    private final KeyReader key;
    private final @Nullable ClassReader classReader;
    private final Map<EntityMapping, Concrete> byClass = new HashMap<>();
    private final Concrete declared;

    /** Tells the class of the entity in the current row. */
    interface ClassReader {
        @Nullable
        EntityMapping read(ResultSet result) throws SQLException;
    }

    /** Gives the index in the result of a slot of a class, or zero. */
    interface Locator {
        int indexOf(EntityModel model, int slot);
    }

    private record Concrete(EntityModel model, SlotReader slots) {}

    EntityColumns(EntityModel model, KeyReader key, @Nullable ClassReader classReader, Locator locator) {
        this.model = model;
        this.key = key;
        this.classReader = classReader;
        this.declared = concrete(model, locator);
        if (classReader != null) {
            byClass.put(model.mapping(), declared);
            for (EntityMapping subclass : model.runtime().mappings().descendants(model.mapping())) {
                byClass.put(subclass, concrete(model.runtime().entity(subclass), locator));
            }
        }
    }

    static EntityColumns selecting(RuntimeModel runtime, EntitySource source, SelectList list) {
        EntityModel model = runtime.entity(source.entity());
        KeyReader key = KeyReader.selecting(source.entity().id().columns(), source, list);
        ClassReader classReader = classReader(source, list);
        // Subclasses share the columns that they inherit.
        IdentityHashMap<Column, Integer> selected = new IdentityHashMap<>();
        return new EntityColumns(
                model,
                key,
                classReader,
                (concrete, slot) -> selected.computeIfAbsent(
                        requireNonNull(concrete.layout().column(slot)), column -> list.add(source.column(column))));
    }

    /** Null if the rows can be of one class only. */
    static @Nullable ClassReader classReader(EntitySource source, SelectList list) {
        if (!source.isPolymorphic()) {
            return null;
        }
        Discriminator discriminator = source.discriminator();
        int index = list.add(discriminator.sql());
        return result -> discriminator.codes().read(result, index);
    }

    private static Concrete concrete(EntityModel model, Locator locator) {

        return new Concrete(
                model,
                new SlotReader(
                        model.layout(),
                        model.layout().columnSlots(),
                        slot -> model.identity().includes(slot) ? 0 : locator.indexOf(model, slot)));
    }

    EntityModel model() {
        return model;
    }

    /** Null on the missing side of an outer join. */
    @Nullable
    Object key(ResultSet result) throws SQLException {
        return key.read(result);
    }

    EntityRow read(ResultSet result, Object key) throws SQLException {
        Concrete concrete = classReader == null ? declared : byClass.get(classReader.read(result));
        if (concrete == null || concrete.model.isAbstract()) {
            throw new PersistenceException(
                    "Cannot load " + model.describe(key) + ": its row names no concrete class under " + model
                            + ". Check its discriminator value, and its rows in the tables of the subclasses");
        }
        Object[] row = concrete.model.layout().newRow();
        Keys.write(key, row, model.identity().slots());
        concrete.slots.read(result, row);
        return new EntityRow(concrete.model, key, row);
    }
}
