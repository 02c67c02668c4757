package dev.thaw.internal.state;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each attribute its slots. */
final class LayoutBuilder {
    private final RuntimeModel model;
    private final @Nullable EntityMapping entity;
    private final boolean entityRow;
    private final List<@Nullable Column> columns = new ArrayList<>();
    private final List<Property> owners = new ArrayList<>();
    private boolean insideId;

    private LayoutBuilder(RuntimeModel model, @Nullable EntityMapping entity, boolean entityRow) {
        this.model = model;
        this.entity = entity;
        this.entityRow = entityRow;
    }

    /** A subclass extends its parent's layout, so an inherited attribute has the same slots everywhere. */
    static LayoutBuilder ofEntity(RuntimeModel model, EntityMapping entity, @Nullable Layout inherited) {
        LayoutBuilder builder = new LayoutBuilder(model, entity, true);
        for (int slot = 0; inherited != null && slot < inherited.width(); slot++) {
            builder.addSlot(inherited.column(slot), inherited.propertyAt(slot));
        }
        return builder;
    }

    static LayoutBuilder ofValues(RuntimeModel model, @Nullable EntityMapping owner) {
        return new LayoutBuilder(model, owner, false);
    }

    int width() {
        return columns.size();
    }

    Layout build() {
        return new Layout(columns, owners);
    }

    Property addRoot(Value value, String path) {
        return add(new Property.Place("", path, Object.class, Accessor.SELF, null, width()), value);
    }

    List<Property> addAll(List<Attribute> attributes, String path, @Nullable EmbeddedProperty parent) {
        List<Property> properties = new ArrayList<>();
        for (Attribute attribute : attributes) {
            if (attribute.value() instanceof Plural && entity == null) {
                continue;
            }
            if (entityRow && parent == null) {
                insideId = isId(attribute, requireNonNull(entity));
            }
            Property.Place place = new Property.Place(
                    attribute.name(),
                    path + "." + attribute.name(),
                    attribute.javaType(),
                    Accessor.of(attribute),
                    parent,
                    width());
            properties.add(add(place, attribute.value()));
        }
        return properties;
    }

    private static boolean isId(Attribute attribute, EntityMapping entity) {
        for (Attribute id : entity.id().attributes()) {
            if (id.name().equals(attribute.name())) {
                return true;
            }
        }
        return false;
    }

    private Property add(Property.Place place, Value value) {
        if (value instanceof EmbeddedValue embedded) {
            return new EmbeddedProperty(place, embedded, this);
        }
        if (value instanceof Plural plural) {
            return addSlot(null, new CollectionProperty(place, plural, requireNonNull(entity), model));
        }
        // An id is tracked so that a change to it is refused. An element is always written whole.
        boolean tracked = !entityRow || insideId || isUpdatable(value);
        if (value instanceof BasicValue basic) {
            BasicProperty property = new BasicProperty(place, basic, tracked);
            addSlot(basic.column(), property);
            return property.remembersWritten() ? addSlot(null, property) : property;
        }
        ToOne toOne = (ToOne) value;
        ReferenceProperty reference = new ReferenceProperty(place, toOne, model, editsOf(toOne, place, tracked));
        for (Column column : value.columns()) {
            addSlot(column, reference);
        }
        return addSlot(null, reference);
    }

    private ReferenceProperty.Edits editsOf(ToOne reference, Property.Place place, boolean tracked) {
        if (!reference.owning()) {
            return ReferenceProperty.Edits.IGNORED;
        }
        if (tracked) {
            return ReferenceProperty.Edits.WRITTEN;
        }
        List<Column> id = requireNonNull(entity).id().columns();
        boolean sharesId = reference.mapsId() != null
                || (reference.oneToOne()
                        && reference.columns().stream()
                                .allMatch(column -> id.stream().anyMatch(column::isSameAs)));
        return sharesId || place.parent() != null ? ReferenceProperty.Edits.IGNORED : ReferenceProperty.Edits.NOTICED;
    }

    private static boolean isUpdatable(Value value) {
        for (Column column : value.columns()) {
            if (column.updatable() && column.formula() == null) {
                return true;
            }
        }
        return false;
    }

    private Property addSlot(@Nullable Column column, Property owner) {
        columns.add(column);
        owners.add(owner);
        return owner;
    }
}
