package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.ToOne;
import jakarta.persistence.FetchType;
import jakarta.persistence.MapsId;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds many-to-one and one-to-one associations. */
final class ToOneBinder {
    private final Unit unit;
    private final AttributeBinder attributes;

    ToOneBinder(Unit unit, AttributeBinder attributes) {
        this.unit = unit;
        this.attributes = attributes;
    }

    ToOne bind(Slot slot) {
        Association association = requireNonNull(slot.association);
        EntityDraft target = target(slot);
        Place place = slot.place;
        if (slot.annotations.has(MapsId.class) && place.role() != Place.Role.ID) {
            throw new Fault(
                    "@MapsId belongs on an attribute of the entity that declares the id, outside any embeddable.");
        }
        if (ColumnSpec.basic(slot.annotations, Overrides.NONE) != null) {
            throw new Fault("an association cannot have @Column. Use @JoinColumn.");
        }
        TableSpec joinTable = TableSpec.joinTable(slot);
        if (place.role() != Place.Role.STATE && (association.isInverse() || joinTable != null)) {
            throw new Fault("an association in an id or in a collection's element needs a join column of its own."
                    + " Remove mappedBy and @JoinTable.");
        }
        if (association.isInverse()) {
            return reference(slot, target, inverseKey(slot, target), false, null, "");
        }
        String onDelete = Sides.onDelete(slot, target);
        if (joinTable != null) {
            return reference(slot, target, keyInJoinTable(slot, target, joinTable, onDelete), true, null, "");
        }
        JoinSpec shared = JoinSpec.ofPrimaryKey(slot.annotations);
        if (isOneToOne(slot)
                && place.role() == Place.Role.STATE
                && !shared.columns().isEmpty()) {
            return bySharedKey(slot, target, shared, onDelete);
        }
        if (isOneToOne(slot) && place.role() == Place.Role.STATE && joinsByOwnId(slot)) {
            return byOwnId(slot, target, onDelete);
        }
        return reference(slot, target, keyInOwnTable(slot, target, onDelete), true, null, onDelete);
    }

    /** Hibernate takes a one-to-one whose join columns are those of the id for one that shares the id. */
    private boolean joinsByOwnId(Slot slot) {
        JoinSpec spec = JoinSpec.of(slot);
        List<Name> names = new ArrayList<>();
        for (ColumnSpec column : spec.columns()) {
            names.add(unit.naming.column(column.name(), slot.name()));
        }
        return spec.table().isEmpty()
                && TableDraft.sameColumns(names, TableDraft.names(attributes.ids.key(slot.place.entity())));
    }

    private ToOne byOwnId(Slot slot, EntityDraft target, String onDelete) {
        boolean optional = requireNonNull(slot.association).optional();
        ForeignKey key = attributes.joins.bind(
                JoinSpec.of(slot),
                target,
                slot.place.table(),
                Place.PLAIN_NAME,
                JoinBinder.Use.MANDATORY,
                onDelete,
                !optional && isChecked(slot));
        if (!optional) {
            return reference(slot, target, JoinBinder.readOnly(key, column -> true), true, null, onDelete);
        }
        List<Column> ownId = attributes.ids.key(slot.place.entity());
        List<Column> theirs = new ArrayList<>();
        for (Column column : ownId) {
            theirs.add(key.referenced()
                    .get(JoinBinder.indexOf(WrittenColumns.inTable(column, slot.place.table().name), key.columns())));
        }
        return reference(slot, target, JoinBinder.over(theirs, ownId), false, null, "");
    }

    /** An association whose join columns are those of {@code idPart}. */
    ToOne mapsId(Slot slot, String path, Slot idPart) {
        EntityDraft target = target(slot);
        JoinSpec spec = JoinSpec.of(slot);
        JoinSpec shared = JoinSpec.ofPrimaryKey(slot.annotations);
        String pattern = unit.naming.implicit.joinColumn(slot);
        spec = spec.columns().isEmpty() ? shared : spec;
        if (requireNonNull(slot.association).isInverse() || !slot.annotations.has(MapsId.class)) {
            ColumnSpec own = ColumnSpec.basic(idPart.annotations, idPart.overrides);
            pattern = idPart.kind != Slot.Kind.BASIC
                    ? Place.PLAIN_NAME
                    : own == null || own.name().isEmpty() ? idPart.name() : own.name();
        }
        String onDelete = Sides.onDelete(slot, target);
        ForeignKey key = attributes.joins.bind(
                spec, target, slot.place.table(), pattern, JoinBinder.Use.ID, onDelete, isChecked(slot));
        if (!key.referencesId()) {
            throw new Fault("@MapsId copies the id of " + target.name
                    + ", so the join columns must reference it. Remove referencedColumnName.");
        }
        return reference(slot, target, JoinBinder.over(key.columns(), key.referenced()), true, path, onDelete);
    }

    /** Whether it is a one-to-one that leaves the joining to the id, or to the other side. */
    static boolean hasNoColumn(Slot slot) {
        return slot.kind == Slot.Kind.TO_ONE
                && isOneToOne(slot)
                && (requireNonNull(slot.association).isInverse() || slot.annotations.has(PrimaryKeyJoinColumn.class));
    }

    private EntityDraft target(Slot slot) {
        Class<?> declared = slot.property.type().raw();
        if (Collection.class.isAssignableFrom(declared) || declared == Map.class) {
            throw new Fault("is a collection. Use @OneToMany or @ManyToMany.");
        }
        Class<?> target = requireNonNull(requireNonNull(slot.association).target(slot.property.type()));
        if (!declared.isAssignableFrom(target)) {
            throw new Fault("is a " + declared.getName() + " and cannot hold its targetEntity " + target.getName()
                    + ". Correct one of them.");
        }
        return unit.target(target);
    }

