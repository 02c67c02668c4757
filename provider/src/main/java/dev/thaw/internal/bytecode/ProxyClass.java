package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private ProxyClass(Instantiator instantiator) {
        this.instantiator = instantiator;
    }

    /**
     * Returns null if some use of an instance could not be intercepted, so that it would show empty fields.
     *
     * @param idGetters the names of the methods that do not load, with commas between
     */
    public static @Nullable ProxyClass of(Class<?> type, String idGetters) {
        List<String> exempt = Arrays.asList(idGetters.split(",", -1));
        List<Method> methods = methodsThatLoad(type, exempt);
        methods.removeIf(method -> Modifier.isFinal(method.getModifiers())
                && MethodScan.of(type, method, exempt).isSafeUnloaded());
        String obstacle = obstacle(type, methods);
        if (obstacle != null) {
            LOG.info("References to {} load eagerly, because {}", type.getName(), obstacle);
            return null;
        }
        Constructor<?> inherited = Instantiator.constructorOf(type);
        boolean callable = inherited != null && !Modifier.isPrivate(inherited.getModifiers());
        Class<?> generated = define(type, new ProxyWriter(type, idGetters, methods, callable));
        return new ProxyClass(callable ? Instantiator.of(generated) : Instantiator.running(inherited, generated));
    }

    /** The instance has no loader yet, so setting its id does not load it. */
    public Proxied create() {
        return (Proxied) instantiator.create();
    }

    private static List<Method> methodsThatLoad(Class<?> type, List<String> idGetters) {
        Map<String, Method> bySignature = new LinkedHashMap<>();
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            for (Method method : level.getDeclaredMethods()) {
                boolean exempt = method.getParameterCount() == 0
                        && (idGetters.contains(method.getName())
                                || method.getName().equals("finalize")
                                || method.getName().equals("writeReplace"));
                if (!exempt
                        && (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0
                        && !(method.isSynthetic() && !method.isBridge())) {
                    bySignature.putIfAbsent(method.getName() + Type.getMethodDescriptor(method), method);
                }
            }
        }
        return new ArrayList<>(bySignature.values());
    }

    private static @Nullable String obstacle(Class<?> type, List<Method> methods) {
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) {
            return "the class is final or sealed";
        }
        for (Method method : methods) {
            if (Modifier.isFinal(method.getModifiers())) {
                return "its method " + method.getName() + " is final and uses its fields";
            }
        }
        return load(Proxied.class.getName(), type) == Proxied.class ? null : "its class loader does not see Thaw";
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
