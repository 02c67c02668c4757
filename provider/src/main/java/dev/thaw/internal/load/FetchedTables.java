package dev.thaw.internal.load;

import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tables that a fetch plan reads. */
public final class FetchedTables {
    private FetchedTables() {}

    public static void addTo(Set<TableName> tables, EntityModel entity, FetchPlan plan) {
        if (plan.isEmpty()) {
            return;
        }
        Set<Property> properties = new HashSet<>();
        entity.withSubclasses().forEach(member -> properties.addAll(member.properties()));
        addMembers(tables, properties, plan);
    }

    private static void addMembers(Set<TableName> tables, Collection<Property> properties, FetchPlan plan) {
        for (Property property : properties) {
            FetchPlan nested = plan.attributes().get(property.name());
            FetchPlan keys = plan.keys().get(property.name());
            if (nested != null || keys != null) {
                add(tables, property, nested == null ? FetchPlan.NONE : nested);
            }
            if (keys != null && property instanceof CollectionProperty map) {
                add(tables, map.index(), keys);
            }
        }
    }

    private static void add(Set<TableName> tables, @Nullable Property property, FetchPlan plan) {
        if (property instanceof CollectionProperty collection) {
            if (collection.mapping().table() != null) {
                tables.add(collection.mapping().table());
            }
            add(tables, collection.element(), plan);
        } else if (property instanceof EmbeddedProperty embedded) {
            addMembers(tables, embedded.members(), plan);
        } else if (property instanceof ReferenceProperty reference) {
            for (EntityModel member : reference.target().withSubclasses()) {
                member.mapping().tables().forEach(table -> tables.add(table.name()));
            }
            addTo(tables, reference.target(), plan);
        }
    }
}