    private ForeignKey keyInOwnTable(Slot slot, EntityDraft target, String onDelete) {
        Place place = slot.place;
        JoinSpec spec = JoinSpec.of(slot);
        boolean id = place.role() == Place.Role.ID;
        TableDraft table = id ? place.table() : place.table(spec.table());
        boolean mandatory = place.role() == Place.Role.MAP_KEY
                || (!requireNonNull(slot.association).optional() && !place.sharesRows());
        JoinBinder.Use use = id ? JoinBinder.Use.ID : mandatory ? JoinBinder.Use.MANDATORY : JoinBinder.Use.OPTIONAL;
        String pattern = place.columnPattern().replace(Place.PLAIN_NAME, unit.naming.implicit.joinColumn(slot));
        ForeignKey key = attributes.joins.bind(spec, target, table, pattern, use, onDelete, isChecked(slot));
        for (Column column : key.columns()) {
            attributes.basics.describe(slot, requireNonNull(table.column(column.name())));
        }
        if (id && !spec.columns().isEmpty() && !spec.columns().get(0).insertable()) {
            place.entity().borrowedIdColumns.addAll(TableDraft.names(key.columns()));
        }
        if (place.role() != Place.Role.STATE) {
            return key;
        }

        if (isOneToOne(slot) && key.columns().get(0).insertable()) {
            table.addUniqueKey(key.columns());
        }
        List<Name> borrowed = place.entity().root.borrowedIdColumns;
        boolean immutable = slot.annotations.hibernate().has("Immutable");
        ForeignKey written = immutable ? JoinBinder.insertOnly(key) : key;
        return borrowed.isEmpty()
                ? written
                : JoinBinder.readOnly(written, column -> TableDraft.contains(borrowed, column.name()));
    }

    private ForeignKey keyInJoinTable(Slot slot, EntityDraft target, TableSpec spec, String onDelete) {
        EntityDraft owner = slot.place.entity();
        TableDraft table = spec.declare(unit, owner.type, unit.naming.implicit.joinTable(slot, target));
        attributes.ids.addTable(owner, table, spec.ownerKey(), true);
        ForeignKey key = attributes.joins.bind(
                spec.targetKey(),
                target,
                table,
                unit.naming.implicit.joinColumn(slot),
                JoinBinder.Use.OPTIONAL,
                onDelete,
                isChecked(slot));
        // The reference may be null, but then there is no row.
        for (Column column : key.columns()) {
            requireNonNull(table.column(column.name())).nullable = false;
        }
        if (isOneToOne(slot)) {
            table.addUniqueKey(key.columns());
        }
        return key;
    }

    private ToOne bySharedKey(Slot slot, EntityDraft target, JoinSpec spec, String onDelete) {
        EntityDraft owner = slot.place.entity();
        List<Column> ownId = attributes.ids.key(owner);
        List<Column> targetId = attributes.ids.key(target);
        if (requireNonNull(slot.association).optional()) {
            return reference(slot, target, JoinBinder.over(targetId, ownId), false, null, "");
        }
        ForeignKey key = JoinBinder.over(ownId, targetId);
        if (target.hasTable()) {
            boolean checked = !target.isUnion() && !owner.sharesTable();
            owner.table.references.add(spec.reference(
                    TableDraft.names(ownId), target.table.name, TableDraft.names(targetId), checked, onDelete));
        }
        return reference(slot, target, key, true, null, onDelete);
    }

    private ForeignKey inverseKey(Slot slot, EntityDraft target) {
        Slot owning = Sides.owning(slot, target);
        if (owning.kind != Slot.Kind.TO_ONE) {
            throw new Fault(
                    "mappedBy names " + owning + ", which is no @OneToOne. Name the reference that points back.");
        }
        String mismatch = Sides.mismatch(slot, owning);
        if (mismatch != null) {
            throw new Fault(mismatch);
        }
        ToOne other = (ToOne) attributes.attribute(owning).value();
        if (other.owning()) {
            return other.key();
        }
        // The other side joins by its own id, so seen from here the key is the other way round.
        List<Column> ownId = attributes.ids.key(slot.place.entity());
        List<Column> referenced = other.key().columns();
        boolean toId = TableDraft.names(referenced).equals(TableDraft.names(ownId));
        return new ForeignKey(other.key().referenced(), toId ? ownId : referenced, toId);
    }

    private ToOne reference(
            Slot slot, EntityDraft target, ForeignKey key, boolean owning, @Nullable String mapsId, String onDelete) {
        Association association = requireNonNull(slot.association);
        HibernateAnnotations hibernate = slot.annotations.hibernate();
        boolean optional = association.optional() && mapsId == null && slot.place.role() != Place.Role.ID;
        boolean lazy = association.fetch() == FetchType.LAZY && !hibernate.isEager() && isChecked(slot);
        boolean persistByDefault = unit.metadata.defaults().cascadePersist();
        return new ToOne(
                target.type,
                isOneToOne(slot),
                key,
                owning,
                owning || !association.isInverse() ? null : association.mappedBy(),
                mapsId,
                optional,
                lazy,
                association.cascades(hibernate, persistByDefault),
                association.removesOrphans(hibernate),
                !onDelete.isEmpty() && !onDelete.equals("restrict"),
                hibernate.text("NotFound", "action").equals("IGNORE"),
                hibernate.text("Fetch", "value").equals("SELECT"));
    }

    private static boolean isOneToOne(Slot slot) {
        return requireNonNull(slot.association).kind() == Association.Kind.ONE_TO_ONE;
    }

    /** Hibernate's {@code NotFound} says that the key may point nowhere. */
    private static boolean isChecked(Slot slot) {
        return !slot.annotations.hibernate().has("NotFound");
    }
}
