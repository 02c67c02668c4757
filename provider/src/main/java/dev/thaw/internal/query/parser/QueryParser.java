package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Sort;
import dev.thaw.internal.query.tree.Statement;
import dev.thaw.internal.query.tree.Statement.Assignment;
import dev.thaw.internal.query.tree.Statement.Delete;
import dev.thaw.internal.query.tree.Statement.Insert;
import dev.thaw.internal.query.tree.Statement.Retrieval;
import dev.thaw.internal.query.tree.Statement.Select;
import dev.thaw.internal.query.tree.Statement.SetOperation;
import dev.thaw.internal.query.tree.Statement.SetOperator;
import dev.thaw.internal.query.tree.Statement.Tail;
import dev.thaw.internal.query.tree.Statement.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Parses statements and their clauses, by recursive descent with no backtracking.
 *
 * <p>No word is reserved outright: one counts as a keyword only where the tokens after it say so, which lets entities
 * and aliases be called {@code Member} or {@code order}.
 */
public final class QueryParser {
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final FromParser from;

    private QueryParser(String text, boolean strict) {
        tokens = new Tokens(text);
        expressions = new ExpressionParser(tokens, this);
        from = new FromParser(tokens, expressions, strict);
    }

    /** If {@code strict}, aliases that the specification forbids are refused. */
    public static Statement parse(String text, boolean strict) {
        QueryParser parser = new QueryParser(text, strict);
        Statement statement = parser.statement();

        if (parser.tokens.peek().kind() != Token.Kind.END) {
            throw parser.tokens.unexpected("the end of the query");
        }
        return statement;
    }

    private Statement statement() {
        if (tokens.accept("update")) {
            return update();
        }
        if (tokens.accept("delete")) {
            tokens.accept("from");
            return new Delete(from.target(), clause("where"));
        }
        return tokens.accept("insert") ? insert() : retrieval();
    }

    private Update update() {
        boolean versioned = tokens.accept("versioned");
        List<FromItem> target = from.target();
        tokens.expect("set");
        List<Assignment> assignments = new ArrayList<>();
        do {
            Expression path = expressions.path();
            tokens.expect("=");
            assignments.add(new Assignment(path, expressions.expression()));
        } while (tokens.accept(","));
        return new Update(target, assignments, clause("where"), versioned);
    }

    private Insert insert() {
        tokens.accept("into");
        int at = tokens.position();
        FromItem.Range target = new FromItem.Range(tokens.dottedName("an entity name"), null, at);
        List<Expression> paths = expressions.bracketedList();
        if (!tokens.accept("values")) {
            return new Insert(target, paths, retrieval(), List.of());
        }
        List<List<Expression>> rows = new ArrayList<>();
        do {
            rows.add(expressions.bracketedList());
        } while (tokens.accept(","));
        return new Insert(target, paths, null, rows);
    }

    boolean startsQuery(int ahead) {
        return tokens.peek(ahead).is("select")
                || tokens.peek(ahead).is("from")
                || (tokens.peek(ahead).is("with") && tokens.peek(ahead + 2).is("as"));
    }

    Retrieval retrieval() {
        int level = tokens.enter();
        int names = from.commonTables().size();
        if (tokens.accept("with")) {
            commonTables();
        }
        Retrieval query = combination(false);
        Tail tail = tail();
        from.commonTables().subList(names, from.commonTables().size()).clear();
        tokens.leave(level);
        if (tail.isEmpty()) {
            return query;
        }
        if (!query.tail().isEmpty()) {
            throw new InvalidQueryException("A query in brackets is ordered or limited twice.", tokens.position());
        }
        if (query instanceof Select s) {
            return new Select(s.distinct(), s.items(), s.from(), s.where(), s.groupBy(), s.having(), tail);
        }
        SetOperation set = (SetOperation) query;
        return new SetOperation(set.operator(), set.all(), set.operands(), tail, set.at());
    }

    private void commonTables() {
        List<FromParser.CommonTable> known = from.commonTables();
        do {
            String name = tokens.word("a name for the subquery").text();
            tokens.expect("as");
            if (!tokens.accept("not", "materialized")) {
                tokens.accept("materialized");
            }
            known.add(new FromParser.CommonTable(name, null));
            Retrieval query = expressions.subquery().query();
            known.set(known.size() - 1, new FromParser.CommonTable(name, query));
        } while (tokens.accept(","));
    }

