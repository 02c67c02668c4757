package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a column that two mappings would write in one row, since one of the two values would be lost. */
final class WrittenColumns {
    private static final String REMEDY =
            " Rename one, or make one read-only with insertable = false, updatable = false.";

    private final List<Column> columns = new ArrayList<>();
    private final List<String> writers = new ArrayList<>();

    static void checkDistinct(List<Column> row) {
        WrittenColumns written = new WrittenColumns();
        for (Column column : row) {
            if (written.add(column, "") != null) {
                throw new Fault("writes the column " + column + " twice." + REMEDY);
            }
        }
    }

    /** Checks the attributes that an entity adds to its parent's. */
    static void check(EntityDraft entity, Faults faults) {
        WrittenColumns written = new WrittenColumns();
        for (Slot slot : entity.slots) {
            if (slot.attribute != null) {
                written.add(entity, slot.attribute.value(), slot.name(), slot.place.entity() == entity ? faults : null);
            }
        }
    }

    private void add(EntityDraft entity, Value value, String path, @Nullable Faults faults) {
        if (value instanceof EmbeddedValue embedded) {
            for (Attribute attribute : embedded.attributes()) {
                add(entity, attribute.value(), path + "." + attribute.name(), faults);
            }
            return;
        }
        for (Column column : value.columns()) {
            boolean oneTable = entity.strategy == InheritanceType.TABLE_PER_CLASS && entity.parent != null;
            String rival = add(oneTable ? inTable(column, entity.table.name) : column, path);
            if (rival != null && faults != null) {
                faults.add(
                        entity.type.getName() + "." + path,
                        "writes the column " + column + ", as does '" + rival + "'." + REMEDY);
            }
        }
    }

    static Column inTable(Column c, TableName table) {
        return new Column(table, c.name(), c.type(), c.nullable(), c.insertable(), c.updatable(), c.formula());
    }

    /** Returns the attribute that already writes the column, if any. */
    private @Nullable String add(Column column, String writer) {
        for (int i = 0; i < columns.size(); i++) {
            Column other = columns.get(i);
            if (((column.insertable() && other.insertable()) || (column.updatable() && other.updatable()))
                    && column.isSameAs(other)) {
                return writers.get(i);
            }
        }
        columns.add(column);
        writers.add(writer);
        return null;
    }
}
