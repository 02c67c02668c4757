package dev.thaw.internal.boot;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.config.SettingsCheck;
import dev.thaw.internal.container.Jndi;
import dev.thaw.internal.source.XmlReader;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a unit, and the transaction type and data source that follow from them. From weakest to strongest the
 * sources are {@code hibernate.properties}, system properties, the unit's elements, its properties and the caller's map.
 */
final class UnitSettings {
    private static final List<String> JTA_SOURCES = List.of(Settings.JTA_DATA_SOURCE, Settings.DATA_SOURCE);
    private static final List<String> LOCAL_SOURCES =
            List.of(Settings.NON_JTA_DATA_SOURCE, Settings.DATA_SOURCE, Settings.JTA_DATA_SOURCE);

    final Settings all;
    private final PersistenceUnitTransactionType transactionType;
    private final Settings overrides;

    UnitSettings(UnitDescription unit, Map<?, ?> callerMap) {
        all = Settings.of(
                hibernateProperties(unit.loader()), systemProperties(), unit.elements(), unit.properties(), callerMap);
        overrides = Settings.of(callerMap);
        boolean onlyJtaSource = all.get(Settings.JTA_DATA_SOURCE) != null
                && all.get(Settings.NON_JTA_DATA_SOURCE) == null
                && overrides.get(Settings.JDBC_URL) == null;
        transactionType = all.getEnum(
                Settings.TRANSACTION_TYPE,
                onlyJtaSource ? PersistenceUnitTransactionType.JTA : PersistenceUnitTransactionType.RESOURCE_LOCAL);
    }

    boolean isJta() {
        return transactionType == PersistenceUnitTransactionType.JTA;
    }

    /** False for a unit that only writes scripts, or that must start while its database is down. */
    boolean reachesDatabase() {
        return (firstSet(all, LOCAL_SOURCES) != null || all.get(Settings.JDBC_URL) != null)
                && all.getBoolean("hibernate.boot.allow_jdbc_metadata_access", true);
    }

    /** The data source to work on, or null if connections come from the JDBC URL. */
    @Nullable
    DataSource dataSource(boolean jta) {
        List<String> keys = jta ? JTA_SOURCES : LOCAL_SOURCES;
        String key = firstSet(overrides, keys);
        if (key == null) {
            key = firstSet(all, keys);
            // A test that passes a URL means to run without the server whose JNDI name the unit gives.
            if (!jta && key != null && all.value(key) instanceof String && overrides.get(Settings.JDBC_URL) != null) {
                return null;
            }
        }
        if (key == null && jta) {
            throw new PersistenceException(
                    "The transaction type is JTA, but there is no JTA data source, and other connections would not take part in the transaction. Give a <jta-data-source> or "
                            + Settings.JTA_DATA_SOURCE + ", or make the unit RESOURCE_LOCAL");
        }
        return key == null ? null : Jndi.dataSource(all, key);
    }

    private static @Nullable String firstSet(Settings settings, List<String> keys) {
        for (String key : keys) {
            if (settings.value(key) instanceof DataSource || settings.get(key) != null) {
                return key;
            }
        }
        return null;
    }

    private static Properties hibernateProperties(ClassLoader loader) {
        Properties properties = new Properties();
        URL file = loader.getResource("hibernate.properties");
        if (file != null) {
            try (InputStream in = XmlReader.open(file)) {
                properties.load(in);
            } catch (IOException | IllegalArgumentException e) {
                throw new PersistenceException("Cannot read " + XmlReader.describe(file) + ": " + e, e);
            }
        }
        return properties;
    }

    private static Map<String, String> systemProperties() {
        Map<String, String> found = new HashMap<>();
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith("hibernate.")
                    || key.startsWith("jakarta.persistence.")
                    || key.startsWith("javax.persistence.")
                    || (key.startsWith("thaw.") && SettingsCheck.isKnown(key))) {
                found.put(key, System.getProperty(key));
            }
        }
        return found;
    }
}
