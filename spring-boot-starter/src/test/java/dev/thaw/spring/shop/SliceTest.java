package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jpa.test.autoconfigure.TestEntityManager;

/** The base of the tests in a {@code DataJpaTest} slice, with three customers. */
@DataJpaTest(showSql = false)
abstract class SliceTest {
    @Autowired
    Customers customers;

    @Autowired
    TestEntityManager entities;

    Customer mina;
    Customer jihan;
    Customer sora;

    @BeforeEach
    void storeCustomers() {
        mina = new Customer("Mina", "Busan", 10, 30);
        mina.nickNames.add("Min");
        entities.persist(mina);
        jihan = entities.persist(new Customer("Jihan", "Busan", 25));
        sora = entities.persistAndFlush(new Customer("Sora 100%", "Seoul"));
        entities.clear();
    }

    /** Spring Data and Querydsl probe for graphs and for Hibernate's types, and swallow the exceptions. */
    @AfterEach
    void theTransactionCouldStillCommit() {
        assertThat(entities.getEntityManager().getTransaction().getRollbackOnly())
                .isFalse();
    }

    static List<String> names(Iterable<Customer> found) {
        return StreamSupport.stream(found.spliterator(), false)
                .map(Customer::getFullName)
                .toList();
    }
}
