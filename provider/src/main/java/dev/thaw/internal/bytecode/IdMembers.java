package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The members that hold an entity's id, which is all that a proxy holds itself. They are named, so that a proxy can be
 * deserialized without a factory.
 *
 * @param names a field's name, or a getter's and a setter's with a slash between
 */
public record IdMembers(List<String> names) {
    public static IdMembers of(List<Accessor> accessors) {
        List<String> names = new ArrayList<>();
        for (Accessor accessor : accessors) {
            if (accessor instanceof Accessor.OfProperty property) {
                Method setter = property.setter();
                names.add(property.getter().getName() + "/" + (setter == null ? "" : setter.getName()));
            } else {
                names.add(((Accessor.OfField) accessor).field().getName());
            }
        }
        return new IdMembers(names);
    }

    static IdMembers parse(String text) {
        return new IdMembers(List.of(text.split(",", -1)));
    }

    String text() {
        return String.join(",", names);
    }

    /** Whether the field is the id's, or is named like the property that is. */
    boolean hasField(String field) {
        return names.stream()
                .anyMatch(name -> name.equals(field) || getterIn(name).equalsIgnoreCase("get" + field));
    }

    /** Whether the method gives the id, and needs nothing else for that. */
    boolean hasGetter(Class<?> type, Method method) {
        if (method.getParameterCount() > 0) {
            return false;
        }
        for (String name : names) {
            if (method.getName().equals(getterIn(name))) {
                return true;
            }
            if (method.getName().equalsIgnoreCase("get" + name)) {
                return MethodScan.of(type, method, this) != MethodScan.Finding.USES_STATE;
            }
        }
        return false;
    }

    List<Accessor> accessors(Class<?> type) {
        List<Accessor> accessors = new ArrayList<>();
        for (String name : names) {
            int slash = name.indexOf('/');
            if (slash < 0) {
                accessors.add(new Accessor.OfField(find(
                        type, Class::getDeclaredFields, field -> field.getName().equals(name))));
            } else {
                Method getter = find(type, Class::getDeclaredMethods, method -> is(method, getterIn(name)));
                Method setter = find(
                        type,
                        Class::getDeclaredMethods,
                        method -> is(method, name.substring(slash + 1), getter.getReturnType()));
                accessors.add(new Accessor.OfProperty(getter, setter));
            }
        }
        return accessors;
    }

    private static boolean is(Method method, String name, Class<?>... arguments) {
        return method.getName().equals(name)
                && !method.isBridge()
                && method.getParameterCount() == arguments.length
                && (arguments.length == 0 || method.getParameterTypes()[0].isAssignableFrom(arguments[0]));
    }

    private <M extends AccessibleObject & Member> M find(
            Class<?> type, Function<Class<?>, M[]> declared, Predicate<M> test) {
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            for (M member : declared.apply(level)) {
                if (test.test(member)) {
                    return Reflection.open(member);
                }
            }
        }
        throw new PersistenceException(type.getName() + " lacks a member of its id: " + text());
    }

    /** Empty for the name of a field. */
    private static String getterIn(String name) {
        return name.substring(0, Math.max(0, name.indexOf('/')));
    }
}
