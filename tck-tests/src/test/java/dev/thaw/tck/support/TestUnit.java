package dev.thaw.tck.support;

import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** Builds a factory on the provider and database under test. It drops and creates its schema unless told otherwise. */
public final class TestUnit {
    private static final List<Class<? extends Annotation>> MANAGED =
            List.of(Entity.class, Embeddable.class, MappedSuperclass.class, Converter.class);

    private final PersistenceConfiguration configuration = new PersistenceConfiguration("tck")
            .provider(TestProvider.className())
            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create");

    private TestUnit() {}

    /** A unit of these classes. One that only holds managed classes stands for all of them. */
    public static TestUnit of(Class<?>... classes) {
        TestUnit unit = new TestUnit();
        for (Class<?> type : classes) {
            List<Class<?>> nested = isManaged(type) ? List.of() : managedClassesIn(type);
            (nested.isEmpty() ? List.<Class<?>>of(type) : nested).forEach(unit.configuration::managedClass);
        }
        return unit;
    }

    static List<Class<?>> managedClassesIn(Class<?> holder) {
        return Arrays.stream(holder.getDeclaredClasses())
                .filter(TestUnit::isManaged)
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    private static boolean isManaged(Class<?> type) {
        return MANAGED.stream().anyMatch(type::isAnnotationPresent);
    }

    public TestUnit property(String key, Object value) {
        configuration.property(key, value);
        return this;
    }

    /** A value of the standard database action, such as {@code "none"}, or null to leave it unset. */
    public TestUnit schemaAction(String action) {
        if (action == null) {
            configuration.properties().remove(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION);
            return this;
        }
        return property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action);
    }

    public TestUnit provider(String className) {
        configuration.provider(className);
        return this;
    }

    public TestUnit configure(Consumer<PersistenceConfiguration> change) {
        change.accept(configuration);
        return this;
    }

    public TestUnit dataSource(DataSource dataSource) {
        return property("jakarta.persistence.nonJtaDataSource", dataSource);
    }

    boolean isEmpty() {
        return configuration.managedClasses().isEmpty()
                && configuration.mappingFiles().isEmpty();
    }

    public EntityManagerFactory build() {
        if (configuration.provider().equals(TestProvider.HIBERNATE) && TestDatabase.current() == TestDatabase.MYSQL) {
            // Through mysql-connector-j, Hibernate takes MariaDB for MySQL 5.5.
            configuration.properties().putIfAbsent("hibernate.dialect", "org.hibernate.dialect.MariaDBDialect");
        }
        return TestProvider.instance(configuration.provider()).createEntityManagerFactory(configuration);
    }
}
