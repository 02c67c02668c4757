package dev.thaw.tck.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.RollbackException;
import jakarta.persistence.ValidationMode;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.net.URL;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

@Spec("3.7.1 Automatic Validation Upon Lifecycle Events")
class ValidationTest extends PersistenceTest {
    public interface Leaving {}

    @Embeddable
    static class Address {
        @Pattern(regexp = "[0-9]{5}")
        String zip;
    }

    @Entity(name = "Customer")
    static class Customer {
        @Id
        long id = 1;

        @Email
        String email;

        @Past
        LocalDate born;

        @AssertTrue(groups = Leaving.class)
        boolean settled;

        @Valid
        Address address;

        @Valid
        @ManyToOne
        Customer sponsor;

        @Size(max = 1)
        @ElementCollection
        Set<String> tags = new HashSet<>();

        @PostUpdate
        void spoil() {
            email = Hibernate.isInitialized(tags) && tags.contains("spoil") ? "nonsense" : email;
        }

        @PrePersist
        void tidy() {
            email = email == null ? null : email.replace(" at ", "@");
        }
    }

    @Test
    void anInvalidEntityIsNotInsertedAndTheTransactionIsMarked() {
        begin();
        assertViolation(
                () -> {
                    em.persist(withEmail("nonsense"));
                    em.flush();
                },
                "email");

        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void aChangedCollectionIsValidatedAfterPostUpdate() {
        store(new Customer());
        begin();
        Customer customer = em.find(Customer.class, 1L);
        customer.tags.add("spoil");
        customer.settled = true;

        assertViolation(em::flush, "email");
    }

    @Test
    void validationFollowsTheCallbacks() {
        store(withEmail("mina at example.org"));

        assertThat(db.value("select email from Customer")).isEqualTo("mina@example.org");
    }

    @Test
    void anInvalidChangeFailsTheCommit() {
        store(new Customer());
        begin();
        em.find(Customer.class, 1L).email = "nonsense";

        assertThatThrownBy(this::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(ConstraintViolationException.class);
        assertThat(db.value("select email from Customer")).isNull();
    }

    @Test
    void embeddablesAreValidatedThroughValid() {
        Customer customer = new Customer();
        customer.address = new Address();
        customer.address.zip = "x";
        begin();

        assertViolation(
                () -> {
                    em.persist(customer);
                    em.flush();
                },
                "address.zip");
    }

    @Test
    @ThawOnly("Hibernate loads the collection to check its size")
    void associationsAreNotFollowedAndNothingIsLoaded() {
        store(new Customer());
        db.execute("update Customer set email = 'nonsense'");
        db.execute("insert into Customer (id, settled, sponsor_id) values (2, false, 1)");
        begin();
        Customer sponsored = em.find(Customer.class, 2L);
        sponsored.email = "mina@example.org";
        jdbc.clear();

        commit();

        assertThat(jdbc.selects()).isEmpty();
        assertThat(db.value("select email from Customer where id = 2")).isEqualTo("mina@example.org");
    }

    @Test
    void removalIsValidatedOnlyAgainstTheGroupsThatAreNamed() {
        store(new Customer());
        try (EntityManagerFactory strict = unit(Customer.class)
                .schemaAction("none")
                .property(PersistenceConfiguration.VALIDATION_GROUP_PRE_REMOVE, Leaving.class.getName())
                .build()) {
            assertViolation(
                    () -> strict.runInTransaction(manager -> {
                        manager.remove(manager.find(Customer.class, 1L));
                        manager.flush();
                    }),
                    "settled");
        }

        inTransaction(manager -> manager.remove(manager.find(Customer.class, 1L)));
        assertThat(db.count("Customer")).isZero();
    }

    @Test
    @Spec("3.7.1.1 Enabling Automatic Validation")
    void modeNoneTurnsItOff() {
        try (EntityManagerFactory lax = unit(Customer.class)
                .schemaAction("none")
                .configure(configuration -> configuration.validationMode(ValidationMode.NONE))
                .build()) {
            lax.runInTransaction(manager -> manager.persist(withEmail("nonsense")));
        }

        assertThat(db.value("select email from Customer")).isEqualTo("nonsense");
    }

    @Test
    @Spec("3.7.1.1 Enabling Automatic Validation")
    @ThawOnly("Hibernate looks in its own class loader too")
    void withoutAProviderCallbackIsRefusedAndAutoIsOff() {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(new ClassLoader(previous) {
            @Override
            public URL getResource(String name) {
                return name.endsWith("ValidationProvider") ? null : super.getResource(name);
            }
        });
        try (EntityManagerFactory auto =
                unit(Customer.class).schemaAction("none").build()) {
            auto.runInTransaction(manager -> manager.persist(withEmail("nonsense")));
            assertThatThrownBy(unit(Customer.class)
                            .configure(configuration -> configuration.validationMode(ValidationMode.CALLBACK))::build)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("CALLBACK");
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    @Test
    @Spec("3.7.2 Providing the ValidatorFactory")
    void aGivenFactoryIsUsed() {
        Customer customer = new Customer();
        customer.born = LocalDate.of(2000, 1, 1);
        try (ValidatorFactory in1970 = Validation.byDefaultProvider()
                        .configure()
                        .clockProvider(() -> Clock.fixed(Instant.EPOCH, ZoneOffset.UTC))
                        .buildValidatorFactory();
                EntityManagerFactory given = unit(Customer.class)
                        .schemaAction("none")
                        .property(PersistenceConfiguration.VALIDATION_FACTORY, in1970)
                        .build()) {
            assertViolation(
                    () -> given.runInTransaction(manager -> {
                        manager.persist(customer);
                        manager.flush();
                    }),
                    "born");
        }
    }

    private static Customer withEmail(String email) {
        Customer customer = new Customer();
        customer.email = email;
        return customer;
    }

    private static void assertViolation(Runnable work, String path) {
        assertThatThrownBy(work::run)
                .isInstanceOfSatisfying(
                        ConstraintViolationException.class,
                        failure -> assertThat(failure.getConstraintViolations())
                                .extracting(
                                        violation -> violation.getPropertyPath().toString())
                                .containsExactly(path));
    }
}
