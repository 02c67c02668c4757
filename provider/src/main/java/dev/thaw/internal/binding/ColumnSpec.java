package dev.thaw.internal.binding;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What any of the column annotations says. Absent texts are empty.
 *
 * @param referenced the column that a join column points at
 */
record ColumnSpec(
        String name,
        String table,
        boolean unique,
        boolean nullable,
        boolean insertable,
        boolean updatable,
        String definition,
        String options,
        String comment,
        List<CheckConstraint> checks,
        Size size,
        String referenced,
        @Nullable ForeignKey constraint) {
    record Size(int length, int precision, int scale, int secondPrecision) {
        static final Size DEFAULT = new Size(255, 0, 0, -1);
    }

    static final ColumnSpec DEFAULT = named("", "", "", "", null);

    private static ColumnSpec named(
            String name, String definition, String options, String referenced, @Nullable ForeignKey constraint) {
        return new ColumnSpec(
                name,
                "",
                false,
                true,
                true,
                true,
                definition,
                options,
                "",
                List.of(),
                Size.DEFAULT,
                referenced,
                constraint);
    }

    /** The column of a basic attribute or element, or null if it is left to the defaults. */
    static @Nullable ColumnSpec basic(Annotated annotations, Overrides overrides) {
        AttributeOverride override = overrides.get(AttributeOverride.class);
        Column c = override != null ? override.column() : annotations.get(Column.class);
        return c == null
                ? null
                : new ColumnSpec(
                        c.name(),
                        c.table(),
                        c.unique(),
                        c.nullable(),
                        c.insertable(),
                        c.updatable(),
                        c.columnDefinition(),
                        c.options(),
                        c.comment(),
                        List.of(c.check()),
                        new Size(c.length(), c.precision(), c.scale(), c.secondPrecision()),
                        "",
                        null);
    }

    static ColumnSpec of(@Nullable MapKeyColumn c) {
        return c == null
                ? DEFAULT
                : new ColumnSpec(
                        c.name(),
                        c.table(),
                        c.unique(),
                        true,
                        c.insertable(),
                        c.updatable(),
                        c.columnDefinition(),
                        c.options(),
                        "",
                        List.of(),
                        new Size(c.length(), c.precision(), c.scale(), -1),
                        "",
                        null);
    }

    static ColumnSpec of(OrderColumn c) {
        return new ColumnSpec(
                c.name(),
                "",
                false,
                c.nullable(),
                c.insertable(),
                c.updatable(),
                c.columnDefinition(),
                c.options(),
                "",
                List.of(),
                Size.DEFAULT,
                "",
                null);
    }

    static List<ColumnSpec> joins(List<? extends Annotation> annotations) {
        List<ColumnSpec> specs = new ArrayList<>();
        for (Annotation annotation : annotations) {
            if (annotation instanceof JoinColumn c) {
                specs.add(new ColumnSpec(
                        c.name(),
                        c.table(),
                        c.unique(),
                        c.nullable(),
                        c.insertable(),
                        c.updatable(),
                        c.columnDefinition(),
                        c.options(),
                        c.comment(),
                        List.of(c.check()),
                        Size.DEFAULT,
                        c.referencedColumnName(),
                        c.foreignKey()));
            } else if (annotation instanceof MapKeyJoinColumn c) {
                specs.add(new ColumnSpec(
                        c.name(),
                        c.table(),
                        c.unique(),
                        true,
                        c.insertable(),
                        c.updatable(),
                        c.columnDefinition(),
                        c.options(),
                        "",
                        List.of(),
                        Size.DEFAULT,
                        c.referencedColumnName(),
                        c.foreignKey()));
            } else if (annotation instanceof PrimaryKeyJoinColumn c) {
                specs.add(named(c.name(), c.columnDefinition(), c.options(), c.referencedColumnName(), c.foreignKey()));
            }
        }
        return specs;
    }
}
