package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.PrimaryKeyJoinColumns;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a mapping says about one foreign key: its columns, which may be left to the defaults, and its constraint. */
record JoinSpec(List<ColumnSpec> columns, @Nullable ForeignKey constraint) {
    static final JoinSpec DEFAULT = new JoinSpec(List.of(), null);

    static JoinSpec of(Annotation[] columns, ForeignKey constraint) {
        return of(List.of(columns), constraint);
    }

    private static JoinSpec of(List<? extends Annotation> annotations, @Nullable ForeignKey constraint) {
        List<ColumnSpec> columns = ColumnSpec.joins(annotations);
        ForeignKey chosen = constraint;
        for (ColumnSpec column : columns) {
            chosen = saysAnything(chosen) ? chosen : column.constraint();
        }
        return new JoinSpec(columns, chosen);
    }

    private static boolean saysAnything(@Nullable ForeignKey key) {
        return key != null
                && (key.value() == ConstraintMode.NO_CONSTRAINT
                        || !key.name().isEmpty()
                        || !key.foreignKeyDefinition().isEmpty()
                        || !key.options().isEmpty());
    }

    /** The join columns of an association, with any override applied. */
    static JoinSpec of(Slot slot) {
        AssociationOverride override = slot.overrides.get(AssociationOverride.class);
        if (override != null && override.joinColumns().length > 0) {
            return of(override.joinColumns(), override.foreignKey());
        }
        JoinColumns group = slot.annotations.get(JoinColumns.class);
        ForeignKey constraint = override != null && saysAnything(override.foreignKey())
                ? override.foreignKey()
                : group == null ? null : group.foreignKey();
        return of(slot.annotations.getAll(JoinColumn.class), constraint);
    }

    static JoinSpec ofMapKey(Annotated annotations) {
        MapKeyJoinColumns group = annotations.get(MapKeyJoinColumns.class);
        return of(annotations.getAll(MapKeyJoinColumn.class), group == null ? null : group.foreignKey());
    }

    static JoinSpec ofPrimaryKey(Annotated annotations) {
        PrimaryKeyJoinColumns group = annotations.get(PrimaryKeyJoinColumns.class);
        return of(annotations.getAll(PrimaryKeyJoinColumn.class), group == null ? null : group.foreignKey());
    }

    /** The table that the columns name, or nothing. */
    String table() {
        return columns.isEmpty() ? "" : columns.get(0).table();
    }

    boolean isConstrained() {
        return constraint == null || constraint.value() != ConstraintMode.NO_CONSTRAINT;
    }

    TableDefinition.Reference reference(
            List<Name> from, TableName target, List<Name> to, boolean constrained, String onDelete) {
        return new TableDefinition.Reference(
                constraint == null ? null : Naming.parseOptional(constraint.name()),
                from,
                target,
                to,
                constrained && isConstrained(),
                onDelete,
                constraint == null ? "" : constraint.foreignKeyDefinition(),
                constraint == null ? "" : constraint.options());
    }
}
