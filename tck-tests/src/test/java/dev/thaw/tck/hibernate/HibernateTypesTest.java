package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.HibernateException;
import org.hibernate.LazyInitializationException;
import org.hibernate.engine.jdbc.internal.FormatStyle;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.DataException;
import org.hibernate.exception.SQLGrammarException;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Code that imports Hibernate's helper class, proxy interface and exceptions keeps working. */
@Spec("3.3.9 Load State")
class HibernateTypesTest extends PersistenceTest {
    @Entity(name = "Owner")
    @Table(uniqueConstraints = @UniqueConstraint(name = "one_name", columnNames = "name"))
    static class Owner {
        @Id
        Long id = 1L;

        @Column(length = 5)
        String name = "Ann";

        @ElementCollection
        Set<String> pets = new HashSet<>(Set.of("cat"));

        public Long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        private static Class<?> effectiveClass(Object object) {
            return object instanceof HibernateProxy proxy
                    ? proxy.getHibernateLazyInitializer().getPersistentClass()
                    : object.getClass();
        }

        @Override
        public final boolean equals(Object other) {
            return other != null
                    && effectiveClass(this) == effectiveClass(other)
                    && getId().equals(((Owner) other).getId());
        }

        @Override
        public final int hashCode() {
            return effectiveClass(this).hashCode();
        }
    }

    @BeforeEach
    void storeOwner() {
        store(new Owner());
    }

    @Test
    void generatedEqualsMethodsWorkOnAProxyWithoutLoadingIt() {
        Owner proxy = em.getReference(Owner.class, 1L);
        LazyInitializer initializer = HibernateProxy.extractLazyInitializer(proxy);

        assertThat(proxy.equals(new Owner())).isTrue();
        assertThat(proxy.hashCode()).isEqualTo(new Owner().hashCode());
        assertThat(initializer.getIdentifier()).isEqualTo(1L);
        assertThat(initializer.isUninitialized()).isTrue();
        assertThat(Hibernate.getClassLazy(proxy)).isEqualTo(Owner.class);
        assertThat(jdbc.statements()).isEmpty();
    }

    @Test
    void theHelperLoadsProxiesAndCollections() {
        Owner proxy = em.getReference(Owner.class, 1L);
        assertThat(Hibernate.isInitialized(proxy)).isFalse();

        Owner owner = Hibernate.unproxy(proxy, Owner.class);
        assertThat(Hibernate.isInitialized(proxy)).isTrue();
        assertThat(Hibernate.getClass(proxy)).isEqualTo(Owner.class);
        assertThat(Hibernate.isInitialized(owner.pets)).isFalse();

        Hibernate.initialize(owner.pets);
        em.close();
        assertThat(owner.name).isEqualTo("Ann");
        assertThat(owner.pets).containsExactly("cat");
    }

    @Test
    void lazyAccessAfterCloseIsALazyInitializationException() {
        Owner proxy = fromTransaction(manager -> manager.getReference(Owner.class, 1L));
        Owner loaded = fromTransaction(manager -> manager.find(Owner.class, 1L));

        assertThatThrownBy(proxy::getName).isInstanceOf(LazyInitializationException.class);
        assertThatThrownBy(loaded.pets::size)
                .isInstanceOf(LazyInitializationException.class)
                .isInstanceOf(HibernateException.class);
    }

    @Test
    void aDuplicateIsAConstraintViolationThatNamesTheConstraint() {
        Owner twin = new Owner();
        twin.id = 2L;
        begin();
        em.persist(twin);

        assertThatThrownBy(em::flush).isInstanceOfSatisfying(ConstraintViolationException.class, violation -> {
            assertThat(violation.getConstraintName()).containsIgnoringCase("one_name");
            assertThat(violation.getKind()).isEqualTo(ConstraintViolationException.ConstraintKind.UNIQUE);
            assertThat(violation.getSQLState()).startsWith("23");
        });
    }

    @Test
    void theFormatterBreaksAStatementIntoLines() {
        assertThat(FormatStyle.BASIC
                        .getFormatter()
                        .format("select a from b where c = 'from x'")
                        .lines()
                        .map(String::strip))
                .contains("select", "a")
                .anyMatch(line -> line.endsWith("c = 'from x'"));
    }

    @Test
    void otherRefusalsHaveTheirClasses() {
        assertThatThrownBy(() -> inTransaction(manager -> manager.find(Owner.class, 1L).name = "Annabella"))
                .hasCauseInstanceOf(DataException.class);
        assertThatThrownBy(
                        () -> em.createNativeQuery("select nothing from Owner").getResultList())
                .isInstanceOf(SQLGrammarException.class);
    }
}
