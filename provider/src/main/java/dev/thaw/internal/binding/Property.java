package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.AccessType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A persistent field, or a getter with its setter, before it is bound. */
record Property(
        String name,
        GenericType type,
        Member member,
        @Nullable Method setter,
        Annotated annotations) {
    AccessType access() {
        return member instanceof Field ? AccessType.FIELD : AccessType.PROPERTY;
    }

    Attribute holding(Value value) {
        return new Attribute(name, type.raw(), member, setter, value);
    }
}
