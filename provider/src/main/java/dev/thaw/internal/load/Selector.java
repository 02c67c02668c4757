package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.state.ValueLayout;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Adds the columns of entities and embeddables to a select, and gives the readers for them. */
public final class Selector {
    private final RuntimeModel model;
    private final SelectList list;

    public Selector(RuntimeModel model, SelectList list) {
        this.model = model;
        this.list = list;
    }

    public RowValue entity(EntitySource source, List<JoinedFetch> fetches) {
        return entity(source, fetches, true);
    }

    EntityValue entity(EntitySource source, List<JoinedFetch> fetches, boolean selected) {
        EntityColumns columns = EntityColumns.selecting(model, source, list);
        List<EntityValue.Joined> joined = new ArrayList<>();
        for (JoinedFetch fetch : fetches) {
            for (Property property : propertiesAt(source.entity(), fetch.path())) {
                joined.add(joined(property, fetch));
            }
        }
        return new EntityValue(columns, joined, selected, true);
    }

    /** The embeddable is a copy that no entity holds, and its collections are null. */
    public RowValue embedded(ColumnSource source, EmbeddedValue value) {
        ValueLayout layout = model.layoutOf(value);
        SlotReader slots = SlotReader.selecting(layout.layout(), source, list);
        return (result, load) -> {
            Object[] row = layout.layout().newRow();
            slots.read(result, row);
            load.resolveNow(new ValueRow(layout.layout(), row, null));
            return layout.root().assemble(row);
        };
    }

    /** The entity's own property, or else those that its subclasses declare under the name. */
    private Set<Property> propertiesAt(EntityMapping entity, String path) {
        Set<Property> found = new LinkedHashSet<>();
        found.add(model.entity(entity).propertyAt(path));
        for (EntityMapping subclass : model.mappings().descendants(entity)) {
            found.add(model.entity(subclass).propertyAt(path));
        }
        found.remove(null);
        if (found.size() > 1) {
            throw new IllegalArgumentException(
                    "Cannot fetch " + path + " of " + entity + ": it could be any of " + found);
        }
        return found;
    }

    private EntityValue.Joined joined(Property property, JoinedFetch fetch) {
        if (property instanceof CollectionProperty collection) {
            return joinedCollection(collection, (CollectionSource) fetch.source(), fetch.nested());
        }
        ReferenceProperty reference = (ReferenceProperty) property;
        EntityValue target = entity((EntitySource) fetch.source(), fetch.nested(), false);
        return (result, load, owner) -> load.joined(owner, reference, target.read(result, load));
    }

    private EntityValue.Joined joinedCollection(
            CollectionProperty collection, CollectionSource source, List<JoinedFetch> nested) {
        KeyReader ownerKey = KeyReader.selecting(collection.mapping().ownerKey().columns(), source, list);
        SlotReader slots = SlotReader.selecting(collection.layout(), source, list);
        List<EntityValue.Joined> fromElement = new ArrayList<>();
        if (collection.entityElement() != null) {
            fromElement.add(joined(collection.element(), new JoinedFetch("", source.element(), nested)));
        } else {
            for (JoinedFetch fetch : nested) {
                fromElement.add(joined(requireNonNull(collection.element().at(fetch.path())), fetch));
            }
        }
        return (result, load, owner) -> {
            ValueRow element = null;
            if (ownerKey.read(result) != null) {
                element = new ValueRow(collection.layout(), collection.layout().newRow(), null);
                slots.read(result, element.row());
                for (EntityValue.Joined fetch : fromElement) {
                    fetch.read(result, load, element);
                }
            }
            load.joined(owner, collection, element);
        };
    }
}
