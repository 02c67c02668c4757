package dev.thaw.internal.source;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;

/** An annotation instance that stands for part of a mapping file. Members without a value have their default. */
final class XmlAnnotation implements InvocationHandler {
    private final Class<? extends Annotation> type;
    private final Map<String, ?> values;

    private XmlAnnotation(Class<? extends Annotation> type, Map<String, ?> values) {
        this.type = type;
        this.values = values;
    }

    static <A extends Annotation> A of(Class<A> type, Map<String, ?> values) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new XmlAnnotation(type, values)));
    }

    static <A extends Annotation> A of(Class<A> type) {
        return of(type, Map.of());
    }

    static boolean made(Object annotation) {
        return Proxy.isProxyClass(annotation.getClass())
                && Proxy.getInvocationHandler(annotation) instanceof XmlAnnotation;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // each instance stands for one place in a file
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "@" + type.getName() + values;
            default -> {
                Object value = values.get(method.getName());
                yield value != null ? value : method.getDefaultValue();
            }
        };
    }
}
