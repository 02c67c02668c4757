package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Binds collections and maps: where their rows are, and how those point at the owner and at the element. */
final class PluralBinder {
    private final Unit unit;
    private final AttributeBinder attributes;
    private final ElementBinder elements;

    PluralBinder(Unit unit, AttributeBinder attributes, ElementBinder elements) {
        this.unit = unit;
        this.attributes = attributes;
        this.elements = elements;
    }

    Plural bind(Slot slot) {
        if (slot.place.role() != Place.Role.STATE) {
            throw new Fault(
                    "an id, or the element of a collection, cannot hold a collection. Make the element an entity.");
        }
        Plural.Shape shape = shape(slot);
        Association association = slot.association;
        Rows rows = association == null ? valueRows(slot, shape) : entityRows(slot, association);
        CollectionIndex index = elements.index(slot, shape, rows);
        boolean inverse = association != null && association.isInverse();
        if (rows.table() != null && !inverse) {
            addKeys(slot, rows.table(), shape, rows, index);
        }

        HibernateAnnotations hibernate = slot.annotations.hibernate();
        Plural.Kind kind = association == null
                ? Plural.Kind.ELEMENTS
                : association.kind() == Association.Kind.ONE_TO_MANY
                        ? Plural.Kind.ONE_TO_MANY
                        : Plural.Kind.MANY_TO_MANY;
        FetchType fetch = association != null
                ? association.fetch()
                : requireNonNull(slot.annotations.get(ElementCollection.class)).fetch();
        HibernateAnnotation comparator = hibernate.get("SortComparator");
        String restriction = hibernate.restriction();
        return new Plural(
                kind,
                shape,
                rows.table() == null ? null : rows.table().name,
                rows.ownerKey(),
                rows.element(),
                index,
                association != null && inverse ? association.mappedBy() : null,
                fetch == FetchType.LAZY && !hibernate.isEager(),
                index instanceof CollectionIndex.Position
                        ? ignoreOrder(slot)
                        : new OrderBinder(unit, attributes, rows).bind(slot),
                comparator == null ? null : comparator.type("value"),
                restriction.isEmpty() ? null : Fragments.of(restriction),
                rows.softDelete(),
                hibernate.text("Fetch", "value").equals("SUBSELECT") ? Plural.WHOLE_RESULT : hibernate.batchSize());
    }

    private List<Plural.Ordering> ignoreOrder(Slot slot) {
        if (slot.annotations.has(OrderBy.class)) {
            unit.faults.warn(slot, "its @OrderBy has no effect beside @OrderColumn.");
        }
        return List.of();
    }

    private static Plural.Shape shape(Slot slot) {
        Class<?> type = slot.property.type().raw();
        HibernateAnnotations hibernate = slot.annotations.hibernate();
        if (type == List.class || type == Collection.class) {
            return type == List.class ? Plural.Shape.LIST : Plural.Shape.COLLECTION;
        }
        boolean sorted = hibernate.has("SortNatural") || hibernate.has("SortComparator");
        if (type == Set.class || type == SortedSet.class) {
            return sorted || type == SortedSet.class ? Plural.Shape.SORTED_SET : Plural.Shape.SET;
        }
        if (type == Map.class || type == SortedMap.class) {
            return sorted || type == SortedMap.class ? Plural.Shape.SORTED_MAP : Plural.Shape.MAP;
        }
        throw new Fault(
                "is a " + type.getTypeName() + ". Declare it as Collection, List, Set, SortedSet, Map or SortedMap,"
                        + " or map a single entity with @ManyToOne or @OneToOne.");
    }

    private Rows valueRows(Slot slot, Plural.Shape shape) {
        EntityDraft owner = slot.place.entity();
        // Values follow their owner in everything, so there is nothing that a cascade could add.
        slot.annotations.hibernate().has("Cascade");
        TableSpec spec = TableSpec.collectionTable(slot);
        TableDraft table = ownTable(slot, spec, unit.naming.implicit.collectionTable(slot));
        JoinSpec key = spec.ownerKey().columns().isEmpty() && slot.annotations.has(JoinColumn.class)
                ? JoinSpec.of(slot)
                : spec.ownerKey();
        ForeignKey ownerKey = attributes.joins.bind(
                key,
                owner,
                table,
                unit.naming.implicit.ownerColumn(owner),
                JoinBinder.Use.MANDATORY,
                slot.annotations.hibernate().onDelete(),
                true);
        return new Rows(table, null, ownerKey, elements.value(slot, shape, table), softDelete(slot, table));
    }

