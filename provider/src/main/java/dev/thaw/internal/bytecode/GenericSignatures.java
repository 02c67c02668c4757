package dev.thaw.internal.bytecode;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;

/**
 * The generic signature of an overriding method. Without it a library that inspects a proxy's class would see a raw
 * {@code List} where the entity has a {@code List<Item>}. Type variables are erased.
 */
final class GenericSignatures {
    private GenericSignatures() {}

    static String of(Method method) {
        StringBuilder signature = new StringBuilder("(");
        Type[] generic = method.getGenericParameterTypes();
        Class<?>[] erased = method.getParameterTypes();
        for (int i = 0; i < erased.length; i++) {
            signature.append(of(generic[i], descriptor(erased[i])));
        }
        return signature
                .append(')')
                .append(of(method.getGenericReturnType(), descriptor(method.getReturnType())))
                .toString();
    }

    private static String of(Type type, String fallback) {
        if (type instanceof Class<?> plain) {
            return descriptor(plain);
        }
        if (type instanceof WildcardType wildcard && wildcard.getUpperBounds()[0] instanceof Class<?> bound) {
            return "+" + descriptor(bound);
        }
        if (!(type instanceof ParameterizedType parameterized)) {
            return fallback;
        }
        StringBuilder signature = new StringBuilder(descriptor((Class<?>) parameterized.getRawType()));
        if (parameterized.getActualTypeArguments().length == 0) {
            return signature.toString();
        }
        signature.setCharAt(signature.length() - 1, '<');
        for (Type argument : parameterized.getActualTypeArguments()) {
            signature.append(of(argument, "*"));
        }
        return signature.append(">;").toString();
    }

    private static String descriptor(Class<?> type) {
        return type.descriptorString();
    }
}
