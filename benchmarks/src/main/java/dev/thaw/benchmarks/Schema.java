package dev.thaw.benchmarks;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** The one schema that all contenders work on, made and inspected in plain SQL. */
record Schema(DataSource pool, Database database) {
    static final int BOOKS_PER_AUTHOR = 10;

    void create() throws SQLException {
        execute(
                "drop table if exists book",
                "drop table if exists author",
                "drop table if exists account",
                "drop sequence if exists account_seq",
                "create sequence account_seq start with 10000000 increment by " + Account.ALLOCATION_SIZE,
                "create table account (id bigint primary key, version int not null, name varchar(255), email varchar(255), balance numeric(12, 2), visits int not null, active boolean not null)",
                "create table author (id bigint primary key, version int not null, name varchar(255))",
                "create table book (id bigint primary key, version int not null, title varchar(255), pages int not null, author_id bigint)",
                "create index book_author on book (author_id)",
                "alter table book add foreign key (author_id) references author (id)");
    }

    void addAccounts(int count) throws SQLException {
        execute("insert into account " + generatedAccounts(count));
    }

    String generatedAccounts(int count) {
        return "select n as id, 1 as version, concat('account', n) as name, concat('account', n, '@example.org') as email, n * 0.01 as balance, mod(n, 100) as visits, mod(n, 3) = 0 as active from "
                + database.numbers(count);
    }

    void addAuthors(int count) throws SQLException {
        execute(
                "insert into author select n, 1, concat('author', n) from " + database.numbers(count),
                "insert into book select n, 1, concat('book', n), 100 + mod(n, 7), 1 + mod(n, " + count + ") from "
                        + database.numbers(count * BOOKS_PER_AUTHOR));
    }

    /** Gives the planner statistics now, so that no plan changes in the middle of a run. */
    void analyze() throws SQLException {
        execute(database == Database.MARIADB ? "analyze table account, author, book" : "analyze");
    }

    /** Sums up the stored rows. Generated ids and first versions are left out, since providers choose their own. */
    List<String> checksum() throws SQLException {
        List<String> sums = new ArrayList<>();
        for (String query : List.of(
                "select count(*), sum(length(name) + length(email) + visits), sum(balance), count(case when active then 1 end), count(case when version > 1 then 1 end) from account",
                "select count(*), sum(id * pages + length(title)), sum(author_id), sum(version) from book")) {
            try (Connection connection = pool.getConnection();
                    Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(query)) {
                row.next();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    sums.add(String.valueOf(row.getString(column)));
                }
            }
        }
        return sums;
    }

    void execute(String... statements) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }
}
