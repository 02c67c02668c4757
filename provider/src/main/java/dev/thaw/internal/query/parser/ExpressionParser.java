package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.Condition.And;
import dev.thaw.internal.query.tree.Condition.Between;
import dev.thaw.internal.query.tree.Condition.Comparison;
import dev.thaw.internal.query.tree.Condition.Exists;
import dev.thaw.internal.query.tree.Condition.In;
import dev.thaw.internal.query.tree.Condition.Is;
import dev.thaw.internal.query.tree.Condition.IsEmpty;
import dev.thaw.internal.query.tree.Condition.IsNull;
import dev.thaw.internal.query.tree.Condition.Like;
import dev.thaw.internal.query.tree.Condition.MemberOf;
import dev.thaw.internal.query.tree.Condition.Not;
import dev.thaw.internal.query.tree.Condition.Operator;
import dev.thaw.internal.query.tree.Condition.Or;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Arithmetic;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Negate;
import dev.thaw.internal.query.tree.Expression.Quantified;
import dev.thaw.internal.query.tree.Expression.Row;
import dev.thaw.internal.query.tree.Expression.Subquery;
import dev.thaw.internal.query.tree.Expression.Subscript;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses operators, from {@code OR} down to paths. Conditions and values share one grammar, so a bracket needs no guess. */
final class ExpressionParser {
    private static final List<String> UNITS =
            List.of("year", "quarter", "month", "week", "day", "hour", "minute", "second");

    private final Tokens tokens;
    private final QueryParser queries;
    private final FunctionParser functions;

    ExpressionParser(Tokens tokens, QueryParser queries) {
        this.tokens = tokens;
        this.queries = queries;
        functions = new FunctionParser(tokens, queries, this);
    }

    Expression expression() {
        int level = tokens.enter();
        Expression result = conjunction();
        if (tokens.at("or")) {
            List<Expression> terms = new ArrayList<>(List.of(result));
            while (tokens.accept("or")) {
                terms.add(conjunction());
            }
            result = new Or(terms);
        }
        tokens.leave(level);
        return result;
    }

    List<Expression> list() {
        List<Expression> items = new ArrayList<>();
        do {
            items.add(expression());
        } while (tokens.accept(","));
        return items;
    }

    List<Expression> bracketedList() {
        tokens.expect("(");
        List<Expression> items = tokens.at(")") ? List.of() : list();
        tokens.expect(")");
        return items;
    }

    Subquery subquery() {
        int at = tokens.position();
        tokens.expect("(");
        Subquery subquery = new Subquery(queries.retrieval(), at);
        tokens.expect(")");
        return subquery;
    }

    private Expression conjunction() {
        Expression first = negation();
        if (!tokens.at("and")) {
            return first;
        }
        List<Expression> terms = new ArrayList<>(List.of(first));
        while (tokens.accept("and")) {
            terms.add(negation());
        }
        return new And(terms);
    }

    private Expression negation() {
        if (tokens.accept("not")) {
            int level = tokens.enter();
            Expression operand = negation();
            tokens.leave(level);
            return new Not(operand);
        }
        int at = tokens.position();
        if (!tokens.peek(1).is(".") && tokens.accept("exists")) {
            return new Exists(rows(), at);
        }
        return predicate(value());
    }

    /** A subquery, or {@code elements(path)} and the like. */
    private Expression rows() {
        return tokens.at("(") && (queries.startsQuery(1) || tokens.peek(1).is("(")) ? subquery() : collection();
    }

    private Expression collection() {
        int at = tokens.position();
        Expression collection = primary();
        if (collection instanceof Input
                || collection instanceof Get
                || collection instanceof Word
                || (collection instanceof Call call && Call.COLLECTION_VIEWS.contains(call.name()))) {
            return collection;
        }
        throw new InvalidQueryException("Expected a collection, a subquery or a list in brackets.", at);
    }

    private Expression predicate(Expression left) {
        int at = tokens.position();
        Operator operator = operator();
        if (operator != null) {
            tokens.take();
            return new Comparison(operator, left, comparand(), at);
        }
        if (tokens.accept("is")) {
            return tokens.accept("not") ? new Not(state(left, at)) : state(left, at);
        }
        boolean negated = tokens.accept("not");
        Expression test = keywordTest(left, at);
        if (test == null) {
            if (negated) {
                throw tokens.unexpected("'between', 'in', 'like' or 'member'");
            }
            return left;
        }
        return negated ? new Not(test) : test;
    }

    private @Nullable Operator operator() {
        return switch (tokens.peek().key()) {
            case "=" -> Operator.EQUAL;
            case "<>", "!=", "^=" -> Operator.NOT_EQUAL;
            case "<" -> Operator.LESS;
            case "<=" -> Operator.LESS_OR_EQUAL;
            case ">" -> Operator.GREATER;
            case ">=" -> Operator.GREATER_OR_EQUAL;
            default -> null;
        };
    }

    private Expression comparand() {
        Token first = tokens.peek();
        boolean quantifier = first.is("all") || first.is("any") || first.is("some");
        if (quantifier
                && (tokens.peek(1).is("(")
                        || (tokens.peek(1).isWord() && tokens.peek(2).is("(")))) {
            tokens.take();
            return new Quantified(first.is("all"), rows(), first.at());
        }
        return value();
    }

    private Expression state(Expression operand, int at) {
        if (tokens.accept("null")) {
            return new IsNull(operand, at);
        }
        if (tokens.accept("empty")) {
            return new IsEmpty(operand, at);
        }
        if (tokens.at("true") || tokens.at("false")) {
            return new Is(operand, tokens.take().is("true"), at);
        }
        if (tokens.accept("distinct", "from")) {
            return new Comparison(Operator.DISTINCT_FROM, operand, value(), at);
        }
        throw tokens.unexpected("'null', 'empty', 'true' or 'false'");
    }

