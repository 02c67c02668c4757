package dev.thaw.tck.container;

import static dev.thaw.tck.container.Narayana.MANAGER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("7.5.1 JTA EntityManagers")
class JtaTest extends PersistenceTest {
    private final DataSource enlisting = Narayana.enlisting(jdbc);
    private final List<EntityManager> managers = new ArrayList<>();
    private EntityManagerFactory jta;

    /** Outside the test class, which would otherwise get a resource-local factory. */
    static final class Model {
        @Entity(name = "Account")
        static class Account {
            @Id
            long id;

            int balance;

            @Version
            int version;
        }

        @Entity(name = "Receipt")
        static class Receipt {
            @Id
            @GeneratedValue(strategy = GenerationType.TABLE)
            Long id;
        }

        private Model() {}
    }

    @BeforeEach
    void startFactory() {
        jta = jtaUnit().build();
    }

    @AfterEach
    void closeEverything() throws Exception {
        if (MANAGER.getStatus() != Status.STATUS_NO_TRANSACTION) {
            MANAGER.rollback();
        }
        managers.stream().filter(EntityManager::isOpen).forEach(EntityManager::close);
        jta.close();
    }

    @Test
    void theManagersCommitFlushes() throws Exception {
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        manager.persist(account(1));
        assertThat(manager.isJoinedToTransaction()).isTrue();
        assertThat(db.count("Account")).isZero();

        MANAGER.commit();

        assertThat(db.count("Account")).isOne();
        assertThat(manager.isJoinedToTransaction()).isFalse();
        assertThat(jta.getTransactionType()).isEqualTo(PersistenceUnitTransactionType.JTA);
    }

    @Test
    void aRollbackUndoesAFlushAndDetaches() throws Exception {
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        Model.Account account = account(1);
        manager.persist(account);
        manager.flush();

        MANAGER.rollback();

        assertThat(db.count("Account")).isZero();
        assertThat(manager.contains(account)).isFalse();
    }

    @Test
    void aManagerClosedInTheTransactionStillWrites() throws Exception {
        MANAGER.begin();
        try (EntityManager manager = jta.createEntityManager()) {
            manager.persist(account(1));
        }
        MANAGER.commit();

        assertThat(db.count("Account")).isOne();
    }

    @Test
    @Spec("7.8 Application-managed Persistence Contexts")
    void anOlderManagerJoinsEachTransactionOnRequest() throws Exception {
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        assertThatThrownBy(manager::joinTransaction).isInstanceOf(TransactionRequiredException.class);
        Model.Account account = account(1);
        manager.persist(account);

        for (int balance = 1; balance <= 2; balance++) {
            MANAGER.begin();
            manager.joinTransaction();
            account.balance = balance;
            MANAGER.commit();
            assertThat(db.value("select balance from Account")).isEqualTo((long) balance);
        }
    }

    @Test
    @Spec("7.7.1 Persistence Context Synchronization Type")
    void anUnsynchronizedManagerWritesNothingUntilItJoins() throws Exception {
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.UNSYNCHRONIZED);
        manager.persist(account(1));
        assertThat(manager.isJoinedToTransaction()).isFalse();
        assertThat(manager.createQuery("select count(a) from Account a").getSingleResult())
                .isEqualTo(0L);
        MANAGER.commit();
        assertThat(db.count("Account")).isZero();

        MANAGER.begin();
        assertThatThrownBy(manager::flush).isInstanceOf(TransactionRequiredException.class);
        MANAGER.rollback();