    private Rows entityRows(Slot slot, Association association) {
        Class<?> targetType = association.target(slot.property.type());
        if (targetType == null) {
            throw new Fault("does not say what it holds. Give it a type argument, or set targetEntity.");
        }
        EntityDraft target = unit.target(targetType);
        if (association.isInverse()) {
            return inverseRows(slot, target);
        }
        TableSpec joinTable = TableSpec.joinTable(slot);
        JoinSpec joinColumns = JoinSpec.of(slot);
        if (joinTable == null
                && association.kind() == Association.Kind.ONE_TO_MANY
                && !joinColumns.columns().isEmpty()) {
            ForeignKey ownerKey = attributes.joins.bind(
                    joinColumns,
                    slot.place.entity(),
                    targetTable(target, joinColumns),
                    unit.naming.implicit.joinColumn(slot),
                    JoinBinder.Use.OPTIONAL,
                    slot.annotations.hibernate().onDelete(),
                    true);
            return rowsOfTarget(slot, target, ownerKey);
        }
        if (joinTable == null && !joinColumns.columns().isEmpty()) {
            throw new Fault("a @ManyToMany has no join column of its own. Put the @JoinColumn inside a @JoinTable.");
        }
        return joinTableRows(slot, target, joinTable != null ? joinTable : TableSpec.DEFAULT);
    }

    private static TableDraft targetTable(EntityDraft target, JoinSpec joinColumns) {
        return joinColumns.table().isEmpty() ? target.table : target.tableNamed(joinColumns.table());
    }

    private Rows joinTableRows(Slot slot, EntityDraft target, TableSpec spec) {
        EntityDraft owner = slot.place.entity();
        ImplicitNames implicit = unit.naming.implicit;
        TableDraft table = ownTable(slot, spec, implicit.joinTable(slot, target));
        Slot inverse = Sides.inverse(slot, target.slots);
        ForeignKey ownerKey = attributes.joins.bind(
                spec.ownerKey(),
                owner,
                table,
                inverse == null ? implicit.ownerColumn(owner) : implicit.joinColumn(inverse),
                JoinBinder.Use.MANDATORY,
                slot.annotations.hibernate().onDelete(),
                true);
        ForeignKey targetKey = attributes.joins.bind(
                spec.targetKey(),
                target,
                table,
                implicit.joinColumn(slot),
                JoinBinder.Use.MANDATORY,
                inverse == null ? "" : inverse.annotations.hibernate().onDelete(),
                !slot.annotations.hibernate().has("NotFound"));
        return new Rows(table, target, ownerKey, element(slot, target, targetKey), softDelete(slot, table));
    }

    private Rows inverseRows(Slot slot, EntityDraft target) {
        Slot owning = Sides.owning(slot, target);
        boolean oneToMany = requireNonNull(slot.association).kind() == Association.Kind.ONE_TO_MANY;
        String mismatch = Sides.mismatch(slot, owning);
        if (mismatch != null && !(oneToMany && owning.kind == Slot.Kind.TO_ONE)) {
            throw new Fault(mismatch);
        }
        if (mismatch != null) {
            unit.faults.warn(slot, mismatch);
        }
        if (mismatch != null || (oneToMany && owning.kind == Slot.Kind.BASIC)) {
            // Hibernate takes the columns of whatever mappedBy names for the foreign key.
            List<Column> columns = attributes.attribute(owning).value().columns();
            return rowsOfTarget(slot, target, JoinBinder.over(columns, attributes.ids.key(slot.place.entity())));
        }
        Value value =
                owning.association == null ? null : attributes.attribute(owning).value();
        if (value instanceof ToOne reference && reference.owning()) {
            return rowsOfTarget(slot, target, reference.key());
        }
        if (value instanceof Plural other && other.table() != null) {
            ForeignKey ownerKey = ((ToOne) other.element()).key();
            return new Rows(
                    unit.table(other.table()),
                    target,
                    ownerKey,
                    element(slot, target, other.ownerKey()),
                    other.softDelete());
        }
        throw new Fault("mappedBy names " + owning + ", which is no " + (oneToMany ? "@ManyToOne" : "@ManyToMany")
                + ". Name the association that points back.");
    }

