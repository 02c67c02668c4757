package dev.thaw.internal.jdbc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lays a statement out on several lines for people to read. Only white space outside quotes and comments changes. */
public final class SqlFormatter {
    private static final String INDENT = "    ";
    private static final Pattern TOKEN = Pattern.compile(
            "'[^']*+'|\"[^\"]*+\"|`[^`]*+`|/\\*.*?\\*/|--[^\\n]*+\\n?|[\\w.]++|\\s++|.", Pattern.DOTALL);
    private static final Set<String> CLAUSES = Set.of(
            "select",
            "from",
            "where",
            "group",
            "having",
            "order",
            "values",
            "set",
            "union",
            "except",
            "intersect",
            "limit",
            "offset",
            "fetch");
    private static final Set<String> JOINS = Set.of("left", "right", "full", "inner", "cross", "join");

    private final StringBuilder text = new StringBuilder("\n" + INDENT);
    private final Deque<Boolean> brackets = new ArrayDeque<>();
    private int depth = 1;
    private boolean inList;
    private String previous = "";

    private SqlFormatter() {}

    public static String format(String sql) {
        List<String> tokens = new ArrayList<>();
        for (Matcher matcher = TOKEN.matcher(sql.strip()); matcher.find(); ) {
            tokens.add(matcher.group());
        }
        SqlFormatter formatter = new SqlFormatter();
        boolean createsTable = sql.regionMatches(true, 0, "create table", 0, 12);
        for (int i = 0; i < tokens.size(); i++) {
            String next = i + 1 < tokens.size() ? tokens.get(i + 1) : "";
            if (createsTable) {
                formatter.addToTable(tokens.get(i));
            } else {
                formatter.add(tokens.get(i), next);
            }
        }
        return formatter.text.toString();
    }

    private void addToTable(String token) {
        if (token.equals(")") && brackets.poll() != null && brackets.isEmpty()) {
            newLine(1);
        }
        append(token);
        if (token.equals("(")) {
            brackets.push(false);
        }
        if (brackets.size() == 1 && (token.equals("(") || token.equals(","))) {
            newLine(2);
        }
    }

    private void add(String token, String next) {
        String word = token.toLowerCase(Locale.ROOT);
        boolean inQuery = brackets.isEmpty() || brackets.element();
        if (inQuery && CLAUSES.contains(word) && !previous.equals("delete") && !previous.equals("distinct")) {
            newLine(depth);
            inList = word.equals("select") || word.equals("set");
        } else if (inQuery
                && JOINS.contains(word)
                && !JOINS.contains(previous)
                && !previous.equals("outer")
                && !next.equals("(")) {
            newLine(depth);
        } else if (inQuery && (word.equals("and") || word.equals("or"))) {
            newLine(depth + 1);
        }
        append(token);
        if (token.equals("(")) {
            brackets.push(next.equalsIgnoreCase("select"));
            depth += brackets.element() ? 2 : 0;
        } else if (token.equals(")") && !brackets.isEmpty()) {
            depth -= brackets.pop() ? 2 : 0;
        } else if (token.startsWith("/*")) {
            newLine(depth);
        } else if (inQuery && inList && (token.equals(",") || CLAUSES.contains(word))) {
            newLine(depth + 1);
        }
        previous = token.isBlank() ? previous : word;
    }

    private void append(String token) {
        if (!token.isBlank()) {
            text.append(token);
        } else if (text.charAt(text.length() - 1) != ' ') {
            text.append(' ');
        }
    }

    private void newLine(int level) {
        int end = text.length();
        while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        text.setLength(end);
        text.append('\n').append(INDENT.repeat(level));
    }
}
