package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableDefinition;
import jakarta.persistence.CheckConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A column of a {@link TableDraft}, with all that the schema needs to know. */
final class ColumnDraft {
    final Column column;
    final List<TableDefinition.Check> checks = new ArrayList<>();
    boolean nullable;
    boolean unique;
    boolean identity;
    String definition;
    String defaultValue = "";
    String computedAs = "";
    String comment;
    String options;

    ColumnDraft(Column column, ColumnSpec spec) {
        this.column = column;
        this.nullable = column.nullable();
        this.unique = spec.unique();
        this.definition = spec.definition();
        this.comment = spec.comment();
        this.options = spec.options();
        for (CheckConstraint check : spec.checks()) {
            checks.add(TableDraft.check(check));
        }
    }

    boolean isWritten() {
        return column.insertable() || column.updatable();
    }

    /** Adds what Hibernate's annotations on an attribute say about its column. */
    void describe(HibernateAnnotations hibernate) {
        if (hibernate.isEmpty()) {
            return;
        }
        String declaredDefault = hibernate.text("ColumnDefault", "value");
        defaultValue = declaredDefault.isEmpty() ? defaultValue : declaredDefault;
        comment = comment.isEmpty() ? hibernate.text("Comment", "value") : comment;
        checks.addAll(TableDraft.checks(hibernate));
        computedAs = hibernate.text("GeneratedColumn", "value");
        String collation = hibernate.text("Collate", "value");
        options = collation.isEmpty() ? options : ("collate " + collation + " " + options).strip();
    }

    /** The type within the user's definition, for a foreign key to this column, which must not copy the rest. */
    String sqlType() {
        StringJoiner type = new StringJoiner(" ");
        for (String word : Sql.split(definition, ' ')) {
            switch (word.toLowerCase(Locale.ROOT)) {
                case "not",
                        "null",
                        "default",
                        "primary",
                        "unique",
                        "auto_increment",
                        "generated",
                        "identity",
                        "comment",
                        "check",
                        "references",
                        "serial",
                        "bigserial",
                        "smallserial" -> {
                    return type.toString();
                }
                default -> type.add(word);
            }
        }
        return type.toString();
    }

    TableDefinition.ColumnDefinition finish(boolean inPrimaryKey) {
        return new TableDefinition.ColumnDefinition(
                column.name(),
                column.type(),
                nullable && !inPrimaryKey,
                unique,
                identity,
                definition,
                defaultValue,
                List.copyOf(checks),
                comment,
                options,
                computedAs);
    }
}
