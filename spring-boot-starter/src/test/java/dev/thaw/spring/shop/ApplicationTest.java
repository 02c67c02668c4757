package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The base of the tests in the whole application, which commit. One customer is stored. */
@SpringBootTest
@AutoConfigureMockMvc
abstract class ApplicationTest {
    @Autowired
    Customers customers;

    @Autowired
    EntityManager manager;

    @Autowired
    JdbcTemplate jdbc;

    @Autowired
    HikariDataSource pool;

    @Autowired
    private PlatformTransactionManager transactions;

    Customer mina;

    @BeforeEach
    void storeCustomer() {
        mina = customers.save(new Customer("Mina", "Busan", 10));
    }

    @AfterEach
    void leaveNothingBehind() {
        customers.deleteAll();
        assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }

    TransactionTemplate transaction() {
        return new TransactionTemplate(transactions);
    }

    List<String> storedNames() {
        return jdbc.queryForList("select full_name from customer order by id", String.class);
    }
}
