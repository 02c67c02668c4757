package dev.thaw.internal.flush;

import dev.thaw.internal.state.Keys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unique key as an entity's row shows it. Where it cannot tell, it takes two values for equal, which at worst moves
 * a delete earlier than needed.
 *
 * @param name the same for all classes that share the key
 * @param slots those of the key's columns that the entity maps
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record UniqueKey(String name, int[] slots) {
    /** Null if a part is null, as nulls never collide. */
    @Nullable
    Object valueIn(@Nullable Object[] row) {
        List<Object> value = new ArrayList<>(slots.length + 1);
        value.add(name);
        for (int slot : slots) {
            Object part = row[slot];
            if (part == null) {
                return null;
            }
            value.add(part instanceof String text ? Keys.folded(text) : Keys.of(part));
        }
        return value;
    }

    boolean differs(@Nullable Object[] before, @Nullable Object[] after) {
        for (int slot : slots) {
            if (before[slot] != after[slot]) {
                return true;
            }
        }
        return false;
    }
}