    private @Nullable Expression keywordTest(Expression operand, int at) {
        if (tokens.accept("between")) {
            Expression low = value();
            tokens.expect("and");
            return new Between(operand, low, value(), at);
        }
        if (tokens.at("like") || tokens.at("ilike")) {
            boolean ignoreCase = tokens.take().is("ilike");
            Expression pattern = value();
            return new Like(operand, pattern, tokens.accept("escape") ? primary() : null, ignoreCase, at);
        }
        if (tokens.accept("in")) {
            boolean listed = tokens.at("(") && !queries.startsQuery(1) && !atBracketedSetOperation();
            return new In(operand, listed ? bracketedList() : List.of(rows()), at);
        }
        if (tokens.at("member") && tokens.peek(1).isWord() && !tokens.peek(1).is("from")) {
            tokens.take();
            tokens.accept("of");
            return new MemberOf(operand, primary(), at);
        }
        return null;
    }

    /** Tells {@code ((select ...) union ...)} from a subquery that merely starts an expression in brackets. */
    private boolean atBracketedSetOperation() {
        if (!tokens.peek(1).is("(") || !queries.startsQuery(2)) {
            return false;
        }
        int ahead = 2;
        for (int open = 1; open > 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
            open += tokens.peek(ahead).is("(") ? 1 : tokens.peek(ahead).is(")") ? -1 : 0;
        }
        Token after = tokens.peek(ahead);
        return after.is("union") || after.is("intersect") || after.is("except");
    }

    /** An expression with no comparison or logic outside brackets. */
    Expression value() {
        Expression first = sum();
        if (!tokens.at("||")) {
            return first;
        }
        int at = tokens.position();
        List<Expression> parts = new ArrayList<>(List.of(first));
        while (tokens.accept("||")) {
            parts.add(sum());
        }
        return new Call("concat", parts, false, at);
    }

    private Expression sum() {
        int level = tokens.depth();
        Expression left = product();
        while (tokens.at("+") || tokens.at("-")) {
            Token operator = tokens.take();
            Expression right = product();
            if (UNITS.contains(tokens.peek().key())
                    && (right instanceof Literal || right instanceof Input)
                    && isAmount()) {
                tokens.enter();
                Expression amount = operator.is("-") ? new Negate(right, operator.at()) : right;
                Token unit = tokens.take();
                left = new Call(
                        "timestampadd", List.of(new Word(unit.key(), unit.at()), amount, left), false, operator.at());
            } else {
                left = new Arithmetic(operator.key().charAt(0), left, right, operator.at());
            }
        }
        tokens.leave(level);
        return left;
    }

    /** A unit is never followed by a bracket or a dot. */
    private boolean isAmount() {
        return !tokens.peek(1).is("(") && !tokens.peek(1).is(".");
    }

    private Expression product() {
        int level = tokens.depth();
        Expression left = signed();
        while (tokens.at("*") || tokens.at("/") || tokens.at("%")) {
            Token operator = tokens.take();
            if (operator.is("%")) {
                tokens.enter();
                left = new Call("mod", List.of(left, signed()), false, operator.at());
            } else {
                left = new Arithmetic(operator.key().charAt(0), left, signed(), operator.at());
            }
        }
        tokens.leave(level);
        return left;
    }

    private Expression signed() {
        if (!tokens.at("-") && !tokens.at("+")) {
            return primary();
        }
        Token sign = tokens.take();
        int level = tokens.enter();
        Expression operand = signed();
        tokens.leave(level);
        return sign.is("-") ? new Negate(operand, sign.at()) : operand;
    }

    private Expression primary() {
        Token token = tokens.peek();
        if (token.isValue()) {
            tokens.take();
            return token.value() instanceof ParameterKey key
                    ? new Input(key, null, token.at())
                    : new Literal(token.value(), token.at());
        }
        if (token.is("(")) {
            if (queries.startsQuery(1) || atBracketedSetOperation()) {
                return subquery();
            }
            tokens.take();
            List<Expression> items = list();
            tokens.expect(")");
            if (items.size() == 1
                    && items.get(0) instanceof Arithmetic difference
                    && difference.operator() == '-'
                    && tokens.accept("by")) {
                Token unit = tokens.word("a unit such as 'day'");
                return new Call(
                        "timestampdiff",
                        List.of(new Word(unit.key(), unit.at()), difference.right(), difference.left()),
                        false,
                        token.at());
            }
            return items.size() == 1 ? items.get(0) : new Row(items, token.at());
        }
        Expression special = tokens.peek(1).is(".") ? null : functions.keywordExpression();
        if (special != null) {
            return special;
        }
        if (!token.isWord() || (isStructural(token) && !tokens.peek(1).is("."))) {
            throw tokens.unexpected("an expression");
        }
        return path();
    }

    private static boolean isStructural(Token word) {
        return switch (word.key()) {
            case "select", "from", "where", "and", "or", "not", "when", "then", "else", "having", "as" -> true;
            default -> false;
        };
    }

    /** A name or a function call, and the attributes and subscripts after it. */
    Expression path() {
        int level = tokens.depth();
        Token first = tokens.word("a path");
        Expression path = tokens.at("(") ? functions.call(first) : new Word(first.text(), first.at());
        while (tokens.at(".") || tokens.at("[")) {
            tokens.enter();
            Token step = tokens.take();
            if (step.is(".")) {
                Token name = tokens.word("an attribute name");
                path = new Get(path, name.text(), name.at());
            } else {
                path = new Subscript(path, expression(), step.at());
                tokens.expect("]");
            }
        }
        tokens.leave(level);
        return path;
    }
}