    private Rows rowsOfTarget(Slot slot, EntityDraft target, ForeignKey ownerKey) {
        List<Column> id = attributes.ids.key(target);
        return new Rows(null, target, ownerKey, element(slot, target, new ForeignKey(id, id, true)), null);
    }

    private ToOne element(Slot slot, EntityDraft target, ForeignKey key) {
        Association association = requireNonNull(slot.association);
        HibernateAnnotations hibernate = slot.annotations.hibernate();
        return new ToOne(
                target.type,
                false,
                key,
                true,
                null,
                null,
                false,
                false,
                association.cascades(hibernate, unit.metadata.defaults().cascadePersist()),
                association.removesOrphans(hibernate),
                false,
                hibernate.text("NotFound", "action").equals("IGNORE"),
                hibernate.text("Fetch", "value").endsWith("SELECT"));
    }

    private TableDraft ownTable(Slot slot, TableSpec spec, Name implicitName) {
        TableDraft table = spec.declare(unit, slot.place.entity().type, implicitName);
        if (spec.name().isEmpty()) {
            if (table.claimedBy != null) {
                throw new Fault("gets the table " + table.name + " by default, as does " + table.claimedBy
                        + ", so each would overwrite the other. Name another with @JoinTable or @CollectionTable.");
            }
            table.claimedBy = slot;
        }
        return table;
    }

    /** As in Hibernate, the collections of a soft-deleted entity are soft-deleted too. */
    private Hierarchy.@Nullable SoftDelete softDelete(Slot slot, TableDraft table) {
        HibernateAnnotation annotation = slot.annotations.hibernate().get("SoftDelete");
        annotation = annotation != null ? annotation : HierarchyBinder.softDeletion(unit, slot.place.entity().root);
        return annotation == null ? null : attributes.basics.softDelete(annotation, table);
    }

    private static void addKeys(
            Slot slot, TableDraft table, Plural.Shape shape, Rows rows, @Nullable CollectionIndex index) {
        List<Column> owner = rows.ownerKey().columns();
        List<Column> element = rows.element().columns();
        List<Column> position = index instanceof CollectionIndex.Position p
                ? List.of(p.column())
                : index instanceof CollectionIndex.KeyColumns k ? k.key().columns() : List.of();
        List<Column> all = new ArrayList<>(owner);
        all.addAll(position);
        all.addAll(element);
        WrittenColumns.checkDistinct(all);
        if (table.hasPrimaryKey()) {
            return;
        }
        boolean oneToMany = slot.association != null && slot.association.kind() == Association.Kind.ONE_TO_MANY;
        if (oneToMany) {
            table.addUniqueKey(element);
        }
        if (!position.isEmpty()) {
            table.setPrimaryKey(union(owner, position));
        } else if (oneToMany && index == null && shape != Plural.Shape.LIST && shape != Plural.Shape.COLLECTION) {
            table.setPrimaryKey(element);
        } else if (shape != Plural.Shape.LIST && shape != Plural.Shape.COLLECTION) {
            addSetKey(table, union(owner, element));
        }
    }

    private static void addSetKey(TableDraft table, List<Column> key) {
        boolean nullable = false;
        for (Column column : key) {
            if (!BasicTypes.canBeKey(column.type())) {
                return;
            }
            nullable |= column.nullable();
        }
        if (nullable) {
            table.addUniqueKey(key);
        } else {
            table.setPrimaryKey(key);
        }
    }

    private static List<Column> union(List<Column> first, List<Column> second) {
        List<Column> union = new ArrayList<>(first);
        for (Column column : second) {
            if (column.formula() == null && JoinBinder.indexOf(column, union) < 0) {
                union.add(column);
            }
        }
        return union;
    }
}
