package dev.thaw.internal.query;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the standard query hints and Hibernate's. */
public final class Hints {
    private static final String STANDARD = "jakarta.persistence.";
    private static final String LEGACY = "javax.persistence.";
    public static final String RETRIEVE_MODE = STANDARD + "cache.retrieveMode";
    public static final String STORE_MODE = STANDARD + "cache.storeMode";
    public static final String LOCK_SCOPE = STANDARD + "lock.scope";
    private static final String FETCH_GRAPH = STANDARD + "fetchgraph";
    private static final String LOAD_GRAPH = STANDARD + "loadgraph";

    private Hints() {}

    /** Hints that are not understood are kept and have no effect. A null value takes a hint back. */
    static void apply(QueryOptions.Chosen chosen, String name, @Nullable Object value, EntityGraphs graphs) {
        String key = name.startsWith(LEGACY) ? STANDARD + name.substring(LEGACY.length()) : name;
        Map<String, Object> hints = new LinkedHashMap<>(chosen.hints);
        switch (key) {
            case Settings.QUERY_TIMEOUT -> chosen.timeoutMillis = value == null ? null : number(name, value);
            case "org.hibernate.timeout" ->
                chosen.timeoutMillis =
                        value == null ? null : (int) Math.min(Integer.MAX_VALUE, number(name, value) * 1000L);
            case Settings.LOCK_TIMEOUT -> chosen.lockTimeoutMillis = value == null ? null : number(name, value);
            case LOCK_SCOPE ->
                chosen.lockScope = value == null ? null : constant(name, value, PessimisticLockScope.class);
            case RETRIEVE_MODE ->
                chosen.retrieveMode = value == null ? null : constant(name, value, CacheRetrieveMode.class);
            case STORE_MODE -> chosen.storeMode = value == null ? null : constant(name, value, CacheStoreMode.class);
            case FETCH_GRAPH, LOAD_GRAPH -> {
                EntityGraph<?> graph = value == null ? null : graphs.resolve(value);
                chosen.graph = graph == null ? FetchPlan.NONE : EntityGraphs.plan(graph, key.equals(FETCH_GRAPH));
                chosen.graphRoot = graph == null ? Object.class : EntityGraphs.rootType(graph);
                hints.keySet().removeIf(other -> other.endsWith(".fetchgraph") || other.endsWith(".loadgraph"));
            }
            case "org.hibernate.readOnly" -> chosen.readOnly = value == null ? null : flag(name, value);
            case "org.hibernate.fetchSize" -> chosen.fetchSize = value == null ? 0 : number(name, value);
            case "org.hibernate.comment" -> chosen.comment = value == null ? null : value.toString();
            case "org.hibernate.flushMode" -> chosen.flushMode = value == null ? null : flushMode(name, value);
            case "org.hibernate.lockMode" ->
                chosen.lockMode = value == null ? LockModeType.NONE : lockMode(chosen, name, value);
            case "org.hibernate.cacheMode" -> cacheMode(chosen, name, value);
            default -> {}
        }
        if (value == null) {
            hints.remove(name);
        } else {
            hints.put(name, value);
        }
        chosen.hints = hints;
    }

    private static void cacheMode(QueryOptions.Chosen chosen, String name, @Nullable Object value) {
        String mode = value == null ? "NORMAL" : word(value);
        chosen.storeMode = switch (mode) {
            case "NORMAL", "PUT" -> CacheStoreMode.USE;
            case "GET", "IGNORE" -> CacheStoreMode.BYPASS;
            case "REFRESH" -> CacheStoreMode.REFRESH;
            default -> throw invalid(name, mode, "NORMAL, GET, PUT, REFRESH or IGNORE");
        };
        chosen.retrieveMode =
                mode.equals("NORMAL") || mode.equals("GET") ? CacheRetrieveMode.USE : CacheRetrieveMode.BYPASS;
    }

    private static FlushModeType flushMode(String name, Object value) {
        return switch (word(value)) {
            case "AUTO", "ALWAYS", "FLUSH" -> FlushModeType.AUTO;
            case "COMMIT", "MANUAL", "NO_FLUSH" -> FlushModeType.COMMIT;
            default -> throw invalid(name, value, "AUTO, ALWAYS, COMMIT or MANUAL");
        };
    }

    private static LockModeType lockMode(QueryOptions.Chosen chosen, String name, Object value) {
        String mode = word(value).replace('-', '_');
        if (mode.equals("UPGRADE_NOWAIT") || mode.equals("UPGRADE_SKIPLOCKED")) {
            chosen.lockTimeoutMillis = mode.equals("UPGRADE_NOWAIT") ? Dialect.NO_WAIT : Dialect.SKIP_LOCKED;
            return LockModeType.PESSIMISTIC_WRITE;
        }
        return constant(name, mode, LockModeType.class);
    }

    private static String word(Object value) {
        return value.toString().strip().toUpperCase(Locale.ROOT);
    }

    private static boolean flag(String name, Object value) {
        if (!word(value).equals("TRUE") && !word(value).equals("FALSE")) {
            throw invalid(name, value, "true or false");
        }
        return word(value).equals("TRUE");
    }

    public static Integer number(String name, Object value) {
        if (value instanceof Timeout timeout) {
            return timeout.milliseconds();
        }
        try {
            return value instanceof Number number
                    ? (Integer) Numbers.convert(number, Integer.class)
                    : Integer.valueOf(word(value));
        } catch (NumberFormatException | ArithmeticException e) {
            throw invalid(name, value, "a whole number");
        }
    }

    public static <E extends Enum<E>> E constant(String name, Object value, Class<E> type) {
        try {
            return type.isInstance(value) ? type.cast(value) : Enum.valueOf(type, word(value));
        } catch (IllegalArgumentException e) {
            throw invalid(name, value, "one of " + Arrays.toString(type.getEnumConstants()));
        }
    }

    private static IllegalArgumentException invalid(String name, Object value, String expected) {
        return new IllegalArgumentException("The hint " + name + " must be " + expected + ", not '" + value + "'");
    }
}
