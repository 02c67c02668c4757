package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.TypeRequest;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.EnumType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The columns of one result set, and readers for them. Indexes count from one. */
final class ResultColumns {
    private final ResultSetMetaData metadata;
    private final TypeResolver types;
    private final List<String> labels = new ArrayList<>();

    ResultColumns(ResultSetMetaData metadata, TypeResolver types) throws SQLException {
        this.metadata = metadata;
        this.types = types;
        for (int i = 1; i <= metadata.getColumnCount(); i++) {
            labels.add(metadata.getColumnLabel(i));
        }
    }

    List<String> labels() {
        return labels;
    }

    /** Zero if there is none. An exact match wins over one that differs in case. */
    int find(String label) {
        boolean delimited = label.length() > 2 && (label.startsWith("\"") || label.startsWith("`"));
        String wanted = delimited ? label.substring(1, label.length() - 1) : label;
        int found = labels.indexOf(wanted) + 1;
        for (int i = 0; found == 0 && i < labels.size(); i++) {
            found = labels.get(i).equalsIgnoreCase(wanted) ? i + 1 : 0;
        }
        return found;
    }

    boolean isAmbiguous(String label) {
        int index = find(label);
        return index > 0 && labels.lastIndexOf(labels.get(index - 1)) >= index;
    }

    int require(String label) {
        int index = find(label);
        if (index == 0) {
            throw new PersistenceException("The result has no column '" + label + "'. Its columns are " + labels);
        }
        return index;
    }

    /** The type that reads a column as a class, if that is a basic one, and else as what the column holds. */
    BasicType type(int index, Class<?> wanted) throws SQLException {
        BasicType asked = wanted == Object.class || wanted == void.class ? null : types.forJavaType(wanted);
        if (asked != null && !wanted.isEnum()) {
            return asked;
        }
        BasicType natural = types.forJdbc(metadata, index);
        if (asked == null) {
            return natural;
        }
        return Number.class.isAssignableFrom(natural.javaType())
                ? asked
                : types.resolve(new TypeRequest(wanted).enumerated(EnumType.STRING));
    }

    static RowValue reader(int index, BasicType type) {
        return (row, load) -> type.fromStored(type.read(row, index));
    }
}
