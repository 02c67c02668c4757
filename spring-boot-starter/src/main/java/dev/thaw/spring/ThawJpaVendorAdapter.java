package dev.thaw.spring;

import dev.thaw.ThawPersistenceProvider;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;
import org.springframework.transaction.jta.JtaTransactionManager;

/**
 * Makes a {@code LocalContainerEntityManagerFactoryBean} use Thaw. Declare it as a bean, and converters and entity
 * listeners are injected like any other.
 */
public class ThawJpaVendorAdapter extends AbstractJpaVendorAdapter implements BeanFactoryAware, DisposableBean {
    private final PersistenceProvider provider = new ThawPersistenceProvider();
    private final ThawJpaDialect dialect = new ThawJpaDialect();
    private @Nullable InjectedBeans beans;
    private @Nullable JtaTransactionManager jta;

    /** Creates an adapter with the defaults of Thaw. */
    public ThawJpaVendorAdapter() {}

    /** Sets the transaction manager that JTA units join. Without it, Thaw looks for one. */
    public void setJtaTransactionManager(@Nullable JtaTransactionManager jta) {
        this.jta = jta;
    }

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = beanFactory instanceof AutowireCapableBeanFactory injecting ? new InjectedBeans(injecting) : null;
    }

    @Override
    public PersistenceProvider getPersistenceProvider() {
        return provider;
    }

    @Override
    public String getPersistenceProviderRootPackage() {
        return "dev.thaw";
    }

    @Override
    public ThawJpaDialect getJpaDialect() {
        return dialect;
    }

    @Override
    public Map<String, Object> getJpaPropertyMap() {
        // Under Hibernate's names, these give way to the application's own settings in either spelling.
        Map<String, Object> properties = new HashMap<>();
        String platform = getDatabasePlatform();
        if (platform != null) {
            properties.put("hibernate.dialect", platform);
        }
        if (isGenerateDdl()) {
            properties.put("hibernate.hbm2ddl.auto", "update");
        }
        if (isShowSql()) {
            properties.put("hibernate.show_sql", "true");
        }
        if (beans != null) {
            properties.put("thaw.bean_source", beans);
        }
        if (jta != null) {
            JtaProperties.add(jta, properties);
        }
        return properties;
    }

    @Override
    public void destroy() {
        if (beans != null) {
            beans.destroy();
        }
    }

    /** A class of its own, so that the JTA API is needed only by those who use it. */
    private static final class JtaProperties {
        static void add(JtaTransactionManager jta, Map<String, Object> properties) {
            Object manager = jta.getTransactionManager();
            if (manager != null) {
                properties.put("thaw.jta.transaction_manager", manager);
            }
            Object registry = jta.getTransactionSynchronizationRegistry();
            if (registry != null) {
                properties.put("thaw.jta.synchronization_registry", registry);
            }
        }
    }
}
