package dev.thaw.benchmarks;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The same standard code for every provider. */
final class JpaWorkload implements Workload {
    private final EntityManagerFactory factory;

    JpaWorkload(EntityManagerFactory factory) {
        this.factory = factory;
    }

    @Override
    public long findEach(int transactions) {
        long sum = 0;
        for (long id = 1; id <= transactions; id++) {
            Long key = id;
            sum += inTransaction(em -> em.find(Account.class, key).checksum());
        }
        return sum;
    }

    @Override
    public long queryEach(int transactions) {
        long sum = 0;
        for (int number = 1; number <= transactions; number++) {
            String name = Account.nameOf(number);
            sum += inTransaction(em ->
                    Workload.checksum(em.createQuery("select a from Account a where a.name = :name", Account.class)
                            .setParameter("name", name)
                            .getResultList()));
        }
        return sum;
    }

    @Override
    public long criteriaEach(int transactions) {
        long sum = 0;
        for (int number = 1; number <= transactions; number++) {
            String name = Account.nameOf(number);
            sum += inTransaction(em -> {
                CriteriaBuilder builder = em.getCriteriaBuilder();
                CriteriaQuery<Account> query = builder.createQuery(Account.class);
                Root<Account> account = query.from(Account.class);
                query.select(account)
                        .where(builder.equal(account.get("name"), name), builder.lt(account.get("visits"), 90));
                return Workload.checksum(em.createQuery(query).getResultList());
            });
        }
        return sum;
    }

    @Override
    public long readAll(ToLongFunction<List<Account>> visitor) {
        try (EntityManager em = factory.createEntityManager()) {
            return visitor.applyAsLong(accounts(em));
        }
    }

    @Override
    public long walkToParents() {
        try (EntityManager em = factory.createEntityManager()) {
            long sum = 0;
            for (Book book : em.createQuery("select b from Book b", Book.class).getResultList()) {
                sum += book.checksum() * book.author.getName().length();
            }
            return sum;
        }
    }

    @Override
    public long queryBesideAccounts(int queries) {
        return inTransaction(em -> {
            long sum = Workload.checksum(accounts(em));
            for (long id = 1; id <= queries; id++) {
                sum += em.createQuery("select a from Author a where a.id = :id", Author.class)
                        .setParameter("id", id)
                        .getSingleResult()
                        .getName()
                        .length();
            }
            return sum;
        });
    }

    @Override
    public long changeSome() {
        return inTransaction(em -> {
            List<Account> accounts = accounts(em);
            for (Account account : accounts) {
                if (account.id % CHANGE_EVERY == 0) {
                    account.visits++;
                }
            }
            return accounts.size();
        });
    }

    @Override
    public long insert(int accounts) {
        return inTransaction(em -> {
            for (int number = 1; number <= accounts; number++) {
                em.persist(new Account(number));
            }
            return accounts;
        });
    }

    @Override
    public long fetchCollections() {
        try (EntityManager em = factory.createEntityManager()) {
            return Workload.checksumOfAuthors(
                    em.createQuery("select distinct a from Author a join fetch a.books", Author.class)
                            .getResultList());
        }
    }

    @Override
    public long merge(List<Author> detached) {
        return inTransaction(em -> {
            long sum = 0;
            for (Author author : detached) {
                sum += em.merge(author).checksum();
            }
            return sum;
        });
    }

    /** Streams every account, clearing the context as it goes, and counts them. */
    long stream(int clearEvery) {
        return inTransaction(em -> {
            long rows = 0;
            try (Stream<Account> accounts =
                    em.createQuery("select a from Account a", Account.class).getResultStream()) {
                for (Iterator<Account> each = accounts.iterator(); each.hasNext(); ) {
                    if (each.next().checksum() > 0 && ++rows % clearEvery == 0) {
                        em.clear();
                    }
                }
            }
            return rows;
        });
    }

    private static List<Account> accounts(EntityManager em) {
        return em.createQuery("select a from Account a", Account.class).getResultList();
    }

    private long inTransaction(ToLongFunction<EntityManager> work) {
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            long result = work.applyAsLong(em);
            em.getTransaction().commit();
            return result;
        }
    }

    @Override
    public void close() {
        factory.close();
    }
}
