package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.FromItem.Kind;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.Statement.Retrieval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses range declarations, joins and aliases. */
final class FromParser {
    private static final String RESERVED =
            " abs all and any as asc avg between bit_length both by case ceiling char_length"
                    + " character_length class coalesce concat count current_date current_time current_timestamp delete desc"
                    + " distinct else empty end entry escape exists exp extract false fetch first floor from function group"
                    + " having in index inner is join key leading last left length like local ln locate lower max member min"
                    + " mod new not null nulls nullif object of on or order outer position power replace right round select"
                    + " set sign size some sqrt substring sum then trailing treat trim true type unknown update upper value"
                    + " when where ";

    /** A subquery that {@code WITH} names. It takes the place of each use of its name, and is null while it is parsed. */
    record CommonTable(String name, @Nullable Retrieval query) {}

    private final List<CommonTable> commonTables = new ArrayList<>();
    private final Tokens tokens;

    private final ExpressionParser expressions;
    private final boolean strict;

    FromParser(Tokens tokens, ExpressionParser expressions, boolean strict) {
        this.tokens = tokens;

        this.expressions = expressions;
        this.strict = strict;
    }

    /** Those in scope, the innermost last. */
    List<CommonTable> commonTables() {
        return commonTables;
    }

    /** Null unless a subquery, or the name of one, comes next. */
    private @Nullable FromItem derived(Kind kind) {
        Token first = tokens.peek();
        Retrieval query = tokens.at("(") ? expressions.subquery().query() : null;
        for (int i = commonTables.size() - 1; query == null && i >= 0; i--) {
            if (commonTables.get(i).name.equals(first.text()) && !tokens.peek(1).is(".")) {
                query = commonTables.get(i).query;
                if (query == null) {
                    throw new InvalidQueryException(
                            "A subquery that WITH names cannot use itself. Write a recursive query in native SQL.",
                            first.at());
                }
                tokens.take();
            }
        }
        if (query == null) {
            return null;
        }
        String alias = alias();
        return new FromItem.Derived(
                kind,
                query,
                alias == null && first.isWord() ? first.text() : alias,
                kind == Kind.CROSS ? null : on(),
                first.at());
    }

    /** The entity of an update or a delete, and its joins. */
    List<FromItem> target() {
        int at = tokens.position();
        List<FromItem> items = new ArrayList<>();
        items.add(new FromItem.Range(tokens.dottedName("an entity name"), alias(), at));
        joins(items);
        return items;
    }

    List<FromItem> declarations() {
        List<FromItem> items = new ArrayList<>();
        do {
            items.add(root());
            joins(items);
        } while (tokens.accept(","));
        return items;
    }

    private FromItem root() {
        int at = tokens.position();
        FromItem derived = derived(Kind.CROSS);
        if (derived != null) {
            return derived;
        }
        if (tokens.accept("in", "(")) {
            Expression path = expressions.path();
            tokens.expect(")");
            return new FromItem.PathJoin(Kind.INNER, path, alias(), false, null);
        }
        if (tokens.accept("in")) {
            return new FromItem.PathJoin(Kind.INNER, expressions.path(), alias(), false, null);
        }
        if (!tokens.peek().isWord()) {
            throw tokens.unexpected("an entity name");
        }
        Expression path = expressions.path();
        return path instanceof Expression.Word entity
                ? new FromItem.Range(entity.text(), alias(), at)
                : new FromItem.PathJoin(Kind.CROSS, path, alias(), false, null);
    }

    private void joins(List<FromItem> items) {
        while (true) {
            if (tokens.accept("fetch", "all")) {
                // Basic attributes are always fetched.
                tokens.expect("properties");
            } else if (atJoin()) {
                items.add(join());
            } else {
                return;
            }
        }
    }

    private boolean atJoin() {
        return switch (tokens.peek().key()) {
            case "join" -> true;
            case "inner", "cross", "left", "right", "full" ->
                tokens.peek(1).is("join") || tokens.peek(1).is("outer");
            default -> false;
        };
    }

    private FromItem join() {
        Kind kind = Kind.INNER;
        if (!tokens.at("join")) {
            kind = Kind.valueOf(tokens.take().key().toUpperCase(Locale.ROOT));
            if (kind != Kind.INNER && kind != Kind.CROSS) {
                tokens.accept("outer");
            }
        }
        tokens.expect("join");
        FromItem derived = derived(kind);
        if (derived != null) {
            return derived;
        }
        boolean fetch = !tokens.peek(1).is(".") && tokens.accept("fetch");
        Expression path = expressions.path();
        int aliasAt = tokens.position();
        String alias = alias();
        if (strict && fetch && alias != null) {
            throw new InvalidQueryException(
                    "The specification allows no alias on a fetch join, and thaw.strict is on.", aliasAt);
        }
        return new FromItem.PathJoin(kind, path, alias, fetch, on());
    }

    private @Nullable Expression on() {
        return tokens.accept("on") || tokens.accept("with") ? expressions.expression() : null;
    }

    private @Nullable String alias() {
        Token first = tokens.peek(tokens.at("as") ? 1 : 0);
        String alias = resultAlias();
        if (strict && alias != null && RESERVED.contains(" " + first.key() + " ")) {
            throw new InvalidQueryException(
                    "The specification reserves the word '" + alias + "', and thaw.strict is on.", first.at());
        }
        return alias;
    }

    @Nullable
    String resultAlias() {
        if (tokens.accept("as")) {
            return tokens.word("an alias").text();
        }
        return tokens.peek().isWord() && !atClause() ? tokens.take().text() : null;
    }

    /** Whether the next word starts a clause or a join, and so is no alias. */
    boolean atClause() {
        Token after = tokens.peek(1);
        return switch (tokens.peek().key()) {
            case "from", "where", "having", "on", "with", "set", "union", "intersect", "except", "select", "fetch" ->
                true;
            case "group", "order" -> after.is("by");
            case "limit", "offset" -> after.isValue();
            default -> atJoin();
        };
    }
}
