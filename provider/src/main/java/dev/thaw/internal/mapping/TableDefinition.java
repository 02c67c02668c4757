package dev.thaw.internal.mapping;

import dev.thaw.internal.types.BasicType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as the schema tools see it: each column once. Absent texts are empty. */
public record TableDefinition(
        TableName name,
        List<ColumnDefinition> columns,
        List<Name> primaryKey,
        List<UniqueKey> uniqueKeys,
        List<Index> indexes,
        List<Reference> foreignKeys,
        List<Check> checks,
        String comment,
        String options) {

    /**
     * A column. Its size is part of its type.
     *
     * @param definition the user's SQL, which replaces the type
     * @param computedAs the expression by which the database computes it from other columns
     */
    public record ColumnDefinition(
            Name name,
            BasicType type,
            boolean nullable,
            boolean unique,
            boolean identity,
            String definition,
            String defaultValue,
            List<Check> checks,
            String comment,
            String options,
            String computedAs) {
        /** A column that the database does not compute. */
        public ColumnDefinition(
                Name name,
                BasicType type,
                boolean nullable,
                boolean unique,
                boolean identity,
                String definition,
                String defaultValue,
                List<Check> checks,
                String comment,
                String options) {
            this(name, type, nullable, unique, identity, definition, defaultValue, checks, comment, options, "");
        }
    }

    public record UniqueKey(@Nullable Name name, List<Name> columns, String options) {}

    public record Index(@Nullable Name name, List<IndexColumn> columns, boolean unique, String options) {}

    /** One column of an index; {@code order} is "asc", "desc" or empty. */
    public record IndexColumn(Name name, String order) {}

    /**
     * A foreign key.
     *
     * @param constrained whether the database gets a constraint for it
     * @param onDelete "cascade", "set null" and the like
     */
    public record Reference(
            @Nullable Name name,
            List<Name> columns,
            TableName target,
            List<Name> referenced,
            boolean constrained,
            String onDelete,
            String definition,
            String options) {}

    public record Check(@Nullable Name name, String constraint, String options) {}
}
