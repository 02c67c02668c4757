package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.CollectionProperty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Content that no hash code or comparator has thinned out yet. Only a map has keys. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MergedElements(@Nullable Object[] keys, @Nullable Object[] values) {
    static MergedElements of(@Nullable Object container) {
        return new MergedElements(CollectionProperty.keysOf(container), CollectionProperty.elementsOf(container));
    }

    /** These, less what callbacks and setters have taken out of a set or map since it was filled, plus what it has now. */
    MergedElements withEdits(MergedElements filled, MergedElements now) {
        IdentityHashMap<@Nullable Object, @Nullable Object> had = filled.byHashed();
        IdentityHashMap<@Nullable Object, @Nullable Object> has = now.byHashed();
        List<@Nullable Object> keptKeys = new ArrayList<>();
        List<@Nullable Object> kept = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            Object hashed = hashedAt(i);
            if (has.containsKey(hashed) || !had.containsKey(hashed)) {
                keptKeys.add(hashed);
                kept.add(has.containsKey(hashed) ? has.remove(hashed) : values[i]);
            }
        }
        for (int i = 0; i < now.values.length; i++) {
            if (has.containsKey(now.hashedAt(i))) {
                keptKeys.add(now.hashedAt(i));
                kept.add(now.values[i]);
            }
        }
        return new MergedElements(keptKeys.toArray(), kept.toArray());
    }

    private @Nullable Object hashedAt(int index) {
        return index < keys.length ? keys[index] : values[index];
    }

    private IdentityHashMap<@Nullable Object, @Nullable Object> byHashed() {
        IdentityHashMap<@Nullable Object, @Nullable Object> elements = new IdentityHashMap<>(values.length);
        for (int i = 0; i < values.length; i++) {
            elements.put(hashedAt(i), values[i]);
        }
        return elements;
    }

    @SuppressWarnings("unchecked")
    void replaceContentOf(Object container) {
        if (container instanceof Map<?, ?> map) {
            map.clear();
            for (int i = 0; i < values.length; i++) {
                ((Map<@Nullable Object, @Nullable Object>) map).put(keys[i], values[i]);
            }
        } else {
            ((Collection<?>) container).clear();
            Collections.addAll((Collection<@Nullable Object>) container, values);
        }
    }
}
