package dev.thaw.internal.config;

import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The merged properties of a unit. Look-ups take the constants below; the {@code javax.} and {@code hibernate.}
 * spellings have been folded into them. Any other key is found under its own name.
 */
public final class Settings {
    public static final String PROVIDER = "jakarta.persistence.provider";
    public static final String TRANSACTION_TYPE = "jakarta.persistence.transactionType";
    public static final String JTA_DATA_SOURCE = "jakarta.persistence.jtaDataSource";
    public static final String NON_JTA_DATA_SOURCE = "jakarta.persistence.nonJtaDataSource";
    public static final String DATA_SOURCE = "jakarta.persistence.dataSource";
    public static final String JDBC_DRIVER = "jakarta.persistence.jdbc.driver";
    public static final String JDBC_URL = "jakarta.persistence.jdbc.url";
    public static final String JDBC_USER = "jakarta.persistence.jdbc.user";
    public static final String JDBC_PASSWORD = "jakarta.persistence.jdbc.password";
    public static final String SHARED_CACHE_MODE = "jakarta.persistence.sharedCache.mode";
    public static final String VALIDATION_MODE = "jakarta.persistence.validation.mode";
    public static final String VALIDATION_FACTORY = "jakarta.persistence.validation.factory";
    public static final String BEAN_MANAGER = "jakarta.persistence.bean.manager";
    public static final String LOCK_TIMEOUT = "jakarta.persistence.lock.timeout";
    public static final String QUERY_TIMEOUT = "jakarta.persistence.query.timeout";

    public static final String STRICT = "thaw.strict";
    public static final String DIALECT = "thaw.dialect";
    public static final String SCAN = "thaw.scan";
    public static final String SCHEMA_ACTION = "thaw.schema.action";
    public static final String IMPORT_FILES = "thaw.schema.import_files";
    public static final String DEFAULT_CATALOG = "thaw.default_catalog";
    public static final String DEFAULT_SCHEMA = "thaw.default_schema";
    public static final String PHYSICAL_NAMING = "thaw.naming.physical";
    public static final String IMPLICIT_NAMING = "thaw.naming.implicit";
    public static final String QUOTE_IDENTIFIERS = "thaw.naming.quote_all";
    public static final String QUOTE_KEYWORDS = "thaw.naming.quote_keywords";
    public static final String SHOW_SQL = "thaw.sql.show";
    public static final String FORMAT_SQL = "thaw.sql.format";
    public static final String SQL_COMMENTS = "thaw.sql.comments";
    public static final String LOG_VALUES = "thaw.sql.log_values";
    public static final String SLOW_MILLIS = "thaw.sql.slow_millis";
    public static final String BATCH_SIZE = "thaw.jdbc.batch_size";
    public static final String FETCH_SIZE = "thaw.jdbc.fetch_size";
    public static final String TIME_ZONE = "thaw.jdbc.time_zone";
    public static final String ISOLATION = "thaw.jdbc.isolation";
    public static final String POOL_SIZE = "thaw.pool.size";
    public static final String FLUSH_MODE = "thaw.flush_mode";
    public static final String ORDER_UPDATES = "thaw.order_updates";
    public static final String CHECK_NULLS = "thaw.check_nullability";
    public static final String READ_AHEAD = "thaw.read_ahead";
    public static final String BATCH_FETCH_SIZE = "thaw.batch_fetch_size";
    public static final String SUBSELECT_FETCH = "thaw.subselect_fetch";
    public static final String PLAN_CACHE_SIZE = "thaw.query.plan_cache_size";
    public static final String CACHE_ENABLED = "thaw.cache.enabled";
    public static final String CACHE_PROVIDER = "thaw.cache.provider";
    public static final String CACHE_URI = "thaw.cache.uri";
    public static final String CACHE_MANAGER = "thaw.cache.manager";
    public static final String CACHE_REGION_PREFIX = "thaw.cache.region_prefix";
    public static final String BEAN_SOURCE = "thaw.bean_source";
    public static final String TRANSACTION_MANAGER = "thaw.jta.transaction_manager";
    public static final String SYNCHRONIZATION_REGISTRY = "thaw.jta.synchronization_registry";

