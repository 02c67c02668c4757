package dev.thaw.internal.query.plan;

import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Numbers;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The SQL of a statement and what it binds. The text is fixed unless a parameter is the list of an {@code IN}. */
public final class SqlTemplate {
    /** SQL that is ready to run. */
    public record Call(String sql, Parameters parameters) {}

    private interface Binder {
        void bind(PreparedStatement statement, int index) throws SQLException;
    }

    private final List<String> texts;
    private final Slot[] slots;
    private final PlanContext context;
    private final @Nullable String fixed;

    SqlTemplate(List<String> texts, List<Slot> slots, PlanContext context) {
        boolean varies = false;
        for (Slot slot : slots) {
            varies |= slot instanceof Slot.InList;
        }
        this.texts = texts;
        this.slots = slots.toArray(new Slot[0]);
        this.context = context;
        fixed = varies ? null : String.join("?", texts);
    }

    public Call call(Arguments arguments) {
        if (fixed == null) {
            return expand(arguments);
        }
        return new Call(fixed, statement -> {
            for (int i = 0; i < slots.length; i++) {
                ((Slot.Single) slots[i]).bind(statement, i + 1, arguments);
            }
        });
    }

    /** For a batch, whose statement has no list. */
    BasicType[] types(Arguments arguments) {
        return Arrays.stream(slots)
                .map(slot -> ((Slot.Single) slot).type(arguments))
                .toArray(BasicType[]::new);
    }

    @Nullable
    Object[] stored(Arguments arguments) {
        return Arrays.stream(slots)
                .map(slot -> ((Slot.Single) slot).stored(arguments))
                .toArray();
    }

    /** A single value is a list of one. */
    static Collection<?> elements(@Nullable Object value, Encoding encoding) {
        if (value == null
                || (encoding.javaType() != Object.class && encoding.javaType().isInstance(value))) {
            return Collections.singletonList(value);
        }
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (!value.getClass().isArray()) {
            return List.of(value);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            elements.add(Array.get(value, i));
        }
        return Collections.unmodifiableList(elements);
    }

    private Call expand(Arguments arguments) {
        long placeholders = 0;
        for (Slot slot : slots) {
            placeholders += slot instanceof Slot.InList list
                    ? (long) elements(list, arguments).size()
                            * list.encoding().types().size()
                    : 1;
        }
        boolean tooMany = placeholders > context.dialect().maxParameters()
                && context.syntax().largestArray() > 0;
        Expansion expansion = new Expansion(arguments, tooMany);
        expansion.append(this);
        List<Binder> binders = expansion.binders;
        return new Call(expansion.sql.toString(), statement -> {
            for (int i = 0; i < binders.size(); i++) {
                binders.get(i).bind(statement, i + 1);
            }
        });
    }

    private static Collection<?> elements(Slot.InList list, Arguments arguments) {
        return elements(arguments.values()[list.parameter()], list.encoding());
    }

    /** The SQL of one execution. */
    private final class Expansion {
        private final StringBuilder sql = new StringBuilder();
        private final List<Binder> binders = new ArrayList<>();
        private final Arguments arguments;
        private final boolean prefersArrays;

        Expansion(Arguments arguments, boolean prefersArrays) {
            this.arguments = arguments;
            this.prefersArrays = prefersArrays;
        }

        void append(SqlTemplate template) {
            sql.append(template.texts.get(0));
            for (int i = 0; i < template.slots.length; i++) {
                if (template.slots[i] instanceof Slot.InList list) {
                    Collection<?> values = elements(list, arguments);
                    if (values.isEmpty()) {
                        // False even for a null, so that its negation matches every row.
                        sql.append("1=0");
                    } else if (!prefersArrays || !asArrays(list, values)) {
                        oneByOne(list, values);
                    }
                } else {
                    Slot.Single single = (Slot.Single) template.slots[i];
                    sql.append('?');
                    binders.add((statement, index) -> single.bind(statement, index, arguments));
                }
                sql.append(template.texts.get(i + 1));
            }
        }

        private void oneByOne(Slot.InList list, Collection<?> values) {
            Encoding encoding = list.encoding();
            int width = encoding.types().size();
            String row = Sql.row(Collections.nCopies(width, "?"));
            append(list.operand());
            sql.append(" in (")
                    .append(row)
                    .append(("," + row).repeat(values.size() - 1))
                    .append(')');
            for (Object value : values) {
                for (int i = 0; i < width; i++) {
                    int part = i;
                    binders.add((statement, index) ->
                            encoding.type(value, part).bind(statement, index, encoding.stored(value, part)));
                }
            }
        }

        /** Binds an array for each column. Returns false if the database has no arrays of such values. */
        private boolean asArrays(Slot.InList list, Collection<?> values) {
            List<@Nullable Object[]> columns = new ArrayList<>();
            List<String> typeNames = new ArrayList<>();
            for (BasicType type : list.encoding().types()) {
                List<@Nullable Object> column = new ArrayList<>(values.size());
                for (Object value : values) {
                    column.add(list.encoding().stored(value, columns.size()));
                }
                Class<?> common = commonClass(column, type);
                String name = common == null ? null : context.syntax().arrayElementType(common);
                if (common == null || name == null) {
                    return false;
                }
                columns.add(column.toArray((Object[]) Array.newInstance(common, 0)));
                typeNames.add(name);
            }
            int largest = Math.min(values.size(), context.syntax().largestArray());
            for (int from = 0; from < values.size(); from += largest) {
                sql.append(from == 0 ? "(" : " or ");
                append(list.operand());
                sql.append(context.syntax().inArrays(typeNames));
                for (int i = 0; i < columns.size(); i++) {
                    @Nullable
                    Object[] array = Arrays.copyOfRange(columns.get(i), from, Math.min(values.size(), from + largest));
                    String name = typeNames.get(i);
                    binders.add((statement, index) ->
                            statement.setArray(index, statement.getConnection().createArrayOf(name, array)));
                }
            }
            sql.append(')');
            return true;
        }
    }

    /** Makes the values of one class, which is null if that cannot be done. */
    private static @Nullable Class<?> commonClass(List<@Nullable Object> column, BasicType type) {
        Set<Class<?>> classes = new HashSet<>();
        for (Object stored : column) {
            if (stored != null) {
                classes.add(stored.getClass());
            }
        }
        Class<?> common =
                classes.isEmpty() ? type.storedType() : classes.iterator().next();
        if (classes.size() > 1) {
            if (!classes.stream().allMatch(Number.class::isAssignableFrom)) {
                return null;
            }
            column.replaceAll(stored -> stored == null ? null : Numbers.convert((Number) stored, BigDecimal.class));
            return BigDecimal.class;
        }
        if (common == UUID.class && type.columnType().kind().isText()) {
            column.replaceAll(stored -> stored == null ? null : stored.toString());
            return String.class;
        }
        return common;
    }
}
