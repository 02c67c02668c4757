package dev.thaw.internal.query.tree;

import java.io.Serial;

/** A query that cannot be run as written. */
public final class InvalidQueryException extends IllegalArgumentException {
    /** How deep expressions, paths and subqueries may be nested. */
    public static final int NESTING_LIMIT = 200;

    @Serial
    private static final long serialVersionUID = 1;

    private static final int CONTEXT = 80;

    private final int at;

    public InvalidQueryException(String problem, int at) {
        super(problem);
        this.at = at;
    }

    public static InvalidQueryException tooDeep(int at) {
        return new InvalidQueryException("The query is nested more than " + NESTING_LIMIT + " levels deep.", at);
    }

    /** The same problem with the line, the column, and the part of {@code text} that it is about. */
    public IllegalArgumentException locatedIn(String text) {
        int position = Math.min(Math.max(at, 0), text.length());
        int lineStart = text.lastIndexOf('\n', position - 1) + 1;
        int lineEnd = text.indexOf('\n', position);
        if (lineEnd < 0) {
            lineEnd = text.length();
        }
        int from = Math.max(lineStart, position - CONTEXT);
        int to = Math.min(lineEnd, position + CONTEXT);
        String before = from > lineStart ? "..." : "";
        String excerpt =
                before + text.substring(from, to).replace('\t', ' ').stripTrailing() + (to < lineEnd ? "..." : "");
        if (at == Expression.NOWHERE) {
            return new IllegalArgumentException(getMessage() + "\n  " + excerpt);
        }
        long line = 1 + text.chars().limit(lineStart).filter(c -> c == '\n').count();
        return new IllegalArgumentException(getMessage() + " At line " + line + ", column " + (position - lineStart + 1)
                + ":\n  " + excerpt + "\n  " + " ".repeat(before.length() + position - from) + "^");
    }
}
