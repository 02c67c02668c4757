package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.SameInstance;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether two detached copies of one entity say the same. */
final class CopyComparison {
    private CopyComparison() {}

    static void requireAgreement(
            EntityModel model, Object first, EntityModel secondModel, Object second, String description) {
        Object difference = model != secondModel ? "their class" : firstDifference(model, first, second);
        if (difference != null) {
            throw new IllegalStateException("Cannot merge: the graph holds two copies of " + description
                    + " that differ in " + difference + ". Make them agree, or use one instance");
        }
    }

    private static @Nullable Property firstDifference(EntityModel model, Object first, Object second) {
        Layout layout = model.layout();
        for (BasicProperty basic : layout.basics()) {
            if (!basic.type().matches(basic.get(first), basic.type().toStored(basic.get(second)))) {
                return basic;
            }
        }
        for (ReferenceProperty reference : layout.references()) {
            if (!Objects.equals(
                    identify(reference, reference.get(first)), identify(reference, reference.get(second)))) {
                return reference;
            }
        }
        for (CollectionProperty collection : layout.collections()) {
            Object one = collection.get(first);
            Object other = collection.get(second);
            if (LoadStates.isLoaded(one)
                    && LoadStates.isLoaded(other)
                    && !countRows(collection, one).equals(countRows(collection, other))) {
                return collection;
            }
        }
        return null;
    }

    private static Map<Object, Integer> countRows(CollectionProperty collection, @Nullable Object container) {
        Map<Object, Integer> counts = new HashMap<>();
        for (Object[] row : ElementRows.of(collection, container)) {
            for (ReferenceProperty reference : collection.layout().references()) {
                row[reference.slot()] = identify(reference, row[reference.objectSlot()]);
            }
            counts.merge(Keys.allowingNulls(row, collection.layout().columnSlots()), 1, Integer::sum);
        }
        return counts;
    }

    private static @Nullable Object identify(ReferenceProperty reference, @Nullable Object entity) {
        if (entity == null) {
            return null;
        }
        Object key = Standing.keyOf(reference.target().runtime().requireModelOf(entity), entity);
        return key == null ? new SameInstance(Proxies.plain(entity)) : key;
    }
}
