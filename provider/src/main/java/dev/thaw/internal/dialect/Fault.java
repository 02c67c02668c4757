package dev.thaw.internal.dialect;

import dev.thaw.DatabaseException.Kind;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a driver's exception says. */
public record Fault(Kind kind, @Nullable String constraint, List<String> columns) {
    public static Fault of(Kind kind) {
        return new Fault(kind, null, List.of());
    }

    static Fault inColumn(Kind kind, @Nullable String column) {
        return new Fault(kind, null, column == null ? List.of() : List.of(unqualified(column)));
    }

    static Fault ofConstraint(Kind kind, @Nullable String constraint, @Nullable String columnList) {
        List<String> columns = new ArrayList<>();
        if (columnList != null) {
            for (String column : columnList.split(",", -1)) {
                columns.add(unqualified(column.strip().split(" ", -1)[0]));
            }
        }
        return new Fault(kind, constraint, columns);
    }

    /** The first group of the pattern, if the driver's message has it. */
    static @Nullable String find(String pattern, SQLException e) {
        Matcher matcher = Pattern.compile(pattern).matcher(String.valueOf(e.getMessage()));
        return matcher.find() ? matcher.group(1) : null;
    }

    private static String unqualified(String name) {
        return name.substring(name.lastIndexOf('.') + 1)
                .replace("\"", "")
                .replace("`", "")
                .replace("'", "");
    }
}
