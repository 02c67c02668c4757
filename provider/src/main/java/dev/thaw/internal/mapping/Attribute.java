package dev.thaw.internal.mapping;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A persistent field or property.
 *
 * @param javaType the declared class, primitive or not, with type variables resolved
 * @param member the field, or the getter under property access
 * @param setter the setter under property access
 */
public record Attribute(
        String name,
        Class<?> javaType,
        Member member,
        @Nullable Method setter,
        Value value) {
    static List<Column> columnsOf(List<Attribute> attributes) {
        List<Column> columns = new ArrayList<>();
        for (Attribute attribute : attributes) {
            columns.addAll(attribute.value.columns());
        }
        return columns;
    }

    static @Nullable Attribute named(String name, List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            if (attribute.name.equals(name)) {
                return attribute;
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return member.getDeclaringClass().getSimpleName() + "." + name;
    }
}