        MANAGER.begin();
        manager.joinTransaction();
        MANAGER.commit();
        assertThat(db.count("Account")).isOne();
    }

    @Test
    void aStaleVersionRollsTheWholeTransactionBack() throws Exception {
        jta.runInTransaction(manager -> manager.persist(account(1)));
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        manager.find(Model.Account.class, 1L).balance = 5;
        manager.persist(account(2));
        db.execute("update Account set version = version + 1");

        assertThatThrownBy(MANAGER::commit).isInstanceOf(RollbackException.class);

        assertThat(db.rows("select id, balance from Account")).containsExactly(SecondConnection.row(1, 0));
    }

    @Test
    void aFailedFlushMarksTheTransaction() throws Exception {
        jta.runInTransaction(manager -> manager.persist(account(1)));
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        manager.persist(account(1));

        assertThatThrownBy(manager::flush).isInstanceOf(PersistenceException.class);

        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_MARKED_ROLLBACK);
    }

    @Test
    void aRollbackFromAnotherThreadLosesNothingSilently() throws Exception {
        MANAGER.begin();
        EntityManager manager = manager(SynchronizationType.SYNCHRONIZED);
        manager.persist(account(1));
        manager.flush();
        Transaction transaction = MANAGER.getTransaction();
        FutureTask<Void> reaper = new FutureTask<>(() -> {
            transaction.rollback();
            return null;
        });
        new Thread(reaper).start();
        reaper.get();

        assertThatThrownBy(() -> {
                    manager.persist(account(2));
                    manager.flush();
                })
                .isInstanceOf(PersistenceException.class);
        MANAGER.suspend();
        assertThat(db.count("Account")).isZero();
    }

    @Test
    void aManagerCanBeCreatedInADoomedTransactionAndWritesNothing() throws Exception {
        MANAGER.begin();
        MANAGER.setRollbackOnly();

        manager(SynchronizationType.SYNCHRONIZED).persist(account(1));

        assertThatThrownBy(MANAGER::commit).isInstanceOf(RollbackException.class);
        assertThat(db.count("Account")).isZero();
    }

    @Test
    void twoManagersShareOneTransaction() throws Exception {
        MANAGER.begin();
        EntityManager writer = manager(SynchronizationType.SYNCHRONIZED);
        writer.persist(account(1));
        writer.flush();

        assertThat(manager(SynchronizationType.SYNCHRONIZED).find(Model.Account.class, 1L))
                .isNotNull();
        assertThat(db.count("Account")).isZero();
    }

    @Test
    void idsFromATableAreNotHandedOutAgainAfterARollback() throws Exception {
        MANAGER.begin();
        Model.Receipt lost = new Model.Receipt();
        manager(SynchronizationType.SYNCHRONIZED).persist(lost);
        MANAGER.rollback();

        Model.Receipt kept = new Model.Receipt();
        try (EntityManagerFactory second = jtaUnit().schemaAction("none").build()) {
            second.runInTransaction(manager -> manager.persist(kept));
        }

        assertThat(kept.id).isGreaterThan(lost.id);
    }

    @Test
    @Spec("7.6 The runInTransaction and callInTransaction methods")
    void runInTransactionUsesTheCallersTransactionIfThereIsOne() throws Exception {
        MANAGER.begin();
        jta.runInTransaction(manager -> manager.persist(account(1)));
        assertThat(db.count("Account")).isZero();
        MANAGER.commit();
        assertThat(db.count("Account")).isOne();

        MANAGER.begin();
        assertThatThrownBy(() -> jta.runInTransaction(manager -> {
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");
        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_MARKED_ROLLBACK);
    }

    @Test
    @Spec("7.6 The runInTransaction and callInTransaction methods")
    void runInTransactionRollsItsOwnTransactionBack() throws Exception {
        assertThatThrownBy(() -> jta.runInTransaction(manager -> {
                    manager.persist(account(1));
                    manager.flush();
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");

        assertThat(MANAGER.getStatus()).isEqualTo(Status.STATUS_NO_TRANSACTION);
        assertThat(db.count("Account")).isZero();
    }

    @Test
    @ThawOnly("Hibernate hands out an EntityTransaction unless told to comply")
    void thereIsNoEntityTransaction() {
        assertThatThrownBy(manager(SynchronizationType.SYNCHRONIZED)::getTransaction)
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    @Spec("9.1 Jakarta EE Deployment")
    void theStandardJndiNamesAreEnough() {
        TestUnit unit = TestUnit.of(Model.Account.class)
                .configure(configuration -> configuration
                        .transactionType(PersistenceUnitTransactionType.JTA)
                        .jtaDataSource("jdbc/shop"));
        Directory.bind(unit, "jdbc/shop", enlisting);
        Directory.bind(unit, "java:comp/TransactionSynchronizationRegistry", Narayana.registry());
        Directory.bind(unit, "java:comp/UserTransaction", Narayana.userTransaction());

        try (EntityManagerFactory server = unit.build()) {
            server.runInTransaction(manager -> manager.persist(account(1)));
        }

        assertThat(db.count("Account")).isOne();
    }

    @Test
    @ThawOnly("Hibernate would write outside the transaction")
    void aJtaUnitWithoutAJtaDataSourceIsRefused() {
        TestUnit unit = unit(Model.Account.class)
                .configure(configuration -> configuration.transactionType(PersistenceUnitTransactionType.JTA));

        assertThatThrownBy(unit::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("jta-data-source");
    }

    private TestUnit jtaUnit() {
        return TestUnit.of(Model.class)
                .property("jakarta.persistence.jtaDataSource", enlisting)
                .property("hibernate.transaction.jta.platform", "JBossTS")
                .configure(configuration -> configuration.transactionType(PersistenceUnitTransactionType.JTA));
    }

    private EntityManager manager(SynchronizationType synchronization) {
        EntityManager manager = jta.createEntityManager(synchronization);
        managers.add(manager);
        return manager;
    }

    private static Model.Account account(long id) {
        Model.Account account = new Model.Account();
        account.id = id;
        return account;
    }
}
