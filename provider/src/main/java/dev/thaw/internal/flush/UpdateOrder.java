package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.state.Keys;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of {@code thaw.order_updates}, in which all transactions lock their rows alike. It is Hibernate's. */
final class UpdateOrder {
    static final Comparator<Change> ENTITIES = Comparator.<Change, String>comparing(
                    change -> change.entry.model().type().getName())
            .thenComparing(change -> change.entry, UpdateOrder::compareIds);

    static final Comparator<CollectionState> COLLECTIONS =
            Comparator.comparing(UpdateOrder::role).thenComparing(CollectionState::owner, UpdateOrder::compareIds);

    private UpdateOrder() {}

    private static String role(CollectionState collection) {
        return collection.property().owner().type().getName() + "."
                + collection.property().pathFromRoot();
    }

    private static int compareIds(Entry one, Entry other) {
        if (!one.hasKey() || !other.hasKey()) {
            return Boolean.compare(other.hasKey(), one.hasKey());
        }
        List<Column> columns = one.model().mapping().id().columns();
        int order = 0;
        for (int i = 0; order == 0 && i < columns.size(); i++) {
            Object first = Keys.value(one.key(), i);
            Object second = Keys.value(other.key(), i);
            Object value = columns.get(i).type().fromStored(first);
            order = value instanceof Comparable<?>
                    ? compare(value, columns.get(i).type().fromStored(second))
                    : compare(first, second);
        }
        return order;
    }

    @SuppressWarnings("unchecked") // Both come from one column.
    private static int compare(@Nullable Object one, @Nullable Object other) {
        if (one instanceof byte[] bytes) {
            return Arrays.compare(bytes, (byte[]) other);
        }
        return one instanceof Comparable<?> && other != null ? ((Comparable<Object>) one).compareTo(other) : 0;
    }
}
