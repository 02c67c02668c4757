package dev.thaw.internal.flush;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.state.Keys;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A unique key as the rows of one entity class show it. Two rows with equal values are sure to collide.
 *
 * @param name the same for all classes that share the key
 * @param parts in the same order for all those classes
 */
record UniqueKey(String name, List<Part> parts) {
    /** Where the value of a column comes from. */
    sealed interface Part {}

    record Slot(int slot, boolean ignoresCase) implements Part {}

    /** A discriminator, or the mark of a row that is not soft-deleted. */
    record Constant(@Nullable Object value) implements Part {}

    /** A column that the collection of another entity fills. */
    record FromOwner(Column column) implements Part {}

    /** As if all rows had one owner. */
    @Nullable
    Object valueIn(@Nullable Object[] row) {
        return valueIn(row, null);
    }

    /** Null if a part is null or unknown, as nulls never collide. */
    @Nullable
    Object valueIn(@Nullable Object[] row, @Nullable List<OwnerValue> fromOwners) {
        List<Object> values = new ArrayList<>(parts.size() + 1);
        values.add(name);
        for (Part part : parts) {
            Object value = comparable(valueOf(part, row, fromOwners));
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        return values;
    }

    private static @Nullable Object valueOf(Part part, @Nullable Object[] row, @Nullable List<OwnerValue> fromOwners) {
        if (part instanceof Slot own) {
            return own.ignoresCase && row[own.slot] instanceof String text
                    ? text.toLowerCase(Locale.ROOT)
                    : row[own.slot];
        }
        if (part instanceof Constant constant) {
            return constant.value;
        }
        if (fromOwners == null) {
            return "";
        }
        for (OwnerValue given : fromOwners) {
            if (given.column().name().matches(((FromOwner) part).column.name())) {
                return given.value();
            }
        }
        return null;
    }

    /** Two classes may map one column with numbers of different types. */
    private static @Nullable Object comparable(@Nullable Object stored) {
        return Keys.of(
                stored instanceof Long || stored instanceof Integer || stored instanceof Short
                        ? BigDecimal.valueOf(((Number) stored).longValue())
                        : stored);
    }

    boolean differs(@Nullable Object[] before, @Nullable Object[] after) {
        for (Part part : parts) {
            if (part instanceof Slot own && before[own.slot] != after[own.slot]) {
                return true;
            }
        }
        return false;
    }
}
