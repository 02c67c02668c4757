package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.SqlFragment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Finds the columns in SQL that a mapping holds, so that each use can give them the alias of their table. */
final class Fragments {
    private Fragments() {}

    /**
     * Cuts an expression before each unqualified column. A word is a column if it stands where an operand can, and is
     * neither a keyword, a function, a table, a type nor a unit of time.
     */
    static SqlFragment of(String sql) {
        List<String> parts = new ArrayList<>();
        Deque<Boolean> outerFrom = new ArrayDeque<>();
        int cut = 0;
        boolean operandDue = true;
        boolean inFrom = false;
        String previous = "";
        int at = 0;
        while (at < sql.length()) {
            char c = sql.charAt(at);
            int end = endOfToken(sql, at);
            String token = sql.substring(at, end).toLowerCase(Locale.ROOT);
            if (sql.startsWith("{alias}.", at)) {
                parts.add(sql.substring(cut, at));
                cut = at + "{alias}.".length();
                end = endOfToken(sql, cut);
                operandDue = false;
            } else if (c == '"' || c == '`' || Character.isLetter(c) || c == '_') {
                char next = nextSymbol(sql, end);
                if (!previous.equals(".") && isKeyword(token)) {
                    inFrom = switch (token) {
                        case "from", "join" -> !previous.equals("distinct");
                        case "select", "where", "on", "by", "having" -> false;
                        default -> inFrom;
                    };
                    operandDue = !endsOperand(token);
                    // FROM inside a function such as EXTRACT is followed by a value, not by a table.
                    inFrom &= !token.equals("from") || isInQuery(sql, at);
                } else {
                    boolean qualified = next == '.' || previous.equals(".");
                    boolean unit = isUnit(token) && previous.equals("(") && takesUnit(sql, at);
                    if (operandDue && !inFrom && !qualified && !unit && next != '(' && next != '\'') {
                        parts.add(sql.substring(cut, at));
                        cut = at;
                    }
                    operandDue = false;
                }
            } else if (c == '(') {
                outerFrom.push(inFrom);
                inFrom = false;
                operandDue = true;
            } else if (c == ')') {
                inFrom = !outerFrom.isEmpty() && outerFrom.pop();
                operandDue = false;
            } else if (!Character.isWhitespace(c) && !isComment(sql, at)) {
                operandDue = c != '\'' && c != ':' && c != '@' && c != ']' && !Character.isDigit(c);
            }
            previous = Character.isWhitespace(c) ? previous : token;
            at = end;
        }
        parts.add(sql.substring(cut));
        return new SqlFragment(List.copyOf(parts));
    }

    /** Whether the innermost open bracket before {@code at} starts a subquery, or there is none. */
    private static boolean isInQuery(String sql, int at) {
        int depth = 0;
        for (int i = at - 1; i >= 0; i--) {
            depth += sql.charAt(i) == ')' ? 1 : sql.charAt(i) == '(' ? -1 : 0;
            if (depth < 0) {
                return sql.substring(i + 1).stripLeading().regionMatches(true, 0, "select", 0, 6);
            }
        }
        return true;
    }

    /** Whether the function whose bracket precedes {@code at} has a unit of time as its first argument. */
    private static boolean takesUnit(String sql, int at) {
        String before = sql.substring(0, sql.lastIndexOf('(', at)).strip().toLowerCase(Locale.ROOT);
        return before.endsWith("extract")
                || before.endsWith("diff")
                || before.endsWith("add")
                || before.endsWith("trunc");
    }

    private static boolean isUnit(String word) {
        return switch (word) {
            case "year",
                    "quarter",
                    "month",
                    "week",
                    "day",
                    "hour",
                    "minute",
                    "second",
                    "millisecond",
                    "microsecond",
                    "epoch",
                    "dow",
                    "doy",
                    "isodow",
                    "isoyear" -> true;
            default -> false;
        };
    }

    private static boolean isKeyword(String word) {
        return switch (word) {
            case "select",
                    "from",
                    "where",
                    "join",
                    "on",
                    "using",
                    "left",
                    "right",
                    "inner",
                    "outer",
                    "cross",
                    "group",
                    "order",
                    "by",
                    "having",
                    "union",
                    "intersect",
                    "except",
                    "all",
                    "any",
                    "some",
                    "distinct",
                    "and",
                    "or",
                    "not",
                    "is",
                    "in",
                    "like",
                    "ilike",
                    "regexp",
                    "escape",
                    "between",
                    "exists",
                    "case",
                    "when",
                    "then",
                    "else",
                    "interval",
                    "limit",
                    "offset",
                    "for",
                    "leading",
                    "trailing",
                    "both",
                    "partition",
                    "div" -> true;
            default -> endsOperand(word);
        };
    }

    /** Keywords after which a word is an alias, a type or a collation. */
    private static boolean endsOperand(String word) {
        return switch (word) {
            case "null",
                    "true",
                    "false",
                    "end",
                    "as",
                    "asc",
                    "desc",
                    "collate",
                    "fetch",
                    "array",
                    "current_date",
                    "current_time",
                    "current_timestamp",
                    "current_user",
                    "localtime",
                    "localtimestamp",
                    "sysdate" -> true;
            default -> false;
        };
    }

    private static int endOfToken(String sql, int at) {
        if (at >= sql.length()) {
            return sql.length();
        }
        if (Sql.isQuote(sql.charAt(at))) {
            return Sql.endOfQuote(sql, at);
        }
        if (isComment(sql, at)) {
            String closer = sql.charAt(at) == '-' ? "\n" : "*/";
            int close = sql.indexOf(closer, at + 2);
            return close < 0 ? sql.length() : close + closer.length();
        }
        int end = at;
        while (end < sql.length() && Character.isJavaIdentifierPart(sql.charAt(end))) {
            end++;
        }
        return Math.max(end, at + 1);
    }

    private static boolean isComment(String sql, int at) {
        return sql.startsWith("--", at) || sql.startsWith("/*", at);
    }

    private static char nextSymbol(String sql, int from) {
        for (int i = from; i < sql.length(); i++) {
            if (!Character.isWhitespace(sql.charAt(i))) {
                return sql.charAt(i);
            }
        }
        return ' ';
    }
}
