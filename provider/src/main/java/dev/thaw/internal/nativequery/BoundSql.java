package dev.thaw.internal.nativequery;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.nativequery.NativeSql.Context;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Native SQL as it is sent: with its collections spread, its page clause, and the values of its JDBC parameters. */
final class BoundSql {
    private final Arguments arguments;
    private final Dialect dialect;
    private final StringBuilder text = new StringBuilder();
    private final List<Arguments.Bound> values = new ArrayList<>();
    /** Where the driver takes too few parameters, the elements of collections are written as escaped literals. */
    private final boolean literals;

    /** The page clause is empty unless the SQL has a place for one. */
    BoundSql(NativeSql sql, @Nullable Object[] given, String pageClause, Arguments arguments, Dialect dialect) {
        this.arguments = arguments;
        this.dialect = dialect;
        List<NativeSql.Marker> markers = sql.markers();
        List<@Nullable Collection<?>> spread = new ArrayList<>(markers.size());
        long count = 0;
        for (NativeSql.Marker marker : markers) {
            Collection<?> elements = elementsOf(given[marker.parameter()], marker.context());
            spread.add(elements);
            count += elements == null ? 1 : elements.size();
        }
        literals = count > dialect.maxParameters();
        for (int i = 0; i < markers.size(); i++) {
            NativeSql.Marker marker = markers.get(i);
            Collection<?> elements = spread.get(i);
            text.append(sql.pieces().get(i));
            if (elements == null) {
                text.append(isIn(marker.context()) ? "(?)" : "?");
                values.add(arguments.bound(given[marker.parameter()]));
            } else if (!elements.isEmpty()) {
                appendElements(elements, marker.context() != Context.LISTED && marker.context() != Context.ITEM);
            } else if (isIn(marker.context())) {
                // SQL has no empty list, and a list of one null is unknown under both IN and NOT IN.
                text.append(marker.context() == Context.IN ? "(null) is true" : "(null) is not false");
            } else if (marker.context() != Context.ITEM) {
                // As on Hibernate, so that ":ids is null or id in (:ids)" makes the filter optional.
                text.append("null");
            } else {
                throw new IllegalArgumentException(
                        "The parameter " + sql.parameters().get(marker.parameter())
                                + " is an empty collection, which cannot be a part of an IN list or of an array");
            }
        }
        String last = sql.pieces().get(markers.size());
        if (pageClause.isEmpty()) {
            text.append(last);
        } else {
            text.append(last, 0, sql.pageAt()).append(pageClause).append(' ').append(last, sql.pageAt(), last.length());
        }
    }

    String text() {
        return text.toString();
    }

    void bind(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            values.get(i).bind(statement, i + 1);
        }
    }

    private void appendElements(Collection<?> elements, boolean bracketed) {
        StringJoiner list = bracketed ? new StringJoiner(",", "(", ")") : new StringJoiner(",");
        for (Object element : elements) {
            Arguments.Bound value = arguments.bound(element);
            if (literals) {
                list.add(dialect.literal(value.type(), value.stored()));
            } else {
                list.add("?");
                values.add(value);
            }
        }
        text.append(list);
    }

    /** Null for a single value. An array is one SQL array, except after IN. */
    private static @Nullable Collection<?> elementsOf(@Nullable Object value, Context context) {
        if (value instanceof Object[] array && isIn(context)) {
            return Arrays.asList(array);
        }
        return value instanceof Collection<?> collection ? collection : null;
    }

    private static boolean isIn(Context context) {
        return context == Context.IN || context == Context.NOT_IN;
    }
}
