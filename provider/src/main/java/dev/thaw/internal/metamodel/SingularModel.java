package dev.thaw.internal.metamodel;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.ToOne;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;

/** A basic, embedded or to-one attribute. */
final class SingularModel<X, T> extends AttributeModel<X, T> implements SingularAttribute<X, T> {
    enum Role {
        NONE,
        ID,
        VERSION
    }

    private final Type<T> type;
    private final Role role;

    SingularModel(ManagedModel<X> declarer, Attribute mapping, Class<?> javaType, Type<T> type, Role role) {
        super(declarer, mapping, javaType);
        this.type = type;
        this.role = role;
    }

    @Override
    boolean hasTypesOf(AttributeModel<?, ?> other) {
        return other instanceof SingularModel<?, ?> singular
                && role == singular.role
                && getJavaType() == singular.getJavaType()
                && type.getJavaType() == singular.type.getJavaType();
    }

    @Override
    public boolean isId() {
        return role == Role.ID;
    }

    @Override
    public boolean isVersion() {
        return role == Role.VERSION;
    }

    @Override
    public boolean isOptional() {
        if (isId() || getJavaType().isPrimitive()) {
            return false;
        }
        if (value() instanceof BasicValue basic) {
            return basic.optional();
        }
        return !(value() instanceof ToOne reference) || reference.optional();
    }

    @Override
    public Type<T> getType() {
        return type;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.SINGULAR_ATTRIBUTE;
    }

    @Override
    public Class<T> getBindableJavaType() {
        return type.getJavaType();
    }
}
