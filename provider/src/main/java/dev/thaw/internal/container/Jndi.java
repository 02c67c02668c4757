package dev.thaw.internal.container;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.util.Hashtable;
import java.util.List;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Looks names up in JNDI, with the unit's {@code thaw.jndi.} settings as the environment. */
public final class Jndi {
    private Jndi() {}

    /** The data source that a setting holds or names, or null if it is not set. */
    public static @Nullable DataSource dataSource(Settings settings, String key) {
        return resolve(settings, key, DataSource.class);
    }

    /** The object that a setting holds or names, or null if it is not set. */
    static <T> @Nullable T resolve(Settings settings, String key, Class<T> type) {
        Object value = settings.value(key);
        if (value instanceof String) {
            String name = settings.get(key);
            try {
                value = name == null ? null : lookUp(name, settings);
            } catch (NamingException e) {
                throw new PersistenceException(
                        "The " + type.getSimpleName() + " '" + name + "' (" + settings.spelling(key)
                                + ") was not found in JNDI: " + e.getMessage(),
                        e);
            }
        }
        if (value != null && !type.isInstance(value)) {
            throw new PersistenceException("The setting " + settings.spelling(key) + " must be a " + type.getName()
                    + " or the JNDI name of one, but gives a "
                    + value.getClass().getName());
        }
        return type.cast(value);
    }

    /** The first of the names that is bound to an object of that type. */
    static <T> @Nullable T firstBound(List<String> names, Class<T> type, Settings settings) {
        for (String name : names) {
            try {
                Object bound = lookUp(name, settings);
                if (type.isInstance(bound)) {
                    return type.cast(bound);
                }
            } catch (NamingException e) {
                LoggerFactory.getLogger(Jndi.class).debug("Nothing is bound to {}: {}", name, e.getMessage());
            }
        }
        return null;
    }

    @SuppressWarnings({"JdkObsolete", "BanJNDI"
    }) // JNDI takes a Hashtable; the names come from the unit's configuration
    private static Object lookUp(String name, Settings settings) throws NamingException {
        InitialContext context = new InitialContext(new Hashtable<>(settings.withPrefix(Settings.JNDI_PREFIX)));
        try {
            return context.lookup(name);
        } finally {
            context.close();
        }
    }
}
