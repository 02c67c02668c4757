package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The generated subclass of one entity class. It lives in the entity's own package and class loader, so that it
 * overrides package-private methods too, and all factories share it.
 */
public final class ProxyClass {
    private static final Logger LOG = LoggerFactory.getLogger(ProxyClass.class);

    private final Instantiator instantiator;
    private final boolean hidesState;

    private ProxyClass(Instantiator instantiator, boolean hidesState) {
        this.instantiator = instantiator;
        this.hidesState = hidesState;
    }

    /** Returns null if the class cannot be extended. */
    public static @Nullable ProxyClass of(Class<?> type, IdMembers ids) {
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) {
            logEager(type, "the class is final or sealed");
            return null;
        }
        if (load(Proxied.class.getName(), type) != Proxied.class) {
            logEager(type, "its class loader does not see Thaw");
            return null;
        }
        List<Method> methods = methodsOf(type);
        String leak = leak(type, methods, ids);
        if (leak != null) {
            logEager(type, leak);
        }
        methods.removeIf(method -> Modifier.isFinal(method.getModifiers()));
        Constructor<?> inherited = Instantiator.constructorOf(type);
        boolean callable = inherited != null && !Modifier.isPrivate(inherited.getModifiers());
        Class<?> generated = define(type, new ProxyWriter(type, ids, methods, callable));
        return new ProxyClass(
                callable ? Instantiator.of(generated) : Instantiator.running(inherited, generated), leak == null);
    }

    /** The instance has no loader yet, so setting its id does not load it. */
    public Proxied create() {
        return (Proxied) instantiator.create();
    }

    /** False if the application could reach the empty fields of a proxy, which then stands only for a missing row. */
    public boolean hidesState() {
        return hidesState;
    }

    /** Of the methods of {@code Object} that the class leaves alone, only {@code toString} loads, as on Hibernate. */
    private static List<Method> methodsOf(Class<?> type) {
        List<Method> all = new ArrayList<>();
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            Collections.addAll(all, level.getDeclaredMethods());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().isInterface() || method.getName().equals("toString")) {
                all.add(method);
            }
        }
        Map<String, Method> bySignature = new LinkedHashMap<>();
        for (Method method : all) {
            boolean exempt = method.getParameterCount() == 0
                    && (method.getName().equals("finalize") || method.getName().equals("writeReplace"));
            if (!exempt && isInherited(method, type) && !(method.isSynthetic() && !method.isBridge())) {
                bySignature.putIfAbsent(method.getName() + Type.getMethodDescriptor(method), method);
            }
        }
        return new ArrayList<>(bySignature.values());
    }

    private static boolean isInherited(Method method, Class<?> type) {
        int modifiers = method.getModifiers();
        return (modifiers & (Modifier.STATIC | Modifier.PRIVATE)) == 0
                && ((modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0 || isInPackageOf(type, method));
    }

    static boolean isInPackageOf(Class<?> type, Method method) {
        Class<?> declarer = method.getDeclaringClass();
        return declarer.getPackageName().equals(type.getPackageName())
                && Objects.equals(declarer.getClassLoader(), type.getClassLoader());
    }

    /** The way in which the application could get past the methods that a proxy forwards, if there is one. */
    private static @Nullable String leak(Class<?> type, List<Method> methods, IdMembers ids) {
        for (Field field : type.getFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !ids.hasField(field.getName())) {
                return "its field " + field.getName() + " is public";
            }
        }
        for (Method method : methods) {
            if (Modifier.isFinal(method.getModifiers())
                    && (ids.hasGetter(type, method) || MethodScan.of(type, method, ids) != MethodScan.Finding.SAFE)) {
                return "its method " + method.getName() + " is final and uses its fields";
            }
        }
        return null;
    }

    private static void logEager(Class<?> type, String reason) {
        LOG.info("References to {} load eagerly, because {}", type.getName(), reason);
    }

    // Two factories must not define the same class at once.
    private static synchronized Class<?> define(Class<?> type, ProxyWriter writer) {
        Class<?> defined = load(writer.className(), type);
        if (defined != null && defined.getSuperclass() == type) {
            return defined;
        }
        try {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup()).defineClass(writer.write());
        } catch (IllegalAccessException e) {
            throw new PersistenceException(
                    "Cannot define a proxy for " + type.getName() + ". Add 'opens " + type.getPackageName()
                            + ";' to its module",
                    e);
        }
    }

    /** The named class as {@code neighbour} sees it. */
    static @Nullable Class<?> load(String name, Class<?> neighbour) {
        try {
            return Class.forName(name, false, neighbour.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }
}
