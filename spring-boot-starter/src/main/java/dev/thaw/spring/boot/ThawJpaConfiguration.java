package dev.thaw.spring.boot;

import dev.thaw.spring.ThawJpaVendorAdapter;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.boot.jdbc.SchemaManagement;
import org.springframework.boot.jdbc.SchemaManagementProvider;
import org.springframework.boot.jpa.autoconfigure.JpaBaseConfiguration;
import org.springframework.boot.jpa.autoconfigure.JpaProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads {@code spring.jpa.*} by the rules that Spring Boot applies for Hibernate, without needing Hibernate's classes. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnSingleCandidate(DataSource.class)
class ThawJpaConfiguration extends JpaBaseConfiguration {
    private static final String SCHEMA_ACTION = "hibernate.hbm2ddl.auto";
    private static final String PHYSICAL_NAMING = "hibernate.physical_naming_strategy";
    private static final String IMPLICIT_NAMING = "hibernate.implicit_naming_strategy";

    private final ApplicationContext context;
    private final Binder binder;

    ThawJpaConfiguration(
            DataSource dataSource,
            JpaProperties properties,
            ObjectProvider<JtaTransactionManager> jta,
            ApplicationContext context) {
        super(dataSource, properties, jta);
        this.context = context;
        this.binder = Binder.get(context.getEnvironment());
    }

    @Override
    protected ThawJpaVendorAdapter createJpaVendorAdapter() {
        ThawJpaVendorAdapter adapter = new ThawJpaVendorAdapter();
        adapter.setJtaTransactionManager(getJtaTransactionManager());
        context.getBeanProvider(SQLExceptionTranslator.class)
                .ifUnique(adapter.getJpaDialect()::setJdbcExceptionTranslator);
        return adapter;
    }

    @Override
    protected Map<String, Object> getVendorProperties(DataSource dataSource) {
        Map<String, Object> properties = new LinkedHashMap<>(getProperties().getProperties());
        // Spring has found the classes already.
        properties.putIfAbsent("thaw.scan", "none");
        chooseNaming(
                properties,
                PHYSICAL_NAMING,
                "physical-strategy",
                "org.hibernate.boot.model.naming.PhysicalNamingStrategy",
                "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl");
        chooseNaming(
                properties,
                IMPLICIT_NAMING,
                "implicit-strategy",
                "org.hibernate.boot.model.naming.ImplicitNamingStrategy",
                "org.springframework.boot.hibernate.SpringImplicitNamingStrategy");
        String action = schemaAction(properties, dataSource);
        if (!action.isBlank() && !action.equals("none")) {
            properties.put(SCHEMA_ACTION, action);
        }
        applyCustomizers(properties);
        return properties;
    }

    private void chooseNaming(
            Map<String, Object> properties, String key, String property, String beanType, String fallback) {
        Class<?> type = optionalClass(beanType);
        Object strategy = type == null ? null : context.getBeanProvider(type).getIfAvailable();
        if (strategy == null) {
            strategy = binder.bind("spring.jpa.hibernate.naming." + property, String.class)
                    .orElse(null);
        }
        properties.put(key, strategy != null ? strategy : properties.getOrDefault(key, fallback));
    }

    /** The action to add to the properties, if they lack one. */
    private String schemaAction(Map<String, Object> properties, DataSource dataSource) {
        if (properties.containsKey(SCHEMA_ACTION) || properties.containsKey("thaw.schema.action")) {
            return "";
        }
        return binder.bind("spring.jpa.hibernate.ddl-auto", String.class).orElseGet(() -> {
            boolean standardAction = properties.containsKey(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION)
                    || properties.containsKey("javax.persistence.schema-generation.database.action");
            return !standardAction && EmbeddedDatabaseConnection.isEmbedded(dataSource) && !isMigrated(dataSource)
                    ? "create-drop"
                    : "";
        });
    }

    private boolean isMigrated(DataSource dataSource) {
        return context.getBeanProvider(SchemaManagementProvider.class).stream()
                .anyMatch(provider -> provider.getSchemaManagement(dataSource) == SchemaManagement.MANAGED);
    }

    /** What a customizer sets is then honoured or refused like any other setting, and never lost. */
    private void applyCustomizers(Map<String, Object> properties) {
        Class<?> type = optionalClass("org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer");
        if (type != null) {
            Method customize = ClassUtils.getMethod(type, "customize", Map.class);
            context.getBeanProvider(type)
                    .orderedStream()
                    .forEach(customizer -> ReflectionUtils.invokeMethod(customize, customizer, properties));
        }
    }

    private @Nullable Class<?> optionalClass(String name) {
        ClassLoader loader = context.getClassLoader();
        return ClassUtils.isPresent(name, loader) ? ClassUtils.resolveClassName(name, loader) : null;
    }
}
