package dev.thaw.internal.types;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Questions about Java classes and their type arguments. */
public final class JavaTypes {
    private JavaTypes() {}

    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    public static Class<?> erased(Type type) {
        if (type instanceof ParameterizedType parameterized) {
            return (Class<?>) parameterized.getRawType();
        }
        if (type instanceof GenericArrayType array) {
            return Array.newInstance(erased(array.getGenericComponentType()), 0).getClass();
        }
        if (type instanceof TypeVariable<?> variable) {
            return erased(variable.getBounds()[0]);
        }
        return type instanceof WildcardType wildcard ? erased(wildcard.getUpperBounds()[0]) : (Class<?>) type;
    }

    /** The arguments that {@code type} gives to {@code generic}, one of its supertypes. Open ones stay variables. */
    public static List<Type> arguments(Type type, Class<?> generic) {
        Class<?> raw = erased(type);
        List<Type> variables = List.of(raw.getTypeParameters());
        List<Type> given = type instanceof ParameterizedType parameterized
                ? List.of(parameterized.getActualTypeArguments())
                : variables;
        if (raw == generic) {
            return given;
        }
        List<Type> supertypes = new ArrayList<>(List.of(raw.getGenericInterfaces()));
        if (raw.getGenericSuperclass() != null) {
            supertypes.add(raw.getGenericSuperclass());
        }
        for (Type supertype : supertypes) {
            if (generic.isAssignableFrom(erased(supertype))) {
                List<Type> found = new ArrayList<>();
                for (Type argument : arguments(supertype, generic)) {
                    int position = variables.indexOf(argument);
                    found.add(position < 0 ? argument : given.get(position));
                }
                return found;
            }
        }
        throw new IllegalArgumentException(raw.getName() + " is not a " + generic.getName());
    }

    static boolean isImmutable(Class<?> type) {
        return type.isEnum()
                || type == String.class
                || type == Boolean.class
                || type == Character.class
                || type == UUID.class
                || type == BigDecimal.class
                || type == BigInteger.class
                || (Number.class.isAssignableFrom(type)
                        && type.getPackageName().equals("java.lang")
                        && type != Number.class)
                || type.getPackageName().equals("java.time");
    }
}
