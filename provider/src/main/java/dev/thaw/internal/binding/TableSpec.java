package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Name;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Index;
import jakarta.persistence.JoinTable;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What any of the table annotations says. Absent texts are empty.
 *
 * @param ownerKey points at the entity that declares the table
 * @param targetKey points at the target, in a join table
 */
record TableSpec(
        String catalog,
        String schema,
        String name,
        List<UniqueConstraint> uniqueKeys,
        List<Index> indexes,
        List<CheckConstraint> checks,
        String comment,
        String options,
        JoinSpec ownerKey,
        JoinSpec targetKey) {
    static final TableSpec DEFAULT =
            new TableSpec("", "", "", List.of(), List.of(), List.of(), "", "", JoinSpec.DEFAULT, JoinSpec.DEFAULT);

    static TableSpec of(@Nullable Table t) {
        return t == null
                ? DEFAULT
                : new TableSpec(
                        t.catalog(),
                        t.schema(),
                        t.name(),
                        List.of(t.uniqueConstraints()),
                        List.of(t.indexes()),
                        List.of(t.check()),
                        t.comment(),
                        t.options(),
                        JoinSpec.DEFAULT,
                        JoinSpec.DEFAULT);
    }

    static TableSpec of(SecondaryTable t) {
        return new TableSpec(
                t.catalog(),
                t.schema(),
                t.name(),
                List.of(t.uniqueConstraints()),
                List.of(t.indexes()),
                List.of(t.check()),
                t.comment(),
                t.options(),
                JoinSpec.of(t.pkJoinColumns(), t.foreignKey()),
                JoinSpec.DEFAULT);
    }

    /** The join table of an association, with any override applied, or null if it declares none. */
    static @Nullable TableSpec joinTable(Slot slot) {
        AssociationOverride override = slot.overrides.get(AssociationOverride.class);
        if (override != null && override.joinColumns().length > 0) {
            return null;
        }
        JoinTable t = override != null && saysAnything(override.joinTable())
                ? override.joinTable()
                : slot.annotations.get(JoinTable.class);
        return t == null ? null : of(t);
    }

    static TableSpec collectionTable(Slot slot) {
        // Hibernate lets an association override move an element collection, for which the standard has no means.
        TableSpec overridden = joinTable(slot);
        if (overridden != null) {
            return overridden;
        }
        CollectionTable t = slot.annotations.get(CollectionTable.class);
        return t == null
                ? DEFAULT
                : new TableSpec(
                        t.catalog(),
                        t.schema(),
                        t.name(),
                        List.of(t.uniqueConstraints()),
                        List.of(t.indexes()),
                        List.of(),
                        "",
                        t.options(),
                        JoinSpec.of(t.joinColumns(), t.foreignKey()),
                        JoinSpec.DEFAULT);
    }

    private static TableSpec of(JoinTable t) {
        return new TableSpec(
                t.catalog(),
                t.schema(),
                t.name(),
                List.of(t.uniqueConstraints()),
                List.of(t.indexes()),
                List.of(t.check()),
                t.comment(),
                t.options(),
                JoinSpec.of(t.joinColumns(), t.foreignKey()),
                JoinSpec.of(t.inverseJoinColumns(), t.inverseForeignKey()));
    }

    private static boolean saysAnything(JoinTable table) {
        return !table.name().isEmpty() || table.joinColumns().length > 0 || table.inverseJoinColumns().length > 0;
    }

    /** Finds or starts the table, and adds what this says about it. */
    TableDraft declare(Unit unit, Class<?> owner, Name implicitName) {
        Name logical = unit.naming.delimit(name.isEmpty() ? implicitName : Naming.parse(name));
        TableDraft table = unit.table(owner, catalog, schema, logical);
        table.declare(owner, logical, this);
        return table;
    }
}
