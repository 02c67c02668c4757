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
import java.util.StringJoiner;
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
        this.texts = varies ? texts : List.of();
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
        StringBuilder sql = new StringBuilder(texts.get(0));
        List<Binder> binders = new ArrayList<>();
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] instanceof Slot.InList list) {
                Collection<?> values = elements(list, arguments);
                if (!tooMany || values.isEmpty() || !asArrays(values, list.encoding(), sql, binders)) {
                    oneByOne(values, list.encoding(), sql, binders);
                }
            } else {
                Slot.Single single = (Slot.Single) slots[i];
                sql.append('?');
                binders.add((statement, index) -> single.bind(statement, index, arguments));
            }
            sql.append(texts.get(i + 1));
        }
        return new Call(sql.toString(), statement -> {
            for (int i = 0; i < binders.size(); i++) {
                binders.get(i).bind(statement, i + 1);
            }
        });
    }

    private static Collection<?> elements(Slot.InList list, Arguments arguments) {
        return elements(arguments.values()[list.parameter()], list.encoding());
    }

    private static void oneByOne(Collection<?> values, Encoding encoding, StringBuilder sql, List<Binder> binders) {
        int width = encoding.types().size();
        if (values.isEmpty()) {
            // False, and not unknown, so that its negation matches every row.
            sql.append(" in (")
                    .append(Sql.row(Collections.nCopies(width, "null")))
                    .append(") and 1=0");
            return;
        }
        String row = Sql.row(Collections.nCopies(width, "?"));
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
    private boolean asArrays(Collection<?> values, Encoding encoding, StringBuilder sql, List<Binder> binders) {
        List<List<@Nullable Object>> columns = new ArrayList<>();
        List<Class<?>> classes = new ArrayList<>();
        List<String> typeNames = new ArrayList<>();
        for (BasicType type : encoding.types()) {
            List<@Nullable Object> column = new ArrayList<>(values.size());
            for (Object value : values) {
                column.add(encoding.stored(value, columns.size()));
            }
            Class<?> common = commonClass(column, type);
            String name = common == null ? null : context.syntax().arrayElementType(common);
            if (common == null || name == null) {
                return false;
            }
            columns.add(column);
            classes.add(common);
            typeNames.add(name);
        }
        StringJoiner rows = new StringJoiner(" union all ", " in (", ")");
        int largest = context.syntax().largestArray();
        for (long from = 0; from < values.size(); from += largest) {
            rows.add(context.syntax().unnest(typeNames));
            for (int i = 0; i < columns.size(); i++) {
                Object[] array = columns.get(i)
                        .subList((int) from, (int) Math.min(values.size(), from + largest))
                        .toArray((Object[]) Array.newInstance(classes.get(i), 0));
                String name = typeNames.get(i);
                binders.add((statement, index) ->
                        statement.setArray(index, statement.getConnection().createArrayOf(name, array)));
            }
        }
        sql.append(rows);
        return true;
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
