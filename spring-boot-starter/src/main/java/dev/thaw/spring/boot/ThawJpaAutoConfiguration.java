package dev.thaw.spring.boot;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Import;

/**
 * Builds the entity manager factory with Thaw. It takes the place of Hibernate's auto-configuration in the order, and
 * runs just before it, so that Hibernate's finds its beans made and backs off. {@code thaw.enabled=false} turns it off.
 */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.transaction.jta.autoconfigure.JtaAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizationAutoConfiguration"
        },
        beforeName = {
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration",
            "org.springframework.boot.jpa.test.autoconfigure.TestEntityManagerAutoConfiguration"
        })
@ConditionalOnBooleanProperty(name = "thaw.enabled", matchIfMissing = true)
@Import({ThawJpaConfiguration.class, SpringDataConfiguration.class, JacksonConfiguration.class})
public final class ThawJpaAutoConfiguration {
    ThawJpaAutoConfiguration() {}
}
