package dev.thaw.internal.query.plan;

import dev.thaw.internal.support.Suggestions;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result whose values are found by position, alias or element. */
public final class QueryTuple implements Tuple {
    private static final class Element<X> implements TupleElement<X> {
        private final Class<X> type;
        private final @Nullable String alias;

        Element(Class<X> type, @Nullable String alias) {
            this.type = type;
            this.alias = alias;
        }

        @Override
        public Class<X> getJavaType() {
            return type;
        }

        @Override
        public @Nullable String getAlias() {
            return alias;
        }

        @Override
        public String toString() {
            return alias == null ? type.getSimpleName() : alias;
        }
    }

    private final List<TupleElement<?>> elements;
    private final @Nullable Object[] values;

    /** Neither is copied. */
    public QueryTuple(List<TupleElement<?>> elements, @Nullable Object[] values) {
        this.elements = elements;
        this.values = values;
    }

    public static TupleElement<?> element(Class<?> type, @Nullable String alias) {
        return new Element<>(type, alias);
    }

    /** The same values, to be found by the selections of a Criteria query. */
    public QueryTuple withElements(List<TupleElement<?>> others) {
        return others.size() == values.length ? new QueryTuple(others, values) : this;
    }

    @Override
    @SuppressWarnings("unchecked") // The element describes the value.
    public <X> @Nullable X get(TupleElement<X> element) {
        for (int i = 0; i < values.length; i++) {
            if (elements.get(i).equals(element)) {
                return (X) values[i];
            }
        }
        throw new IllegalArgumentException("The tuple has no element " + element);
    }

    @Override
    public <X> @Nullable X get(String alias, Class<X> type) {
        return cast(get(alias), type, "'" + alias + "'");
    }

    /** An alias in another case will do if none matches exactly, since databases fold the case of labels. */
    @Override
    public @Nullable Object get(String alias) {
        int near = -1;
        for (int i = 0; alias != null && i < values.length; i++) {
            String own = elements.get(i).getAlias();
            if (alias.equals(own)) {
                return values[i];
            }
            near = near < 0 && alias.equalsIgnoreCase(own) ? i : near;
        }
        if (near < 0) {
            List<String> aliases = elements.stream()
                    .map(TupleElement::getAlias)
                    .filter(Objects::nonNull)
                    .toList();
            throw new IllegalArgumentException("The tuple has no alias '" + alias + "', only " + aliases + "."
                    + Suggestions.didYouMean(String.valueOf(alias), aliases));
        }
        return values[near];
    }

    @Override
    public <X> @Nullable X get(int index, Class<X> type) {
        return cast(get(index), type, "number " + index);
    }

    @Override
    public @Nullable Object get(int index) {
        if (index < 0 || index >= values.length) {
            throw new IllegalArgumentException(
                    "The tuple has " + values.length + " values, and none at index " + index);
        }
        return values[index];
    }

    @SuppressWarnings("unchecked") // Class.cast would refuse a primitive class.
    private static <X> @Nullable X cast(@Nullable Object value, Class<X> type, String which) {
        if (value != null && !JavaTypes.boxed(type).isInstance(value)) {
            throw new IllegalArgumentException(
                    "The tuple's value " + which + " is a " + value.getClass().getName() + ", not a " + type.getName());
        }
        return (X) value;
    }

    @Override
    public @Nullable Object[] toArray() {
        return values.clone();
    }

    @Override
    public List<TupleElement<?>> getElements() {
        return Collections.unmodifiableList(elements);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QueryTuple tuple && Arrays.deepEquals(values, tuple.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(values);
    }
}
