package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds what the rows of a collection hold beside their keys: values, positions and map keys. */
final class ElementBinder {
    private final Unit unit;
    private final Slots slots;
    private final AttributeBinder attributes;

    ElementBinder(Unit unit, Slots slots, AttributeBinder attributes) {
        this.unit = unit;
        this.slots = slots;
        this.attributes = attributes;
    }

    private static boolean isMap(Plural.Shape shape) {
        return shape == Plural.Shape.MAP || shape == Plural.Shape.SORTED_MAP;
    }

    /** The element of an element collection. */
    Value value(Slot slot, Plural.Shape shape, TableDraft table) {
        Class<?> named =
                requireNonNull(slot.annotations.get(ElementCollection.class)).targetClass();
        GenericType type = named != void.class
                ? GenericType.of(named)
                : slot.property.type().argument(isMap(shape) ? 1 : 0);
        if (type == null) {
            throw new Fault("does not say what it holds. Give it a type argument, or set targetClass.");
        }
        if (unit.entities.containsKey(type.raw())) {
            throw new Fault("holds entities of " + type.raw().getName() + ". Use @OneToMany or @ManyToMany.");
        }
        Overrides overrides = slot.overrides.ofElements(isMap(shape));
        boolean embedded = slot.annotations.has(Embedded.class) || slots.isEmbeddable(type, overrides);
        if (!embedded || slot.annotations.hibernate().has("JdbcTypeCode")) {
            return attributes.basics.element(slot, table, type, overrides);
        }
        Place place = slot.place.inCollection(table, Place.Role.ELEMENT);
        return attributes.embedded(type.raw(), slots.inside(slot, place, slot.name(), type, overrides));
    }

    @Nullable
    CollectionIndex index(Slot slot, Plural.Shape shape, Rows rows) {
        OrderColumn order = slot.annotations.get(OrderColumn.class);
        if (order != null && shape != Plural.Shape.LIST) {
            throw new Fault("has @OrderColumn, but only a List has positions. Declare it as List, or use @OrderBy.");
        }
        if (isMap(shape)) {
            MapKey key = slot.annotations.get(MapKey.class);
            return key != null ? keyAttribute(key.name(), rows) : new CollectionIndex.KeyColumns(key(slot, rows));
        }
        if (order == null) {
            return null;
        }
        ColumnSpec spec = ColumnSpec.of(order);
        Name name = unit.naming.column(spec.name(), unit.naming.implicit.attribute(slot) + "_ORDER");
        BasicType type = attributes.basics.types.plain(Integer.class, spec.size());
        Column column = new Column(
                rows.indexTable().name,
                name,
                type,
                isNullable(slot, rows) && spec.nullable(),
                spec.insertable(),
                spec.updatable(),
                null);
        rows.indexTable().add(column, spec);
        return new CollectionIndex.Position(column);
    }

    /** An index is written after its row unless the collection inserts that row itself. */
    private static boolean isNullable(Slot slot, Rows rows) {
        return rows.table() == null || (slot.association != null && slot.association.isInverse());
    }

    private CollectionIndex keyAttribute(String name, Rows rows) {
        List<Attribute> path = new ArrayList<>();
        EntityDraft target = rows.target();
        if (target != null) {
            for (Slot step : target.path(name, "@MapKey")) {
                path.add(attributes.attribute(step));
            }
        } else {
            path.addAll(OrderBinder.inside(rows.element(), name));
            if (path.isEmpty()) {
                throw new Fault("@MapKey names '" + name
                        + "', which is no attribute of its elements. Name one, or use @MapKeyColumn.");
            }
        }
        if (!path.isEmpty() && path.get(path.size() - 1).value().columns().isEmpty()) {
            throw new Fault("@MapKey names '" + name
                    + "', which has no column. Name a basic or embedded attribute, or an owning reference.");
        }
        return new CollectionIndex.KeyAttribute(List.copyOf(path));
    }

    private Value key(Slot slot, Rows rows) {
        MapKeyClass named = slot.annotations.get(MapKeyClass.class);
        GenericType type = named != null
                ? GenericType.of(named.value())
                : slot.property.type().argument(0);
        if (type == null) {
            throw new Fault("does not say what its keys are. Give it type arguments, or add @MapKeyClass.");
        }
        Overrides overrides = slot.overrides.inside("key");
        String implicitName = unit.naming.implicit.attribute(slot) + "_KEY";
        if (unit.metadata.has(type.raw(), Entity.class)) {
            return entityKey(slot, rows, unit.target(type.raw()), implicitName);
        }
        if (slots.isEmbeddable(type, overrides)) {
            // In the target's own table the key's columns are empty until the entity joins a map.
            Place place = slot.place.inCollection(
                    rows.indexTable(), isNullable(slot, rows) ? Place.Role.ELEMENT : Place.Role.MAP_KEY);
            return borrowed(
                    attributes.embedded(
                            type.raw(), slots.inside(slot, place, slot.name() + ".mapkey.key", type, overrides)),
                    rows);
        }
        ColumnSpec overridden = ColumnSpec.basic(Annotated.NONE, overrides);
        ColumnSpec spec = overridden != null ? overridden : ColumnSpec.of(slot.annotations.get(MapKeyColumn.class));
        BasicType basic = attributes.basics.types.ofMapKey(type, slot.annotations, overrides, spec);
        EntityDraft target = rows.target();
        TableDraft table =
                rows.table() == null && target != null && !spec.table().isEmpty()
                        ? target.tableNamed(spec.table())
                        : rows.indexTable();
        Column column = new Column(
                table.name,
                unit.naming.column(spec.name(), implicitName),
                basic,
                isNullable(slot, rows),
                spec.insertable(),
                spec.updatable(),
                null);
        BasicValue key = (BasicValue) borrowed(new BasicValue(column, false, null), rows);
        if (key.column().table().equals(table.name)) {
            table.add(key.column(), spec);
        }
        return key;
    }

    private Value entityKey(Slot slot, Rows rows, EntityDraft entity, String implicitName) {
        boolean simple = attributes.ids.key(entity).size() == 1;
        ForeignKey key = attributes.joins.bind(
                JoinSpec.ofMapKey(slot.annotations),
                entity,
                rows.indexTable(),
                simple ? implicitName : implicitName + "_" + Place.PLAIN_NAME,
                isNullable(slot, rows) ? JoinBinder.Use.OPTIONAL : JoinBinder.Use.MANDATORY,
                "",
                true);
        return borrowed(
                new ToOne(
                        entity.type, false, key, true, null, null, false, false, Set.of(), false, false, false, false),
                rows);
    }

    /** Makes read-only those columns of a map key that the element writes. */
    private Value borrowed(Value key, Rows rows) {
        List<Column> columns = new ArrayList<>();
        boolean changed = false;
        for (Column column : key.columns()) {
            Column writer = writer(column, rows);
            changed |= writer != null;
            columns.add(writer == null ? column : JoinBinder.readOnly(writer, column.type()));
        }
        return changed ? Values.moved(key, columns.iterator()) : key;
    }

    private @Nullable Column writer(Column column, Rows rows) {
        EntityDraft target = rows.target();
        if (rows.table() == null && target != null) {
            Column other = attributes.joins.stateColumn(target, column.name().text());
            return other != null && other.insertable() ? other : null;
        }
        List<Column> element = rows.element().columns();
        int at = JoinBinder.indexOf(column, element);
        return at >= 0 && element.get(at).insertable() ? element.get(at) : null;
    }
}
