package dev.thaw.internal.query.plan;

import dev.thaw.internal.query.tree.ParameterKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a query expects of one of its parameters. It no longer changes once the query is translated. */
public final class ParameterUse {
    private final ParameterKey key;
    private final int index;
    private final List<Encoding> encodings = new ArrayList<>(1);
    private boolean listed;
    private boolean loose;

    ParameterUse(ParameterKey key, int index) {
        this.key = key;
        this.index = index;
    }

    public ParameterKey key() {
        return key;
    }

    int index() {
        return index;
    }

    /** Returns the encoding to use, which is an earlier one if that does the same. */
    Encoding expect(Encoding encoding, boolean inList) {
        listed |= inList;
        for (Encoding earlier : encodings) {
            if (earlier.basis() == encoding.basis()) {
                return earlier;
            }
        }
        encodings.add(encoding);
        return encoding;
    }

    int numberOf(Encoding encoding) {
        int number = 0;
        while (encodings.get(number).basis() != encoding.basis()) {
            number++;
        }
        return number;
    }

    /** Somewhere only the value tells the type, so the plan depends on the value's class. */
    void markLoose() {
        loose = true;
    }

    boolean isLoose() {
        return loose;
    }

    /** The class of a value, or of an element where it is a list. */
    public Class<?> javaType() {
        return encodings.isEmpty() ? Object.class : encodings.get(0).javaType();
    }

    /** Throws {@code IllegalArgumentException} if the value cannot stand where the parameter does. */
    public void check(@Nullable Object value) {
        for (int i = 0; value != null && i < encodings.size(); i++) {
            Encoding encoding = encodings.get(i);
            if (listed) {
                for (Object element : SqlTemplate.elements(value, encoding)) {
                    check(encoding, element);
                }
            } else {
                check(encoding, value);
            }
        }
    }

    private void check(Encoding encoding, @Nullable Object value) {
        if (value != null && !encoding.accepts(value)) {
            throw new IllegalArgumentException("The query's parameter " + key + " must be a "
                    + encoding.javaType().getName()
                    + ", but the value given is a " + value.getClass().getName()
                    + (value instanceof Collection ? ". Only a parameter after IN takes a collection" : ""));
        }
    }
}
