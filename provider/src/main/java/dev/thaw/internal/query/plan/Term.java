package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.TypeCodes;
import dev.thaw.internal.types.BasicType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A translated expression. */
sealed interface Term {
    Scalar NULL = new Scalar("null", null, true);

    /** The SQL of the values that two such terms are compared by. */
    List<String> columns();

    /** For messages. */
    String description();

    /**
     * One basic value.
     *
     * @param type null if only the database knows it
     * @param weak whether the type is only a default, as for a parameter's value. It gives way to that of another operand, or to the class that a result is asked for in
     */
    record Scalar(String sql, @Nullable BasicType type, boolean weak) implements Term {
        Scalar(String sql, @Nullable BasicType type) {
            this(sql, type, false);
        }

        Class<?> javaType() {
            return type == null ? Object.class : type.javaType();
        }

        boolean isNull() {
            return sql.equals("null");
        }

        @Override
        public List<String> columns() {
            return List.of(sql);
        }

        @Override
        public String description() {
            return "a value of type " + javaType().getSimpleName();
        }
    }

    /** An entity, which {@code TREAT} may have narrowed to a subclass of what its rows hold. */
    record Entity(EntityMapping entity, EntityRows rows) implements Term {
        @Override
        public List<String> columns() {
            return rows.columns(entity.id().columns());
        }

        @Override
        public String description() {
            return "the entity " + entity;
        }
    }

    /** The path holds the attributes that lead here from the entity or element that the source stands for. */
    record Embedded(EmbeddedValue value, ColumnSource source, List<Attribute> path) implements Term {
        @Override
        public List<String> columns() {
            return source.columns(value.columns());
        }

        @Override
        public String description() {
            return "the embeddable " + value.type().getSimpleName();
        }
    }

    /** A collection that is not joined yet. */
    record Many(Plural collection, ColumnSource owner) implements Term {
        @Override
        public List<String> columns() {
            return List.of();
        }

        @Override
        public String description() {
            return "a collection";
        }
    }

    /** {@code TYPE(x)}, or a literal or parameter that stands for an entity class. */
    record EntityClass(String sql, TypeCodes codes) implements Term {
        @Override
        public List<String> columns() {
            return List.of(sql);
        }

        @Override
        public String description() {
            return "an entity type under " + codes.root();
        }
    }

    /** A row of values, a map entry, or a subquery in a from clause, whose parts have names. */
    record Composite(Form form, List<Term> parts, List<String> names) implements Term {
        enum Form {
            ROW,
            ENTRY,
            TABLE
        }

        @Override
        public List<String> columns() {
            return columnsOf(parts);
        }

        @Override
        public String description() {
            return form == Form.ENTRY ? "a map entry" : "a row of " + parts.size() + " values";
        }
    }

    static List<String> columnsOf(List<Term> terms) {
        List<String> columns = new ArrayList<>();
        for (Term term : terms) {
            columns.addAll(term.columns());
        }
        return columns;
    }
}
