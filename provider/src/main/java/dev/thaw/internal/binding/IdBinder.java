package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Identifier;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MapsId;
import jakarta.persistence.SecondaryTable;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** Binds ids, derived ones too, and the keys of the other tables of an entity. */
final class IdBinder {
    private final Unit unit;
    private final PropertyFinder properties;
    private final AttributeBinder attributes;

    IdBinder(Unit unit, PropertyFinder properties, AttributeBinder attributes) {
        this.unit = unit;
        this.properties = properties;
        this.attributes = attributes;
    }

    Identifier identifier(EntityDraft entity) {
        key(entity.root);
        return requireNonNull(entity.root.id);
    }

    /** The columns that hold the id in the entity's primary table, in the order of the identifier. */
    List<Column> key(EntityDraft entity) {
        if (entity.keyState == Slot.State.BINDING) {
            throw new Fault("the id of " + entity.name
                    + " is derived from itself. Give one entity in the circle an id of its own.");
        }
        if (entity.keyState == Slot.State.WAITING) {
            entity.keyState = Slot.State.BINDING;
            try {
                List<Column> key = entity.parent == null ? rootKey(entity) : subclassKey(entity, entity.parent);
                entity.table.setPrimaryKey(key);
                entity.key = key;
            } catch (Fault fault) {
                unit.faults.add(entity.type, fault);
            }
            entity.keyState = Slot.State.DONE;
        }
        if (entity.key == null) {
            throw Fault.reported();
        }
        return entity.key;
    }

    private List<Column> rootKey(EntityDraft root) {
        List<Slot> slots = new ArrayList<>();
        for (Slot slot : root.slots) {
            if (slot.place.role() == Place.Role.ID) {
                slots.add(slot);
            }
        }
        if (slots.isEmpty()) {
            throw new Fault("has no id. Annotate an attribute with jakarta.persistence.Id or EmbeddedId.");
        }
        for (Slot slot : root.slots) {
            MapsId mapsId = slot.annotations.get(MapsId.class);
            if (mapsId != null && slot.kind == Slot.Kind.TO_ONE && slot.place.role() != Place.Role.ID) {
                derive(slot, mapsId.value(), slots);
            }
        }
        Slot source = Slot.named(attributes.basics.generators.copiedFrom(slots.get(0)), root.slots);
        if (source != null && ToOneBinder.hasNoColumn(source)) {
            derive(source, "", slots);
        }
        List<Attribute> bound = attributes.embedded(root.type, slots).attributes();
        Class<?> idClass = properties.idClass(root);
        Slot first = slots.get(0);
        if (first.annotations.has(EmbeddedId.class) && (slots.size() > 1 || idClass != null)) {
            throw new Fault("has an @EmbeddedId beside another @Id or an @IdClass. Keep one kind of id.");
        }
        Value single = bound.get(0).value();
        Value derived = single instanceof ToOne reference ? derivedValue(reference) : single;
        if (slots.size() == 1 && (idClass == null || (single instanceof ToOne && idClass == javaType(derived)))) {
            root.id = new Identifier(
                    single instanceof EmbeddedValue ? Identifier.Kind.EMBEDDED : Identifier.Kind.SIMPLE,
                    bound,
                    derived);
        } else {
            // Without an id class, Hibernate takes an instance of the entity as its id.
            Value value = idClass == null ? new EmbeddedValue(root.type, bound) : idClassValue(idClass, slots, bound);
            root.id = new Identifier(Identifier.Kind.ID_CLASS, bound, value);
        }
        return List.copyOf(root.id.columns());
    }

