package dev.thaw.benchmarks;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import javax.sql.DataSource;

/** What a careful programmer writes by hand: joins, reused statements, batches and version checks. */
final class JdbcWorkload implements Workload {
    private static final String ACCOUNTS = "select id, version, name, email, balance, visits, active from account";
    private static final String BOOKS_AND_AUTHORS =
            "select b.id, b.version, b.title, b.pages, a.id, a.version, a.name from book b join author a on a.id = b.author_id";
    private static final String INSERT_ACCOUNT =
            "insert into account (name, email, balance, visits, active, id, version) values (?, ?, ?, ?, ?, ?, ?)";

    private final DataSource pool;
    private final Database database;

    JdbcWorkload(DataSource pool, Database database) {
        this.pool = pool;
        this.database = database;
    }

    @Override
    public long findEach(int transactions) throws SQLException {
        long sum = 0;
        for (long id = 1; id <= transactions; id++) {
            sum += selectInTransaction(ACCOUNTS + " where id = ?", id);
        }
        return sum;
    }

    @Override
    public long queryEach(int transactions) throws SQLException {
        long sum = 0;
        for (int number = 1; number <= transactions; number++) {
            sum += selectInTransaction(ACCOUNTS + " where name = ?", Account.nameOf(number));
        }
        return sum;
    }

    @Override
    public long criteriaEach(int transactions) throws SQLException {
        long sum = 0;
        for (int number = 1; number <= transactions; number++) {
            sum += selectInTransaction(ACCOUNTS + " where name = ? and visits < ?", Account.nameOf(number), 90);
        }
        return sum;
    }

    @Override
    public long readAll(ToLongFunction<List<Account>> visitor) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return visitor.applyAsLong(accounts(connection, ACCOUNTS));
        }
    }

    @Override
    public long walkToParents() throws SQLException {
        long sum = 0;
        for (Author author : authors()) {
            for (Book book : author.books) {
                sum += book.checksum() * book.author.getName().length();
            }
        }
        return sum;
    }

    @Override
    public long queryBesideAccounts(int queries) throws SQLException {
        return inTransaction(connection -> {
            long sum = Workload.checksum(accounts(connection, ACCOUNTS));
            try (PreparedStatement select =
                    connection.prepareStatement("select id, version, name from author where id = ?")) {
                for (long id = 1; id <= queries; id++) {
                    select.setLong(1, id);
                    try (ResultSet row = select.executeQuery()) {
                        row.next();
                        sum += author(row, 1).name.length();
                    }
                }
            }
            return sum;
        });
    }

    @Override
    public long changeSome() throws SQLException {
        return inTransaction(connection -> {
            List<Account> accounts = accounts(connection, ACCOUNTS);
            try (PreparedStatement update = connection.prepareStatement(
                    "update account set name = ?, email = ?, balance = ?, visits = ?, active = ?, version = version + 1 where id = ? and version = ?")) {
                for (Account account : accounts) {
                    if (account.id % CHANGE_EVERY == 0) {
                        account.visits++;
                        addToBatch(update, account);
                    }
                }
                executeChecked(update);
            }
            return accounts.size();
        });
    }

    @Override
    public long insert(int accounts) throws SQLException {
        return inTransaction(connection -> {
            try (PreparedStatement sequence = connection.prepareStatement(database.nextAccountId());
                    PreparedStatement insert = connection.prepareStatement(INSERT_ACCOUNT)) {
                long id = 0;
                for (int number = 0; number < accounts; number++) {
                    if (number % Account.ALLOCATION_SIZE == 0) {
                        try (ResultSet highest = sequence.executeQuery()) {
                            highest.next();
                            id = highest.getLong(1) - Account.ALLOCATION_SIZE;
                        }
                    }
                    var account = new Account(number + 1);
                    account.id = ++id;
                    addToBatch(insert, account);
                }
                executeChecked(insert);
            }
            return accounts;
        });
    }

    @Override
    public long fetchCollections() throws SQLException {
        return Workload.checksumOfAuthors(authors());
    }

    @Override
    public long merge(List<Author> detached) throws SQLException {
        return inTransaction(connection -> {
            Map<Long, Book> stored = new HashMap<>();
            authors(connection).forEach(author -> author.books.forEach(book -> stored.put(book.id, book)));
            try (PreparedStatement update = connection.prepareStatement(
                    "update book set title = ?, pages = ?, version = version + 1 where id = ? and version = ?")) {
                for (Author author : detached) {
                    for (Book book : author.books) {
                        Book before = requireNonNull(stored.get(book.id));
                        if (book.pages != before.pages || !book.title.equals(before.title)) {
                            update.setString(1, book.title);
                            update.setInt(2, book.pages);
                            update.setLong(3, book.id);
                            update.setInt(4, book.version);
                            update.addBatch();
                        }
                    }
                }
                executeChecked(update);
            }
            return Workload.checksumOfAuthors(detached);
        });
    }

    /** Every author with their books, as plain objects. */
    List<Author> authors() throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return authors(connection);
        }
    }

    private static List<Author> authors(Connection connection) throws SQLException {
        Map<Long, Author> authors = new LinkedHashMap<>();
        try (PreparedStatement select = connection.prepareStatement(BOOKS_AND_AUTHORS);
                ResultSet rows = select.executeQuery()) {
            while (rows.next()) {
                var book = new Book();
                book.id = rows.getLong(1);
                book.version = rows.getInt(2);
                book.title = rows.getString(3);
                book.pages = rows.getInt(4);
                Author author = authors.get(rows.getLong(5));
                if (author == null) {
                    author = author(rows, 5);
                    authors.put(author.id, author);
                }
                book.author = author;
                author.books.add(book);
            }
        }
        return new ArrayList<>(authors.values());
    }

    private static Author author(ResultSet row, int first) throws SQLException {
        var author = new Author();
        author.id = row.getLong(first);
        author.version = row.getInt(first + 1);
        author.name = row.getString(first + 2);
        return author;
    }

    private long selectInTransaction(String sql, Object... parameters) throws SQLException {
        return inTransaction(connection -> Workload.checksum(accounts(connection, sql, parameters)));
    }

    private static List<Account> accounts(Connection connection, String sql, Object... parameters) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                select.setObject(i + 1, parameters[i]);
            }
            List<Account> accounts = new ArrayList<>();
            try (ResultSet rows = select.executeQuery()) {
                while (rows.next()) {
                    var account = new Account();
                    account.id = rows.getLong(1);
                    account.version = rows.getInt(2);
                    account.name = rows.getString(3);
                    account.email = rows.getString(4);
                    account.balance = rows.getBigDecimal(5);
                    account.visits = rows.getInt(6);
                    account.active = rows.getBoolean(7);
                    accounts.add(account);
                }
            }
            return accounts;
        }
    }

    private static void addToBatch(PreparedStatement statement, Account account) throws SQLException {
        statement.setString(1, account.name);
        statement.setString(2, account.email);
        statement.setBigDecimal(3, account.balance);
        statement.setInt(4, account.visits);
        statement.setBoolean(5, account.active);
        statement.setLong(6, account.id);
        statement.setInt(7, account.version);
        statement.addBatch();
    }

    private static void executeChecked(PreparedStatement statement) throws SQLException {
        for (int count : statement.executeBatch()) {
            if (count == 0) {
                throw new SQLException("A row was changed by another transaction");
            }
        }
    }

    private long inTransaction(Work work) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            long result = work.run(connection);
            connection.commit();
            return result;
        }
    }

    @Override
    public void close() {
        // The pool belongs to the caller.
    }

    private interface Work {
        long run(Connection connection) throws SQLException;
    }
}
