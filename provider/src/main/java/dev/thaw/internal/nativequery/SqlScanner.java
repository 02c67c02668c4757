package dev.thaw.internal.nativequery;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Lexicon;
import dev.thaw.internal.nativequery.NativeSql.Context;
import dev.thaw.internal.nativequery.SqlTokenizer.Kind;
import dev.thaw.internal.nativequery.SqlTokenizer.Token;
import dev.thaw.internal.query.ParameterList;
import dev.thaw.internal.query.QueryParameter;
import dev.thaw.internal.query.tree.ParameterKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the parameters of native SQL, and learns just enough of its structure to page it. */
final class SqlScanner {
    private static final Token EDGE = new Token(Kind.OTHER, "");
    private static final Set<String> SELECTS = Set.of("select", "with", "values", "table", "(");
    private static final Set<String> WRITES = Set.of("insert", "update", "delete", "merge");
    private static final Set<String> PAGES = Set.of("limit", "offset", "fetch", "top", "into", ";");
    private static final Set<String> LOCKS = Set.of("update", "share", "no", "key");

    private final String sql;
    /** Without the blanks. */
    private final List<Token> tokens = new ArrayList<>();
    /** What comes before each token, and after the last. */
    private final List<String> blanks = new ArrayList<>();

    private final Map<String, String> placeholders;
    private final Map<ParameterKey, Integer> parameters = new LinkedHashMap<>();
    private final List<String> pieces = new ArrayList<>();
    private final List<NativeSql.Marker> markers = new ArrayList<>();
    private final StringBuilder piece = new StringBuilder();
    private String style = "";
    /** For each open bracket, whether it holds an IN list or an array. */
    private final Deque<Boolean> openLists = new ArrayDeque<>();

    private int lockAt = -1;
    private boolean takesNoPage;
    private boolean mayWrite;

    private SqlScanner(String sql, Lexicon lexicon, Map<String, String> placeholders) {
        this.sql = sql;
        this.placeholders = placeholders;
        StringBuilder blank = new StringBuilder();
        for (Token token : SqlTokenizer.tokenize(sql, lexicon)) {
            if (token.kind() == Kind.BLANK) {
                blank.append(token.text());
            } else {
                tokens.add(token);
                blanks.add(blank.toString());
                blank.setLength(0);
            }
        }
        blanks.add(blank.toString());
    }

    /**
     * Throws {@code IllegalArgumentException} for a malformed parameter or an unclosed quote.
     *
     * @param placeholders what {@code {h-schema}} and its like stand for, by the word after the hyphen
     */
    static NativeSql scan(String sql, Lexicon lexicon, Map<String, String> placeholders) {
        return new SqlScanner(sql, lexicon, placeholders).scan();
    }

    private NativeSql scan() {
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException("The SQL of a native query must not be empty");
        }
        mayWrite = !SELECTS.contains(word(0));
        int end = token(tokens.size() - 1).is(";") ? tokens.size() - 1 : tokens.size();
        int next = 0;
        while (next < end) {
            piece.append(blanks.get(next));
            next += consume(next);
        }
        int pageAt = takesNoPage || mayWrite ? -1 : lockAt >= 0 ? lockAt : piece.length();
        for (int i = end; i < blanks.size(); i++) {
            piece.append(blanks.get(i)).append(token(i).text());
        }
        pieces.add(piece.toString());
        List<QueryParameter<?>> declared = new ArrayList<>();
        for (ParameterKey key : parameters.keySet()) {
            declared.add(new QueryParameter<>(key, Object.class));
        }
        return new NativeSql(sql, pieces, markers, new ParameterList(declared), pageAt, mayWrite);
    }

    /** Returns how many tokens it took. */
    private int consume(int i) {
        Token token = token(i);
        if (token.is("(")
                && token(i - 1).is("in")
                && token(i + 1).kind() == Kind.MARKER
                && token(i + 2).is(")")) {
            mark(token(i + 1), inContext(i));
            return 3;
        }
        if (token.kind() == Kind.MARKER) {
            mark(token, contextOf(i));
            return 1;
        }
        String expansion = token.is("{") && token(i + 4).is("}") ? expansion(i) : null;
        if (expansion != null) {
            piece.append(expansion);
            return 5;
        }
        note(i);
        piece.append(token.text());
        return 1;
    }

    private Context contextOf(int i) {
        if (token(i - 1).is("in")) {
            return inContext(i);
        }
        if (!isOneOf(token(i - 1), "(,[") || !isOneOf(token(i + 1), "),]")) {
            return Context.ALONE;
        }
        return Boolean.TRUE.equals(openLists.peek()) ? Context.ITEM : Context.LISTED;
    }

    private Context inContext(int i) {
        return token(i - 2).is("not") ? Context.NOT_IN : Context.IN;
    }

    /** Hibernate's {@code {h-schema}} and {@code {alias.*}}. Any other braces are JDBC's. */
    private @Nullable String expansion(int i) {
        if (token(i + 1).is("h") && token(i + 2).is("-")) {
            return placeholders.get(word(i + 3));
        }
        return token(i + 2).is(".") && token(i + 3).is("*") ? token(i + 1).text() + ".*" : null;
    }

    private void note(int i) {
        String word = word(i);
        if (isOneOf(token(i), "([")) {
            openLists.push(word.equals("[") || token(i - 1).is("in"));
        } else if (isOneOf(token(i), ")]")) {
            openLists.poll();
        }
        boolean locking = token(i - 1).is("for") || token(i - 1).is("key");
        mayWrite |= WRITES.contains(word) && !locking;
        if (openLists.isEmpty()) {
            takesNoPage |= PAGES.contains(word);
            boolean lockClause = (word.equals("for") && LOCKS.contains(word(i + 1)))
                    || (word.equals("lock") && token(i + 1).is("in"));
            if (lockClause && lockAt < 0) {
                lockAt = piece.length();
            }
        }
    }

    private void mark(Token marker, Context context) {
        String label = marker.text().substring(1);
        String own = label.isEmpty() ? "?" : marker.text().charAt(0) == '?' ? "?1" : ":name";
        if (!style.isEmpty() && !style.equals(own)) {
            throw new IllegalArgumentException("A native query cannot mix parameters like " + style
                    + " with parameters like " + own + ". Write ?? for an operator, and \\: for a plain colon: " + sql);
        }
        style = own;
        ParameterKey key = own.equals(":name")
                ? ParameterKey.named(label)
                : ParameterKey.positional(label.isEmpty() ? parameters.size() + 1 : position(label));
        parameters.putIfAbsent(key, parameters.size());
        markers.add(new NativeSql.Marker(requireNonNull(parameters.get(key)), context));
        pieces.add(piece.toString());
        piece.setLength(0);
        takesNoPage |= lockAt >= 0;
    }

    private static int position(String digits) {
        int position = digits.length() > 9 ? 0 : Integer.parseInt(digits);
        if (position < 1) {
            throw new IllegalArgumentException("?" + digits + " is not a position: parameters are numbered from ?1");
        }
        return position;
    }

    private Token token(int i) {
        return i >= 0 && i < tokens.size() ? tokens.get(i) : EDGE;
    }

    private String word(int i) {
        return token(i).text().toLowerCase(Locale.ROOT);
    }

    private static boolean isOneOf(Token token, String symbols) {
        return token.text().length() == 1 && symbols.contains(token.text());
    }
}
