package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.types.BasicType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Reads some columns of a result into the slots of a row. */
final class SlotReader {
    private final int[] slots;
    private final int[] indexes;
    private final BasicType[] types;

    /** A column for which {@code indexOf} gives zero is not read. */
    SlotReader(Layout layout, int[] slots, ToIntFunction<Integer> indexOf) {
        int[] read = new int[slots.length];
        int[] at = new int[slots.length];
        BasicType[] as = new BasicType[slots.length];
        int count = 0;
        for (int slot : slots) {
            at[count] = indexOf.applyAsInt(slot);
            if (at[count] > 0) {
                read[count] = slot;
                as[count++] = requireNonNull(layout.column(slot)).type();
            }
        }
        this.slots = Arrays.copyOf(read, count);
        this.indexes = Arrays.copyOf(at, count);
        this.types = Arrays.copyOf(as, count);
    }

    static SlotReader selecting(Layout layout, ColumnSource source, SelectList list) {
        return new SlotReader(
                layout, layout.columnSlots(), slot -> list.add(source.column(requireNonNull(layout.column(slot)))));
    }

    void read(ResultSet result, @Nullable Object[] row) throws SQLException {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = types[i].read(result, indexes[i]);
        }
    }
}