    /** Followed by the name of a HikariCP property. */
    public static final String POOL_PREFIX = "thaw.pool.hikari.";

    /** Followed by the name of a property of the JDBC driver. */
    public static final String DRIVER_PREFIX = "thaw.jdbc.property.";

    /** Followed by the name of a JNDI environment entry. */
    public static final String JNDI_PREFIX = "thaw.jndi.";

    private final Map<String, Object> values;
    private final Map<String, String> spellings;
    private final boolean strict;

    private Settings(Map<String, Object> values, Map<String, String> spellings) {
        this.values = values;
        this.spellings = spellings;
        this.strict = getBoolean(STRICT, false);
    }

    /**
     * Merges layers of properties. A later layer wins, and its null values remove a setting. Within a layer,
     * {@link SettingNames#rank} decides between spellings.
     */
    public static Settings of(Map<?, ?>... layers) {
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, String> spellings = new HashMap<>();
        for (Map<?, ?> layer : layers) {
            Map<String, Integer> ranks = new HashMap<>();
            for (Map.Entry<?, ?> entry : layer.entrySet()) {
                if (!(entry.getKey() instanceof String written)) {
                    continue;
                }
                String key = SettingNames.canonical(written.strip());
                int rank = SettingNames.rank(written.strip(), key);
                if (rank < ranks.getOrDefault(key, 0)) {
                    continue;
                }
                ranks.put(key, rank);
                if (entry.getValue() == null) {
                    values.remove(key);
                } else {
                    values.put(key, entry.getValue());
                    spellings.put(key, written.strip());
                }
            }
        }
        return new Settings(values, spellings);
    }

    /** Whether leniencies that the specification forbids are off. */
    public boolean strict() {
        return strict;
    }

    /** The value as it was given, which may be any object. */
    public @Nullable Object value(String key) {
        return values.get(key);
    }

    /** The value as text without surrounding white space, or null if that leaves nothing. A class gives its name. */
    public @Nullable String get(String key) {
        Object value = values.get(key);
        if (value == null) {
            return null;
        }
        String text = value instanceof Class<?> type
                ? type.getName()
                : value.toString().strip();
        return text.isEmpty() ? null : text;
    }

    public String get(String key, String fallback) {
        String text = get(key);
        return text == null ? fallback : text;
    }

    public boolean getBoolean(String key, boolean fallback) {
        String text = get(key);
        if (text == null) {
            return fallback;
        }
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw invalid(key, "true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    public int getInt(String key, int fallback) {
        String text = get(key);
        try {
            return text == null ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw invalid(key, "a whole number");
        }
    }

    /** The constant that the value names, in any case and with hyphens for underscores. */
    public <E extends Enum<E>> E getEnum(String key, E fallback) {
        String text = get(key);
        if (text == null) {
            return fallback;
        }
        E[] constants = fallback.getDeclaringClass().getEnumConstants();
        for (E constant : constants) {
            if (constant.name().equalsIgnoreCase(text.replace('-', '_'))) {
                return constant;
            }
        }
        throw invalid(key, "one of " + Arrays.toString(constants));
    }

    /** The settings whose keys start with the prefix, by the rest of the key. */
    public Map<String, Object> withPrefix(String prefix) {
        Map<String, Object> found = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            if (entry.getKey().startsWith(prefix)) {
                found.put(entry.getKey().substring(prefix.length()), entry.getValue());
            }
        }
        return found;
    }

    /** The key as the user wrote it, for messages. */
    public String spelling(String key) {
        return spellings.getOrDefault(key, key);
    }

    /** The error for a value that is not what is {@code expected}. */
    public PersistenceException invalid(String key, String expected) {
        return new PersistenceException(
                "The setting " + spelling(key) + " is '" + get(key) + "', but must be " + expected);
    }

    /** A copy to show to the application: each setting under its own key and the user's, with passwords masked. */
    public Map<String, Object> asMap() {
        Map<String, Object> copy = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            String key = entry.getKey();
            Object value = key.toLowerCase(Locale.ROOT).endsWith("password") ? "****" : entry.getValue();
            copy.put(key, value);
            copy.put(spelling(key), value);
        }
        return copy;
    }
}
