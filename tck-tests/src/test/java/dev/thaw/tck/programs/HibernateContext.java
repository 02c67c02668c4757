package dev.thaw.tck.programs;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What Hibernate's public interfaces tell of its context. It calls them by name, as the tests compile without it. */
record HibernateContext(EntityManager manager) {
    private static final String SESSION = "engine.spi.SessionImplementor";
    private static final String CONTEXT = "engine.spi.PersistenceContext";
    private static final String ENTRY = "engine.spi.EntityEntry";
    private static final Map<String, Method> METHODS = new HashMap<>();

    /** The plain instances that are loaded and not removed. */
    List<Object> managed() {
        return Arrays.stream((Map.Entry<?, ?>[]) call(context(), CONTEXT, "reentrantSafeEntityEntries"))
                .<Object>map(Map.Entry::getKey)
                .filter(manager::contains)
                .toList();
    }

    boolean isReadOnly(Object entity) {
        return manager.contains(entity) && (Boolean) call(manager, SESSION, "isReadOnly", entity);
    }

    /** The name of its {@code LockMode}. */
    String lockOf(Object entity) {
        return ((Enum<?>) call(manager, SESSION, "getCurrentLockMode", entity)).name();
    }

    boolean isRemoved(Object entity) {
        Object entry = entryOf(entity);
        return entry != null
                && ((Enum<?>) call(entry, ENTRY, "getStatus")).name().matches("DELETED|GONE");
    }

    boolean hasReferenceTo(Object entity) {
        Object entry = entryOf(entity);
        return entry != null && call(context(), CONTEXT, "getProxy", call(entry, ENTRY, "getEntityKey")) != null;
    }

    boolean hasInSnapshot(Object entity, Object value) {
        Object entry = entryOf(entity);
        Object[] snapshot = entry == null ? null : (Object[]) call(entry, ENTRY, "getLoadedState");
        return snapshot != null && Arrays.stream(snapshot).anyMatch(each -> each == value);
    }

    private Object entryOf(Object entity) {
        return call(context(), CONTEXT, "getEntry", entity);
    }

    private Object context() {
        return call(manager, SESSION, "getPersistenceContext");
    }

    private static Object call(Object target, String type, String name, Object... arguments) {
        try {
            Method method = METHODS.get(name);
            if (method == null) {
                method = Arrays.stream(Class.forName("org.hibernate." + type).getMethods())
                        .filter(each -> each.getName().equals(name) && each.getParameterCount() == arguments.length)
                        .findFirst()
                        .orElseThrow();
                METHODS.put(name, method);
            }
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
