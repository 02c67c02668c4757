package dev.thaw.internal.types;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares two object graphs field by field, without trusting the application's {@code equals}. When in doubt it says
 * that they differ, which costs an UPDATE and never loses one.
 */
final class Structures {
    private static final int DEEPEST_SET = 32;

    private final Deque<Object> pending = new ArrayDeque<>();
    private final IdentityHashMap<Object, Object> paired;
    private final int depth;

    private Structures(IdentityHashMap<Object, Object> paired, int depth) {
        this.paired = paired;
        this.depth = depth;
    }

    static boolean same(@Nullable Object left, @Nullable Object right) {
        return new Structures(new IdentityHashMap<>(), 0).walk(left, right);
    }

    private boolean walk(@Nullable Object left, @Nullable Object right) {
        boolean same = schedule(left, right);
        while (same && !pending.isEmpty()) {
            same = compare(pending.pop(), pending.pop());
        }
        return same;
    }

    @SuppressWarnings("ReferenceEquality") // cycles are found by identity
    private boolean schedule(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null || left == right) {
            return left == right;
        }
        if (JavaTypes.isImmutable(left.getClass()) || left instanceof Enum<?>) {
            return left.equals(right);
        }
        if (paired.put(left, right) != right) {
            pending.push(right);
            pending.push(left);
        }
        return true;
    }

    private boolean compare(Object left, Object right) {
        Class<?> type = left.getClass();
        if (isPlatform(type) && isPlatform(right.getClass())) {
            if (left instanceof Map<?, ?> first && right instanceof Map<?, ?> second) {
                return compareAll(entries(first), entries(second), left instanceof LinkedHashMap<?, ?>);
            }
            if (left instanceof Collection<?> first && right instanceof Collection<?> second) {
                return compareAll(first, second, !(left instanceof Set<?>) || left instanceof LinkedHashSet<?>);
            }
        }
        if (type != right.getClass()) {
            return false;
        }
        if (left instanceof Optional<?> first) {
            return schedule(first.orElse(null), ((Optional<?>) right).orElse(null));
        }
        if (type.isArray()) {
            return type.getComponentType().isPrimitive()
                    ? Objects.deepEquals(left, right)
                    : compareAll(Arrays.asList((Object[]) left), Arrays.asList((Object[]) right), true);
        }
        return isPlatform(type) ? left.equals(right) : compareFields(left, right);
    }

    private static boolean isPlatform(Class<?> type) {
        return !type.isArray() && type.getName().startsWith("java.");
    }

    private static List<Object> entries(Map<?, ?> map) {
        List<Object> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new Object[] {key, value}));
        return entries;
    }

    private boolean compareAll(Collection<?> left, Collection<?> right, boolean ordered) {
        if (left.size() != right.size()) {
            return false;
        }
        if (!ordered) {
            return depth < DEEPEST_SET && compareUnordered(left, right);
        }
        Iterator<?> others = right.iterator();
        for (Object element : left) {
            if (!schedule(element, others.next())) {
                return false;
            }
        }
        return true;
    }

    private boolean compareUnordered(Collection<?> left, Collection<?> right) {
        List<Object> unmatched = new ArrayList<>(right);
        for (Object element : left) {
            int position = 0;
            while (position < unmatched.size()
                    && !new Structures(new IdentityHashMap<>(paired), depth + 1)
                            .walk(element, unmatched.get(position))) {
                position++;
            }
            if (position == unmatched.size()) {
                return false;
            }
            unmatched.remove(position);
        }
        return true;
    }

    private boolean compareFields(Object left, Object right) {
        for (Class<?> type = left.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                try {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !(field.trySetAccessible() && schedule(field.get(left), field.get(right)))) {
                        return false;
                    }
                } catch (IllegalAccessException e) {
                    return false;
                }
            }
        }
        return true;
    }
}
