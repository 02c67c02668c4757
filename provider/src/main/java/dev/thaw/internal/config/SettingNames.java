package dev.thaw.internal.config;

/** Folds the other spellings of a setting into its canonical key. */
final class SettingNames {
    private static final String JAVAX = "javax.persistence.";
    private static final String CONNECTION = "hibernate.connection.";
    private static final String HIKARI = "hibernate.hikari.";
    private static final String JNDI = "hibernate.jndi.";

    private SettingNames() {}

    static String canonical(String key) {
        if (key.startsWith(JAVAX)) {
            return "jakarta.persistence." + key.substring(JAVAX.length());
        }
        return switch (key) {
            case "hibernate.connection.driver_class" -> Settings.JDBC_DRIVER;
            case "hibernate.connection.url" -> Settings.JDBC_URL;
            case "hibernate.connection.username", "hibernate.connection.user" -> Settings.JDBC_USER;
            case "hibernate.connection.password" -> Settings.JDBC_PASSWORD;
            case "hibernate.connection.datasource" -> Settings.DATA_SOURCE;
            case "hibernate.connection.isolation" -> Settings.ISOLATION;
            case "hibernate.connection.pool_size", "hibernate.c3p0.max_size" -> Settings.POOL_SIZE;
            case "hibernate.dialect" -> Settings.DIALECT;
            case "hibernate.archive.autodetection" -> Settings.SCAN;
            case "hibernate.hbm2ddl.auto" -> Settings.SCHEMA_ACTION;
            case "hibernate.hbm2ddl.import_files" -> Settings.IMPORT_FILES;
            case "hibernate.default_catalog" -> Settings.DEFAULT_CATALOG;
            case "hibernate.default_schema" -> Settings.DEFAULT_SCHEMA;
            case "hibernate.physical_naming_strategy" -> Settings.PHYSICAL_NAMING;
            case "hibernate.implicit_naming_strategy" -> Settings.IMPLICIT_NAMING;
            case "hibernate.globally_quoted_identifiers" -> Settings.QUOTE_IDENTIFIERS;
            case "hibernate.auto_quote_keyword" -> Settings.QUOTE_KEYWORDS;
            case "hibernate.show_sql" -> Settings.SHOW_SQL;
            case "hibernate.format_sql" -> Settings.FORMAT_SQL;
            case "hibernate.use_sql_comments" -> Settings.SQL_COMMENTS;
            case "hibernate.log_slow_query", "hibernate.session.events.log.LOG_QUERIES_SLOWER_THAN_MS" ->
                Settings.SLOW_MILLIS;
            case "hibernate.jdbc.batch_size" -> Settings.BATCH_SIZE;
            case "hibernate.jdbc.fetch_size" -> Settings.FETCH_SIZE;
            case "hibernate.jdbc.time_zone" -> Settings.TIME_ZONE;
            case "org.hibernate.flushMode" -> Settings.FLUSH_MODE;
            case "hibernate.order_updates" -> Settings.ORDER_UPDATES;
            case "hibernate.check_nullability" -> Settings.CHECK_NULLS;
            case "hibernate.default_batch_fetch_size" -> Settings.BATCH_FETCH_SIZE;
            case "hibernate.use_subselect_fetch" -> Settings.SUBSELECT_FETCH;
            case "hibernate.cache.region_prefix" -> Settings.CACHE_REGION_PREFIX;
            case "hibernate.query.plan_cache_max_size" -> Settings.PLAN_CACHE_SIZE;
            case "hibernate.cache.use_second_level_cache" -> Settings.CACHE_ENABLED;
            case "hibernate.javax.cache.provider" -> Settings.CACHE_PROVIDER;
            case "hibernate.javax.cache.uri" -> Settings.CACHE_URI;
            case "hibernate.javax.cache.cache_manager" -> Settings.CACHE_MANAGER;
            case "hibernate.jndi.class" -> Settings.JNDI_PREFIX + "java.naming.factory.initial";
            case "hibernate.jndi.url" -> Settings.JNDI_PREFIX + "java.naming.provider.url";
            // These configure Hibernate itself. The rest of hibernate.connection.* goes to the driver.
            case "hibernate.connection.autocommit",
                    "hibernate.connection.provider_class",
                    "hibernate.connection.provider_disables_autocommit",
                    "hibernate.connection.handling_mode",
                    "hibernate.connection.release_mode",
                    "hibernate.connection.initial_pool_size",
                    "hibernate.connection.min_pool_size",
                    "hibernate.connection.pool_validation_interval" -> key;
            default -> byPrefix(key);
        };
    }

    /**
     * The higher rank wins between two spellings of one key. Hibernate prefers its own URL to the standard one, and a
     * unit that has both must not move to another database.
     */
    static int rank(String written, String canonical) {
        if (written.startsWith(CONNECTION) && canonical.startsWith("jakarta.persistence.jdbc.")) {
            return 2;
        }
        return written.equals(canonical) ? 1 : 0;
    }

    private static String byPrefix(String key) {
        if (key.startsWith(CONNECTION)) {
            return Settings.DRIVER_PREFIX + key.substring(CONNECTION.length());
        }
        if (key.startsWith(HIKARI)) {
            return Settings.POOL_PREFIX + key.substring(HIKARI.length());
        }
        return key.startsWith(JNDI) ? Settings.JNDI_PREFIX + key.substring(JNDI.length()) : key;
    }
}
