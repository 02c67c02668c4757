package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Times;
import jakarta.persistence.Basic;
import jakarta.persistence.Convert;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds values that live in one column. */
final class BasicBinder {
    final BasicTypes types;
    final Generators generators;

    private final Unit unit;

    private final ValidationConstraints constraints;

    BasicBinder(Unit unit, BasicTypes types, Generators generators, ValidationConstraints constraints) {
        this.unit = unit;
        this.types = types;
        this.generators = generators;
        this.constraints = constraints;
    }

    BasicValue attribute(Slot slot) {
        rejectMissingAssociation(slot);
        Place place = slot.place;
        Annotated annotations = slot.annotations;
        HibernateAnnotations hibernate = annotations.hibernate();
        ColumnSpec declared = ColumnSpec.basic(annotations, slot.overrides);
        ColumnSpec spec = declared != null ? declared : ColumnSpec.DEFAULT;
        boolean id = place.role() == Place.Role.ID;
        boolean version = annotations.has(Version.class);
        boolean autoConvert = !version && !(id && !place.isEmbedded());
        BasicType type = types.ofValue(
                slot.property.type(),
                annotations,
                slot.overrides,
                spec,
                constraints.size(slot, spec.size()),
                autoConvert);
        TableDraft table = id ? place.table() : place.table(spec.table());
        Name name = columnName(place, spec, unit.naming.implicit.attribute(slot));
        boolean primitive = slot.property.type().raw().isPrimitive();

        String formula = id || version ? "" : hibernate.text("Formula", "value");
        if (!formula.isEmpty()) {
            return new BasicValue(
                    new Column(table.name, name, type, true, false, false, Fragments.of("(" + formula + ")")),
                    !primitive,
                    null);
        }

        Generation generation = id ? generators.forId(slot, type, name) : generation(slot, type, version);
        Basic basic = annotations.get(Basic.class);
        boolean mandatory = id || place.role() == Place.Role.MAP_KEY || (basic != null && !basic.optional());
        // Hibernate infers NOT NULL from a primitive only where the mapping says nothing about the column.
        boolean implied = mandatory
                || version
                || generation instanceof Generation.Now
                || (declared == null && primitive && !place.isEmbedded());
        boolean nullable = spec.nullable() && !(implied && !place.sharesRows());
        boolean computed = generation instanceof Generation.Computed;
        boolean borrowed = !id
                && table == place.entity().root.table
                && TableDraft.contains(place.entity().root.borrowedIdColumns, name);
        boolean fixed = id || borrowed || hibernate.has("Immutable") || isSetOnce(generation);
        boolean recomputed = generation instanceof Generation.Computed value && value.onUpdate();
        Column column = new Column(
                table.name,
                name,
                type,
                nullable,
                id || (spec.insertable() && !computed && !borrowed),
                spec.updatable() && !fixed && !recomputed,
                null);

        ColumnDraft draft = table.add(column, spec);
        draft.identity = generation instanceof Generation.Identity;
        describe(slot, draft);
        if (id && !spec.insertable()) {
            place.entity().borrowedIdColumns.add(name);
        }
        boolean noticesEdits = isSetOnce(generation) && spec.updatable() && !id && !hibernate.has("Immutable");
        return new BasicValue(
                column, !mandatory && !primitive, noticesEdits ? new Generation.Now(false, true) : generation);
    }

    /** Adds to the definition of a column what other annotations than the standard ones say. */
    void describe(Slot slot, ColumnDraft draft) {
        draft.nullable &= !constraints.requires(slot);
        draft.describe(slot.annotations.hibernate());
    }

    private static boolean isSetOnce(@Nullable Generation generation) {
        return generation instanceof Generation.Now now && !now.onUpdate();
    }

    private @Nullable Generation generation(Slot slot, BasicType type, boolean version) {
        if (slot.annotations.has(GeneratedValue.class)) {
            throw new Fault("has @GeneratedValue but is no id. Add @Id, or set the value in a @PrePersist method.");
        }
        if (slot.place.isInCollection()) {
            return null;
        }
        Generation generation = slot.annotations.hibernate().generation();
        if (generation instanceof Generation.Now && !Times.supports(type)) {
            throw new Fault("a timestamp cannot be stored in a "
                    + type.javaType().getName() + ". Use Instant or another type of time.");
        }
        // A version of a time type gets the current time anyway.
        return version && generation instanceof Generation.Now ? null : generation;
    }

    private void rejectMissingAssociation(Slot slot) {
        Annotated annotations = slot.annotations;
        if (annotations.has(Convert.class)
                || annotations.has(Lob.class)
                || annotations.hibernate().has("JdbcTypeCode")) {
            return;
        }
        GenericType type = slot.property.type();
        if (unit.entities.containsKey(type.raw())) {
            throw new Fault(
                    "refers to the entity " + type.raw().getName() + ". Annotate it with @ManyToOne or @OneToOne.");
        }
        for (GenericType argument : type.arguments()) {
            if (unit.entities.containsKey(argument.raw())
                    && (Collection.class.isAssignableFrom(type.raw()) || type.raw() == Map.class)) {
                throw new Fault("holds entities of " + argument.raw().getName()
                        + ". Annotate it with @OneToMany or @ManyToMany.");
            }
        }
        if (annotations.has(JoinColumn.class)) {
            unit.faults.warn(slot, "its @JoinColumn has no effect, since it is no association. Use @Column.");
        }
    }

    /** The basic element of a collection. */
    BasicValue element(Slot slot, TableDraft table, GenericType elementType, Overrides overrides) {
        ColumnSpec spec = Objects.requireNonNullElse(ColumnSpec.basic(slot.annotations, overrides), ColumnSpec.DEFAULT);
        BasicType type = types.ofValue(elementType, slot.annotations, overrides, spec, spec.size(), true);
        Name name = unit.naming.column(spec.name(), unit.naming.implicit.attribute(slot));
        Column column = new Column(table.name, name, type, spec.nullable(), spec.insertable(), spec.updatable(), null);
        table.add(column, spec).describe(slot.annotations.hibernate());
        return new BasicValue(column, true, null);
    }

    private Name columnName(Place place, ColumnSpec spec, String implicitName) {
        Name logical = spec.name().isBlank() ? Name.of(implicitName) : Naming.parse(spec.name());
        return unit.naming.column(Naming.fill(place.columnPattern(), logical));
    }

    /**
     * The flag of Hibernate's {@code SoftDelete}, added to a table.
     *
     * @param annotation as it stands on the attribute, the entity or the package
     */
    Hierarchy.SoftDelete softDelete(HibernateAnnotation annotation, TableDraft table) {
        String strategy = annotation.text("strategy");
        boolean time = strategy.equals("TIMESTAMP");
        boolean active = strategy.equals("ACTIVE");
        BasicType type =
                time ? types.plain(Instant.class, ColumnSpec.Size.DEFAULT) : types.flag(annotation.type("converter"));
        Name name = unit.naming.column(annotation.text("columnName"), active ? "active" : "deleted");
        Column column = new Column(table.name, name, type, time, true, true, null);
        ColumnDraft draft = table.add(column, ColumnSpec.DEFAULT);
        draft.comment = annotation.text("comment");
        draft.options = annotation.text("options");
        return time ? new Hierarchy.SoftDelete(column, null, null) : new Hierarchy.SoftDelete(column, active, !active);
    }
}
