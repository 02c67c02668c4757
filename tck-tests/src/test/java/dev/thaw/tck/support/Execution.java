package dev.thaw.tck.support;

import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** One round trip: a statement executed once, or one JDBC batch. */
public final class Execution {
    private static final Pattern LEADING_COMMENT = Pattern.compile("^\\s*(/\\*.*?\\*/\\s*)*", Pattern.DOTALL);
    private static final Pattern SEQUENCE_CALL = Pattern.compile("next value for|nextval\\s*\\(");

    private final String sql;
    private final List<List<Object>> boundRows;
    private final boolean batch;
    private final int connection;
    private final AtomicLong rowsRead = new AtomicLong();
    private final AtomicLong rowsWritten = new AtomicLong();

    Execution(String sql, List<List<Object>> boundRows, boolean batch, int connection) {
        this.sql = sql;
        this.boundRows = boundRows;
        this.batch = batch;
        this.connection = connection;
    }

    /** The text as sent. */
    public String sql() {
        return sql;
    }

    /** The text in lower case, with no leading comment, identifier quotes or runs of white space. */
    public String text() {
        return LEADING_COMMENT
                .matcher(sql)
                .replaceFirst("")
                .replaceAll("[\"`]", "")
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    /** The parameter values: one list for each row of a batch, else a single list. */
    public List<List<Object>> boundRows() {
        return boundRows;
    }

    public boolean isBatch() {
        return batch;
    }

    /** Which {@code getConnection} call this ran on, counting from 1. */
    public int connection() {
        return connection;
    }

    /** How many rows the provider has read from the result. */
    public long rowsRead() {
        return rowsRead.get();
    }

    /** The sum of the update counts, taking a batch entry with no count as one row. */
    public long rowsWritten() {
        return rowsWritten.get();
    }

    public boolean isSequenceCall() {
        return SEQUENCE_CALL.matcher(text()).find();
    }

    public boolean isWrite() {
        return text().matches("(insert|update|delete|merge) .*");
    }

    void countRead() {
        rowsRead.incrementAndGet();
    }

    void countWritten(long count) {
        rowsWritten.addAndGet(count == Statement.SUCCESS_NO_INFO ? 1 : Math.max(count, 0));
    }

    @Override
    public String toString() {
        return sql + " " + (boundRows.size() > 5 ? "(" + boundRows.size() + " rows)" : boundRows);
    }
}
