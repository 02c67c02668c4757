package dev.thaw.spring.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import dev.thaw.ThawPersistenceProvider;
import dev.thaw.spring.ThawJpaVendorAdapter;
import dev.thaw.spring.boot.ThawJpaAutoConfiguration;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.transaction.TransactionManager;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.ManagedClassNameFilter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;

@ExtendWith(OutputCaptureExtension.class)
class ConfigurationTest {
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    DataSourceInitializationAutoConfiguration.class,
                    ThawJpaAutoConfiguration.class))
            .withConfiguration(
                    hibernateIsPresent()
                            ? AutoConfigurations.of(HibernateJpaAutoConfiguration.class)
                            : AutoConfigurations.of())
            .withUserConfiguration(Notes.class)
            .withPropertyValues("signature=signed");

    @AutoConfigurationPackage
    static class Notes {}

    static class PlainSpring {
        @Bean
        DataSource dataSource() {
            return new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        }

        @Bean
        ThawJpaVendorAdapter adapter() {
            ThawJpaVendorAdapter adapter = new ThawJpaVendorAdapter();
            adapter.setGenerateDdl(true);
            return adapter;
        }

        @Bean
        LocalContainerEntityManagerFactoryBean entityManagerFactory(
                DataSource dataSource, ThawJpaVendorAdapter adapter) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(dataSource);
            factory.setJpaVendorAdapter(adapter);
            factory.setPackagesToScan(Note.class.getPackageName());
            return factory;
        }

        @Bean
        JpaTransactionManager transactionManager(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    @Test
    void thawTakesOverWithBootsNamesAndInjectsListeners() {
        runner.run(context -> {
            assertThat(context.getBean(EntityManagerFactoryInfo.class).getPersistenceProvider())
                    .isInstanceOf(ThawPersistenceProvider.class);
            persistNote(context);
            assertThat(texts(context, "body_text")).containsExactly("signed");
        });
    }

    @Test
    @EnabledIf("hibernateIsPresent")
    void onePropertyGoesBackToHibernate() {
        runner.withPropertyValues("thaw.enabled=false")
                .withBean(ManagedClassNameFilter.class, () -> name -> false)
                .run(context -> assertThat(context.getBean(EntityManagerFactoryInfo.class)
                                .getPersistenceProvider()
                                .getClass()
                                .getName())
                        .contains("Hibernate"));
    }

    @Test
    void theAdapterServesSpringWithoutBoot() {
        new ApplicationContextRunner()
                .withUserConfiguration(PlainSpring.class)
                .withPropertyValues("signature=plain")
                .run(context -> {
                    persistNote(context);
                    assertThat(texts(context, "bodyText")).containsExactly("plain");
                });
    }

    @Test
    void theNamingStrategyCanBeChanged() {
        String standard = "org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl";
        for (String key : List.of(
                "spring.jpa.hibernate.naming.physical-strategy",
                "spring.jpa.properties.hibernate.physical_naming_strategy")) {
            runner.withPropertyValues(key + "=" + standard)
                    .run(context -> assertThat(texts(context, "bodyText")).isEmpty());
        }
    }

    @Test
    void onlyAnEmbeddedDatabaseGetsASchemaByDefault(@TempDir Path folder) {
        ApplicationContextRunner onFile =
                runner.withPropertyValues("spring.datasource.url=jdbc:h2:" + folder.resolve("notes"));

        onFile.run(context -> assertThat(hasTable(context)).isFalse());
        onFile.withPropertyValues("spring.jpa.generate-ddl=true")
                .run(context -> assertThat(hasTable(context)).isTrue());
    }

    @Test
    void theSchemaActionFollowsBootsPrecedence() {
        String standardNone = "spring.jpa.properties.jakarta.persistence.schema-generation.database.action=none";

        runner.withPropertyValues("spring.jpa.hibernate.ddl-auto=none")
                .run(context -> assertThat(hasTable(context)).isFalse());
        runner.withPropertyValues(standardNone)
                .run(context -> assertThat(hasTable(context)).isFalse());
        runner.withPropertyValues(
                        "spring.jpa.hibernate.ddl-auto=create", "spring.jpa.properties.hibernate.hbm2ddl.auto=none")
                .run(context -> assertThat(hasTable(context)).isFalse());
    }

    @Test
    void flywayRunsFirstAndItsSchemaIsLeftAlone() {
        ApplicationContextRunner migrated = runner.withConfiguration(
                        AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues("spring.flyway.locations=classpath:flyway");

        migrated.run(context -> assertThat(texts(context, "body_text")).containsExactly("migrated"));
        migrated.withPropertyValues("spring.jpa.hibernate.ddl-auto=validate")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void deferredScriptsFindTheSchema() {
        runner.withPropertyValues(
                        "spring.jpa.defer-datasource-initialization=true",
                        "spring.sql.init.data-locations=classpath:notes.sql")
                .run(context -> assertThat(texts(context, "body_text")).containsExactly("scripted"));
    }

    @Test
    void sqlIsShownAndTuningSettingsAreLoggedOnce(CapturedOutput output) {
        runner.withPropertyValues(
                        "spring.jpa.show-sql=true",
                        "spring.jpa.database-platform=org.hibernate.dialect.H2Dialect",
                        "spring.jpa.properties.hibernate.order_inserts=true")
                .run(ConfigurationTest::persistNote);

        assertThat(output).contains("insert into note").containsOnlyOnce("hibernate.order_inserts");
    }

    @Test
    void whatACustomizerSetsIsNotLost() {
        runner.withBean(
                        HibernatePropertiesCustomizer.class,
                        () -> properties -> properties.put("hibernate.tenant_identifier_resolver", new Object()))
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("hibernate.tenant_identifier_resolver"));
    }

    @Test
    void theApplicationsTranslatorGoesFirst() {
        runner.withBean(SQLExceptionTranslator.class, SQLExceptionSubclassTranslator::new)
                .run(context -> {
                    persistNote(context);
                    assertThatThrownBy(() -> persistNote(context)).isInstanceOf(DuplicateKeyException.class);
                });
    }

    @Test
    void aJtaTransactionManagerMakesTheUnitJta() {
        TransactionManager manager = mock(TransactionManager.class);

        runner.withBean(JtaTransactionManager.class, () -> new JtaTransactionManager(manager))
                .withPropertyValues("spring.jpa.hibernate.ddl-auto=none")
                .run(context -> {
                    EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
                    assertThat(factory.getTransactionType()).isEqualTo(PersistenceUnitTransactionType.JTA);
                    assertThat(factory.getProperties()).containsEntry("thaw.jta.transaction_manager", manager);
                });
    }

    static boolean hibernateIsPresent() {
        return ClassUtils.isPresent("org.hibernate.SessionFactory", null);
    }

    private static void persistNote(ApplicationContext context) {
        EntityManager shared =
                SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class));
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> shared.persist(new Note()));
    }

    private static List<String> texts(ApplicationContext context, String column) {
        return new JdbcTemplate(context.getBean(DataSource.class))
                .queryForList("select " + column + " from note", String.class);
    }

    private static boolean hasTable(ApplicationContext context) {
        return !new JdbcTemplate(context.getBean(DataSource.class))
                .queryForList("select 1 from information_schema.tables where table_name = 'NOTE'")
                .isEmpty();
    }
}