    private EmbeddedValue idClassValue(Class<?> idClass, List<Slot> slots, List<Attribute> bound) {
        List<Attribute> parts = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            Property part = properties.inIdClass(idClass, slot.name(), slot.property.access());
            if (part == null) {
                throw new Fault("its id class " + idClass.getName() + " has no attribute '" + slot.name()
                        + "'. Give it one for each @Id.");
            }
            Value value = bound.get(i).value();
            if (value instanceof ToOne reference && part.type().raw() != reference.target()) {
                value = derivedValue(reference);
            }
            if (!part.type().boxed().isAssignableFrom(javaType(value))) {
                throw new Fault("'" + slot.name() + "' is a "
                        + part.type().raw().getName() + " in its id class " + idClass.getName() + ". Declare it as "
                        + javaType(value).getName() + ".");
            }
            parts.add(part.holding(value));
        }
        if (idClass.isRecord()) {
            List<Attribute> ordered = new ArrayList<>(parts);
            for (RecordComponent component : idClass.getRecordComponents()) {
                if (!ordered.removeIf(part -> part.name().equals(component.getName()))) {
                    throw new Fault("its id class has the component '" + component.getName()
                            + "'. Give the entity such an @Id.");
                }
            }
        }
        return new EmbeddedValue(idClass, List.copyOf(parts));
    }

    /** Binds a {@code MapsId} association, whose join columns become those of the id, or of a part of it. */
    private void derive(Slot association, String path, List<Slot> idSlots) {
        association.state = Slot.State.BINDING;
        try {
            Slot whole = idSlots.get(0);
            boolean all = path.isEmpty()
                    || (idSlots.size() == 1 && path.equals(whole.name()) && Slot.named(path, whole.children) == null);
            Slot part = all ? whole : idPart(path, idSlots);
            ToOne reference = attributes.toOnes.mapsId(association, all ? "" : path, part);
            List<Column> columns = new ArrayList<>();
            for (Column column : reference.key().columns()) {
                columns.add(new Column(column.table(), column.name(), column.type(), false, true, false, null));
            }
            Value value =
                    Values.moved(identifier(unit.target(reference.target())).value(), columns.iterator());
            if (part.property.type().boxed() != javaType(value) || (all && idSlots.size() > 1)) {
                throw new Fault(
                        "@MapsId copies an id of type " + javaType(value).getName() + " into '" + part.path() + "', a "
                                + part.property.type().raw().getName()
                                + ". Give both one type, or name the part of the id that it maps.");
            }
            if (part.state == Slot.State.WAITING) {
                supersede(part);
                part.fill(value);
            }
            association.fill(reference);
        } catch (Fault fault) {
            association.state = Slot.State.DONE;
            unit.faults.add(association, fault);
        }
    }

    /** The columns of a derived id are those of the target's, whatever the id itself says of types and generators. */
    private static void supersede(Slot part) {
        part.annotations.hibernate().supersede();
        part.children.forEach(IdBinder::supersede);
    }

    private static Slot idPart(String path, List<Slot> idSlots) {
        List<Slot> candidates = idSlots.size() == 1 ? idSlots.get(0).children : idSlots;
        Slot part = null;
        for (String step : Sql.split(path, '.')) {
            part = Slot.named(step, candidates);
            if (part == null) {
                break;
            }
            candidates = part.children;
        }
        if (part == null) {
            throw new Fault(
                    "@MapsId names '" + path + "', which is no part of the id. Name one, or none for the whole id."
                            + Suggestions.didYouMean(path, Slot.names(candidates)));
        }
        return part;
    }

    /** The id of the target, held in the columns of a reference to it. */
    private Value derivedValue(ToOne reference) {
        if (!reference.key().referencesId()) {
            throw new Fault("its id is derived from " + reference.target().getName()
                    + ", so the join columns must reference that entity's id. Remove referencedColumnName.");
        }
        return Values.moved(
                identifier(unit.target(reference.target())).value(),
                reference.key().columns().iterator());
    }

    private static Class<?> javaType(Value value) {
        if (value instanceof BasicValue basic) {
            return basic.type().javaType();
        }
        return value instanceof EmbeddedValue embedded ? embedded.type() : ((ToOne) value).target();
    }

    private List<Column> subclassKey(EntityDraft entity, EntityDraft parent) {
        List<Column> inherited = key(parent);
        for (Slot slot : entity.ownSlots()) {
            if (slot.place.role() == Place.Role.ID) {
                unit.faults.add(slot, "a subclass shares the id of " + entity.root.name + ". Remove its @Id.");
            }
        }
        if (entity.strategy == InheritanceType.JOINED) {
            Annotated annotations = unit.annotated(entity.type);
            return sharedKey(
                    entity.table,
                    JoinSpec.ofPrimaryKey(annotations),
                    parent,
                    annotations.hibernate().onDelete());
        }
        return inherited;
    }

    void bindSecondaryKeys(EntityDraft entity) {
        Annotated annotations = unit.annotated(entity.type);
        for (SecondaryTable declared : annotations.getAll(SecondaryTable.class)) {
            TableDraft table = entity.tableNamed(declared.name());
            boolean optional = true;
            for (HibernateAnnotation row : annotations.hibernate().getAll("SecondaryRow")) {
                if (row.text("table").isEmpty() || table.isCalled(row.text("table"))) {
                    optional = row.flag("optional");
                }
                if (!row.flag("owned")) {
                    row.refuse("with owned = false");
                }
            }
            addTable(entity, table, TableSpec.of(declared).ownerKey(), optional);
        }
    }

    /** Makes a table hold part of the entity, in a row with the entity's id. */
    void addTable(EntityDraft entity, TableDraft table, JoinSpec spec, boolean optional) {
        if (entity.strategy == InheritanceType.TABLE_PER_CLASS && entity.root.isUnion()) {
            throw new Fault("an entity of a TABLE_PER_CLASS hierarchy has one table, so it cannot also use "
                    + table.name + ". Map the columns in its own table, or use JOINED.");
        }
        List<Column> key = sharedKey(table, spec, entity, "");
        table.setPrimaryKey(key);
        entity.optionalTables.add(new EntityTable(table.name, key, optional, null));
    }

    private List<Column> sharedKey(TableDraft table, JoinSpec spec, EntityDraft entity, String onDelete) {
        ForeignKey key =
                attributes.joins.bind(spec, entity, table, Place.PLAIN_NAME, JoinBinder.Use.ID, onDelete, true);
        if (!key.referencesId()) {
            throw new Fault("the key of " + table.name + " must reference the id of " + entity.name
                    + ". Correct its referencedColumnName.");
        }
        return key.columns();
    }
}
