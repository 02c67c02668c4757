package dev.thaw.internal.boot;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A persistence unit, whichever way it was described.
 *
 * @param root the folder or jar that may hold classes and {@code META-INF/orm.xml}
 * @param properties what the description says, elements included, before the caller's overrides
 */
record UnitDescription(
        String name,
        ClassLoader loader,
        @Nullable Archive root,
        boolean scanRoot,
        List<Archive> jars,
        List<String> classNames,
        List<Class<?>> classes,
        List<String> mappingFiles,
        Map<Object, Object> elements,
        Map<?, ?> properties) {

    static UnitDescription of(PersistenceXmlFiles.Found found, ClassLoader loader) {
        PersistenceUnitXml unit = UnitBinding.bind(found.unit());
        Archive root = Archive.holding(found.file(), PersistenceXmlFiles.RESOURCE);
        List<Archive> jars = new ArrayList<>();
        for (String jarFile : unit.jarFiles) {
            if (!jarFile.isEmpty()) {
                jars.add(root.referenced(jarFile, found.unit()));
            }
        }
        Map<String, String> properties = new LinkedHashMap<>();
        for (PersistenceUnitXml.PropertyList list : unit.properties) {
            for (PersistenceUnitXml.Property property : list.property) {
                properties.put(
                        property.name, withSystemProperties(property.value == null ? property.text : property.value));
            }
        }
        boolean exclude = unit.excludeUnlistedClasses.isEmpty() || found.unit().toBoolean(unit.excludeUnlistedClasses);
        Map<Object, Object> elements = elements(
                unit.transactionType,
                unit.jtaDataSource,
                unit.nonJtaDataSource,
                unit.sharedCacheMode,
                unit.validationMode);
        return new UnitDescription(
                unit.name,
                loader,
                root,
                !exclude,
                jars,
                unit.classes,
                List.of(),
                unit.mappingFiles,
                elements,
                properties);
    }

    static UnitDescription of(PersistenceConfiguration unit, ClassLoader loader) {
        Map<Object, Object> elements = elements(
                unit.transactionType(),
                unit.jtaDataSource(),
                unit.nonJtaDataSource(),
                unit.sharedCacheMode(),
                unit.validationMode());
        return new UnitDescription(
                unit.name(),
                loader,
                null,
                false,
                List.of(),
                List.of(),
                unit.managedClasses(),
                unit.mappingFiles(),
                elements,
                unit.properties());
    }

    @SuppressWarnings("removal") // the container's interface still returns the old transaction type
    static UnitDescription of(PersistenceUnitInfo unit, ClassLoader fallback) {
        List<Archive> jars = new ArrayList<>();
        for (URL jar : orEmpty(unit.getJarFileUrls())) {
            jars.add(Archive.at(jar));
        }
        URL root = unit.getPersistenceUnitRootUrl();
        Map<Object, Object> elements = elements(
                unit.getTransactionType(),
                unit.getJtaDataSource(),
                unit.getNonJtaDataSource(),
                unit.getSharedCacheMode(),
                unit.getValidationMode());
        return new UnitDescription(
                unit.getPersistenceUnitName(),
                Objects.requireNonNullElse(unit.getClassLoader(), fallback),
                root == null ? null : Archive.at(root),
                !unit.excludeUnlistedClasses(),
                jars,
                orEmpty(unit.getManagedClassNames()),
                List.of(),
                orEmpty(unit.getMappingFileNames()),
                elements,
                Objects.requireNonNullElse(unit.getProperties(), Map.of()));
    }

    private static <T> List<T> orEmpty(@Nullable List<T> list) {
        return list == null ? List.of() : list;
    }

    private static Map<Object, Object> elements(
            @Nullable Object transactionType,
            @Nullable Object jta,
            @Nullable Object nonJta,
            @Nullable Object cacheMode,
            @Nullable Object validationMode) {
        String[] keys = {
            Settings.TRANSACTION_TYPE,
            Settings.JTA_DATA_SOURCE,
            Settings.NON_JTA_DATA_SOURCE,
            Settings.SHARED_CACHE_MODE,
            Settings.VALIDATION_MODE
        };
        @Nullable Object[] values = {transactionType, jta, nonJta, cacheMode, validationMode};
        Map<Object, Object> elements = new LinkedHashMap<>();
        for (int i = 0; i < keys.length; i++) {
            Object value = values[i];
            if (value != null && !"".equals(value)) {
                elements.put(keys[i], value);
            }
        }
        return elements;
    }

    /** Replaces each {@code ${name}} that names a system property, as Hibernate does. */
    private static String withSystemProperties(String value) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int start = value.indexOf("${"); start >= 0; start = value.indexOf("${", Math.max(done, start + 1))) {
            int end = value.indexOf('}', start);
            String replacement = end <= start + 2 ? null : System.getProperty(value.substring(start + 2, end));
            if (replacement != null) {
                result.append(value, done, start).append(replacement);
                done = end + 1;
            }
        }
        return result.append(value, done, value.length()).toString();
    }
}
