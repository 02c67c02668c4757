package dev.thaw.internal.binding;

import dev.thaw.internal.types.JavaTypes;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type with its variables resolved. A variable that nothing binds stands for its bound. */
record GenericType(Class<?> raw, List<GenericType> arguments) {
    static GenericType of(Class<?> raw) {
        return new GenericType(raw, List.of());
    }

    Class<?> boxed() {
        return JavaTypes.boxed(raw);
    }

    /** This type in the terms of reflection. */
    Type reflected() {
        return arguments.isEmpty() ? raw : new Parameterized(this);
    }

    private record Parameterized(GenericType type) implements ParameterizedType {
        @Override
        public Type[] getActualTypeArguments() {
            Type[] reflected = new Type[type.arguments.size()];
            Arrays.setAll(reflected, i -> type.arguments.get(i).reflected());
            return reflected;
        }

        @Override
        public Type getRawType() {
            return type.raw;
        }

        @Override
        public @Nullable Type getOwnerType() {
            return type.raw.getDeclaringClass();
        }
    }

    @Nullable
    GenericType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : null;
    }

    /** What a type that is written in the body of this class means here. */
    GenericType resolve(Type type) {
        if (type instanceof ParameterizedType parameterized) {
            List<GenericType> resolved = new ArrayList<>();
            for (Type argument : parameterized.getActualTypeArguments()) {
                resolved.add(resolve(argument));
            }
            return new GenericType((Class<?>) parameterized.getRawType(), resolved);
        }
        if (type instanceof TypeVariable<?> variable) {
            GenericType bound = variable.getGenericDeclaration() == raw
                    ? argument(Arrays.asList(raw.getTypeParameters()).indexOf(variable))
                    : null;
            return bound != null ? bound : of(JavaTypes.erased(variable));
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof GenericArrayType array) {
            return of(resolve(array.getGenericComponentType()).raw.arrayType());
        }
        return of((Class<?>) type);
    }

    /** This type seen as one of its supertypes, or null if it is not one. */
    @Nullable
    GenericType as(Class<?> supertype) {
        if (raw == supertype) {
            return this;
        }
        if (!supertype.isAssignableFrom(raw)) {
            return null;
        }
        for (Type implemented : raw.getGenericInterfaces()) {
            GenericType found = resolve(implemented).as(supertype);
            if (found != null) {
                return found;
            }
        }
        Type extended = raw.getGenericSuperclass();
        return extended == null ? of(supertype) : resolve(extended).as(supertype);
    }
}