    /** {@code INTERSECT} binds tighter than the other two. */
    private Retrieval combination(boolean intersection) {
        int level = tokens.depth();
        Retrieval left = intersection ? operand() : combination(true);
        while (intersection ? tokens.at("intersect") : tokens.at("union") || tokens.at("except")) {
            tokens.enter();
            Token operator = tokens.peek();
            boolean all = tokens.peek(1).is("all");
            List<Retrieval> operands = new ArrayList<>(List.of(left));
            while (tokens.at(operator.key()) && tokens.peek(1).is("all") == all) {
                tokens.take();
                tokens.accept("all");
                operands.add(intersection ? operand() : combination(true));
            }
            SetOperator kind = SetOperator.valueOf(operator.key().toUpperCase(Locale.ROOT));
            left = new SetOperation(kind, all, operands, Tail.NONE, operator.at());
        }
        tokens.leave(level);
        return left;
    }

    private Retrieval operand() {
        if (tokens.accept("(")) {
            Retrieval query = retrieval();
            tokens.expect(")");
            return query;
        }
        if (!tokens.at("select") && !tokens.at("from")) {
            throw tokens.unexpected("'select', 'from', 'update' or 'delete'");
        }
        boolean distinct = false;
        List<SelectItem> items = List.of();
        if (tokens.accept("select")) {
            distinct = tokens.accept("distinct");
            items = selectItems();
        }
        List<FromItem> declarations = List.of();
        if (tokens.accept("from")) {
            declarations = from.declarations();
        } else if (tokens.peek().isWord() && !from.atClause()) {
            throw tokens.unexpected("'from'");
        }
        Expression where = clause("where");
        List<Expression> groupBy = tokens.accept("group", "by") ? expressions.list() : List.of();
        return new Select(distinct, items, declarations, where, groupBy, clause("having"), Tail.NONE);
    }

    private @Nullable Expression clause(String keyword) {
        return tokens.accept(keyword) ? expressions.expression() : null;
    }

    private List<SelectItem> selectItems() {
        List<SelectItem> items = new ArrayList<>();
        do {
            boolean constructs = tokens.at("new")
                    && tokens.peek(1).isWord()
                    && !tokens.peek(1).is("from");
            items.add(constructs ? construct() : new SelectItem.Single(expressions.expression(), from.resultAlias()));
        } while (tokens.accept(","));
        return items;
    }

    private SelectItem construct() {
        tokens.take();
        int level = tokens.enter();
        int at = tokens.position();
        String name = tokens.dottedName("a class name");
        tokens.expect("(");
        List<SelectItem> arguments = selectItems();
        tokens.expect(")");
        tokens.leave(level);
        String alias = from.resultAlias();
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "list" -> new SelectItem.Group(SelectItem.Container.LIST, arguments, alias);
            case "map" -> new SelectItem.Group(SelectItem.Container.MAP, arguments, alias);
            default -> new SelectItem.Construct(name, null, arguments, alias, at);
        };
    }

    private Tail tail() {
        List<Sort> order = orderBy();
        Expression limit = tokens.accept("limit") ? rowCount() : null;
        Expression offset = tokens.accept("offset") ? rowCount() : null;
        if (limit == null && (tokens.accept("fetch", "first") || tokens.accept("fetch", "next"))) {
            limit = rowCount();
            tokens.expect("only");
        }
        return new Tail(order, limit, offset);
    }

    private Expression rowCount() {
        Token token = tokens.peek();
        Expression count = token.value() instanceof ParameterKey
                ? expressions.value()
                : new Expression.Literal(tokens.integer(), token.at());
        if (!tokens.accept("rows")) {
            tokens.accept("row");
        }
        return count;
    }

    List<Sort> orderBy() {
        if (!tokens.accept("order", "by")) {
            return List.of();
        }
        List<Sort> order = new ArrayList<>();
        do {
            Expression key = expressions.expression();
            boolean descending = !tokens.accept("asc") && tokens.accept("desc");
            Sort.Nulls nulls = Sort.Nulls.DEFAULT;
            if (tokens.accept("nulls", "first")) {
                nulls = Sort.Nulls.FIRST;
            } else if (tokens.accept("nulls", "last")) {
                nulls = Sort.Nulls.LAST;
            }
            order.add(new Sort(key, descending, nulls));
        } while (tokens.accept(","));
        return order;
    }
}
