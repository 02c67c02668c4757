package dev.thaw.benchmarks;

import java.sql.SQLException;
import java.util.List;
import java.util.function.ToLongFunction;

/** The jobs as one contender does them. Each returns a checksum of what it read. */
interface Workload extends AutoCloseable {
    /** One account in this many is changed by {@link #changeSome}. */
    int CHANGE_EVERY = 100;

    long findEach(int transactions) throws SQLException;

    long queryEach(int transactions) throws SQLException;

    long criteriaEach(int transactions) throws SQLException;

    /** Loads every account, and returns what the visitor makes of them while they are still managed. */
    long readAll(ToLongFunction<List<Account>> visitor) throws SQLException;

    long walkToParents() throws SQLException;

    /** Loads every account, then queries for each of so many authors in the same transaction. */
    long queryBesideAccounts(int queries) throws SQLException;

    long changeSome() throws SQLException;

    long insert(int accounts) throws SQLException;

    long fetchCollections() throws SQLException;

    long merge(List<Author> detached) throws SQLException;

    @Override
    void close();

    static long checksum(List<Account> accounts) {
        long sum = 0;
        for (Account account : accounts) {
            sum += account.checksum();
        }
        return sum;
    }

    static long checksumOfAuthors(List<Author> authors) {
        long sum = 0;
        for (Author author : authors) {
            sum += author.checksum();
        }
        return sum;
    }
}
