package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableDefinition.ColumnDefinition;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.ColumnType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Hibernate's order of columns, on which a load script depends if its inserts do not name them. */
final class ColumnOrder implements Comparator<ColumnDefinition> {
    private static final int DEFAULT_LENGTH = 255;

    private static final int SMALL = 4;

    private final Dialect dialect;
    private final @Nullable TableDefinition updated;

    private ColumnOrder(Dialect dialect, @Nullable TableDefinition updated) {
        this.dialect = dialect;
        this.updated = updated;
    }

    /** A creation sorts by size. An update puts the primary key first and foreign keys last. Names decide the rest. */
    static List<ColumnDefinition> of(TableDefinition table, Dialect dialect, boolean updating) {
        List<ColumnDefinition> columns = new ArrayList<>(table.columns());
        columns.sort(new ColumnOrder(dialect, updating ? table : null));
        return columns;
    }

    @Override
    public int compare(ColumnDefinition left, ColumnDefinition right) {
        int order = Integer.compare(rank(left), rank(right));
        return order != 0 ? order : left.name().text().compareTo(right.name().text());
    }

    private int rank(ColumnDefinition column) {
        if (updated == null) {
            return Math.max(SMALL, size(column.type()));
        }
        if (Names.contain(updated.primaryKey(), column.name())) {
            return 0;
        }
        for (TableDefinition.Reference key : updated.foreignKeys()) {
            if (Names.contain(key.columns(), column.name())) {
                return 2;
            }
        }
        return 1;
    }

    private int size(BasicType type) {
        ColumnType column = type.columnType();
        int length = column.size() == DEFAULT_LENGTH
                ? dialect.ddl().longestVarying(column.kind().isBinary())
                : column.size();
        return switch (column.kind()) {
            case BIGINT, TIMESTAMP, TIMESTAMP_WITH_ZONE -> 8;

            case UUID -> 16;
            case INET -> 19;
            case CHAR, VARCHAR, BINARY, VARBINARY -> length;
            case ENUM -> dialect.ddl().typeLimitsValues(type) ? Integer.MAX_VALUE : length;
            case CLOB, BLOB, JSON, ARRAY, NAMED_ENUM, OTHER -> Integer.MAX_VALUE;
            default -> SMALL;
        };
    }
}
