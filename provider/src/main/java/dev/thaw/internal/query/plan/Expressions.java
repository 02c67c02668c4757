package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Condition;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Arithmetic;
import dev.thaw.internal.query.tree.Expression.As;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Case;
import dev.thaw.internal.query.tree.Expression.Cast;
import dev.thaw.internal.query.tree.Expression.DatabaseCall;
import dev.thaw.internal.query.tree.Expression.Extract;
import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Negate;
import dev.thaw.internal.query.tree.Expression.Row;
import dev.thaw.internal.query.tree.Expression.Star;
import dev.thaw.internal.query.tree.Expression.Subquery;
import dev.thaw.internal.query.tree.Expression.Subscript;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.Expression.Trim;
import dev.thaw.internal.query.tree.Expression.When;
import dev.thaw.internal.query.tree.Expression.Windowed;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.Numbers;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates expressions: hands each kind to its part, and does arithmetic, {@code CASE} and casts itself. */
final class Expressions {
    private final Translation t;

    Expressions(Translation t) {
        this.t = t;
    }

    /** Literals and parameters take the mapping of {@code wanted}. The result is never a collection. */
    Term translate(Expression expression, @Nullable Term wanted) {
        t.descend(expression.at());
        Term term = dispatch(expression, wanted);
        if (term instanceof Scalar scalar) {
            Translation.bounded(scalar.sql(), expression.at());
            // Not every database knows a grouped expression again in a having clause, but all know an aggregate.
            if (t.scope.groupKeys.contains(scalar.sql())
                    && (scalar.sql().endsWith(")") || scalar.sql().endsWith(" end"))) {
                term = t.aggregates.extreme("min", scalar, null, expression.at());
            }
        }
        t.ascend();
        return term;
    }

    private Term dispatch(Expression expression, @Nullable Term wanted) {
        if (expression instanceof Word
                || expression instanceof Get
                || expression instanceof Treat
                || expression instanceof Subscript) {
            return t.paths.isForeignName(expression) ? t.constants.named(expression, wanted) : path(expression);
        } else if (expression instanceof Literal literal) {
            return t.constants.literal(literal.value(), wanted, literal.at());
        } else if (expression instanceof Input input) {
            return t.constants.parameter(input, wanted);
        } else if (expression instanceof Condition) {
            return t.scalar("(" + t.conditions.translate(expression) + ")", Boolean.class);
        } else if (expression instanceof Call call) {
            return t.functions.call(call, wanted);
        } else if (expression instanceof Arithmetic arithmetic) {
            return arithmetic(arithmetic);
        } else if (expression instanceof Negate negation) {
            return negate(negation, wanted);
        } else if (expression instanceof Case choice) {
            return t.isolated(() -> choice(choice, wanted));
        } else if (expression instanceof Cast cast) {
            return cast(scalar(cast.operand(), null), JavaTypes.boxed(cast.type()), cast.size(), cast.at());
        } else if (expression instanceof As as) {
            return as(as, wanted);
        } else if (expression instanceof Subquery subquery) {
            return t.subqueries.value(subquery);
        } else if (expression instanceof Row row) {
            return row(row, wanted);
        } else if (expression instanceof DatabaseCall call) {
            return t.functions.databaseCall(call);
        } else if (expression instanceof Extract extract) {
            return t.timeFunctions.extract(extract.field(), extract.operand(), Double.class, extract.at());
        } else if (expression instanceof Trim trim) {
            return t.functions.trim(trim);
        } else if (expression instanceof Windowed windowed) {
            return t.aggregates.windowed(windowed);
        }
        throw new InvalidQueryException(
                expression instanceof Star
                        ? "Only count takes '*'."
                        : "ALL, ANY and SOME belong on the right of a comparison.",
                expression.at());
    }

    /** Outside a predicate, a path through a {@code TREAT} that fails is null. */
    private Term path(Expression path) {
        Scope scope = t.scope;
        if (scope.typeTests != null) {
            return t.paths.single(t.paths.resolve(path), path.at());
        }
        List<String> tests = new ArrayList<>();
        scope.typeTests = tests;
        Term term = t.paths.single(t.paths.resolve(path), path.at());
        scope.typeTests = null;
        if (tests.isEmpty()) {
            return term;
        }
        String test = String.join(" and ", tests);
        return t.paths.like(
                term,
                term.columns().stream()
                        .map(sql -> "case when " + test + " then " + sql + " end")
                        .iterator());
    }

    Scalar scalar(Expression expression, @Nullable Term wanted) {
        Term term = translate(expression, wanted);
        if (!(term instanceof Scalar scalar)) {
            throw new InvalidQueryException(
                    "Expected a basic value but found " + term.description() + ".", expression.at());
        }
        return scalar;
    }

    Scalar scalar(Expression expression, @Nullable Term wanted, Family family) {
        Scalar scalar = scalar(expression, wanted);
        if (!family.has(scalar.type())) {
            throw new InvalidQueryException(
                    "Expected " + family.description + " but found " + scalar.description() + ".", expression.at());
        }
        return family == Family.NUMBER ? typedIfNull(scalar) : scalar;
    }

    /** A database may not know which of its operators a bare null asks for. */
    private Scalar typedIfNull(Scalar number) {
        return number.isNull()
                ? new Scalar(t.syntax.typedParameter("null", Integer.class, List.of()), number.type(), number.weak())
                : number;
    }

    /** Translates expressions that must agree in type, so that those with a mapping lend it to the others. */
    List<Term> alike(List<Expression> expressions, @Nullable Term wanted) {
        Term[] terms = new Term[expressions.size()];
        Term model = null;
        for (int i = 0; i < terms.length; i++) {
            if (!t.constants.isFlexible(expressions.get(i))) {
                terms[i] = translate(expressions.get(i), model != null ? model : wanted);
                if (model == null && !(terms[i] instanceof Scalar scalar && scalar.type() == null)) {
                    model = terms[i];
                }
            }
        }
        for (int i = 0; i < terms.length; i++) {
            if (terms[i] == null) {
                terms[i] = translate(expressions.get(i), model != null ? model : wanted);
            }
        }
        return Arrays.asList(terms);
    }

    /** The alternatives of a {@code CASE} or {@code COALESCE}, as the SQL that {@code combine} makes one value of. */
    Term oneOf(List<Expression> alternatives, @Nullable Term wanted, int at, Function<List<String>, String> combine) {
        // A number takes no type from outside, which could round it before it is compared.
        boolean numeric = wanted instanceof Scalar scalar
                && scalar.type() != null
                && !scalar.type().isConverted()
                && Family.of(scalar.javaType()) == Family.NUMBER;
        List<Term> terms = t.isolated(() -> alike(alternatives, numeric ? null : wanted));
        boolean untyped = alternatives.stream().allMatch(t.constants::isFlexible);
        Term common = Term.NULL;
        List<String> sql = new ArrayList<>();
        for (Term term : terms) {
            if (term.columns().size() != 1) {
                throw new InvalidQueryException("Expected a single value but found " + term.description() + ".", at);
            }
            common = common(common, term, at);
            sql.add(
                    untyped && term instanceof Scalar scalar
                            ? t.constants.typed(scalar, List.of())
                            : term.columns().get(0));
        }
        return t.paths.like(common, List.of(combine.apply(sql)).iterator());
    }

    /** A term whose type holds the values of both. */
    Term common(Term a, Term b, int at) {
        if (a instanceof Scalar scalar && scalar.type() == null && (scalar.isNull() || b instanceof Scalar)) {
            return b;
        }
        if (b instanceof Scalar scalar && scalar.type() == null && (scalar.isNull() || a instanceof Scalar)) {
            return a;
        }
        t.conditions.requireComparable(a, b, at);
        if (a instanceof Entity first && b instanceof Entity second) {
            EntityMapping shared = first.entity();
            while (!shared.type().isAssignableFrom(second.entity().type())) {
                shared = requireNonNull(shared.parent());
            }
            return new Entity(shared, first.rows());
        }
        if (!(a instanceof Scalar first && b instanceof Scalar second)) {
            return a;
        }
        if (first.javaType() == second.javaType()) {
            return requireNonNull(second.type()).isConverted() || first.weak() ? b : a;
        }
        if (Family.of(first.javaType()) == Family.NUMBER && Family.of(second.javaType()) == Family.NUMBER) {
            return promoted("", first, second);
        }
        return first.weak() || first.javaType() == Character.class || first.javaType() == LocalDate.class ? b : a;
    }

    private Scalar promoted(String sql, Scalar a, Scalar b) {
        BasicType left = a.type();
        BasicType right = b.type();
        if (left == null || right == null) {
            BasicType known = left != null ? left : right;
            return new Scalar(
                    sql, known == null ? null : t.type(Family.promote(Family.numberClass(known), Integer.class)), true);
        }
        Class<?> first = Family.numberClass(left);
        Class<?> second = Family.numberClass(right);
        if (a.weak() != b.weak()) {
            Class<?> firm = a.weak() ? second : first;
            if (Family.isWhole(a.weak() ? first : second) || !Family.isWhole(firm)) {
                return t.scalar(sql, Family.promote(firm, Integer.class));
            }
        }
        return new Scalar(sql, t.type(Family.promote(first, second)), a.weak() || b.weak());
    }

    /** Walks a chain such as {@code a + b + c} in a loop, since it may be longer than the stack is deep. */
    private Scalar arithmetic(Arithmetic last) {
        Deque<Arithmetic> chain = new ArrayDeque<>();
        Expression first = last;
        for (; first instanceof Arithmetic step; first = step.left()) {
            chain.push(step);
        }
        Scalar result = operand(first);
        StringBuilder sql = new StringBuilder(result.sql());
        boolean endsInSum = false;
        for (Arithmetic step : chain) {
            Scalar right = operand(step.right());
            boolean unknown = (result.type() == null && !result.weak()) || (right.type() == null && !right.weak());
            result = unknown ? new Scalar("", null) : promoted("", result, right);
            boolean sum = step.operator() == '+' || step.operator() == '-';
            if (endsInSum && !sum) {
                sql.insert(0, '(').append(')');
            }
            endsInSum = sum;
            String operator = String.valueOf(step.operator());
            if (step.operator() == '/' && Family.isWhole(result.javaType())) {
                operator = t.syntax.divideWhole();
            } else if (step.operator() == '/'
                    && (result.javaType() == Double.class || result.javaType() == Float.class)) {
                // Dividing exact numbers keeps as few digits as the database sees fit.
                sql = new StringBuilder(requireNonNull(t.syntax.cast(sql.toString(), Double.class, List.of())));
            }
            sql.append(operator).append(right.sql());
        }
        return new Scalar("(" + sql + ")", result.type(), result.weak());
    }

    private Scalar operand(Expression expression) {
        Scalar operand = typedIfNull(scalar(expression, null));
        if (!Family.NUMBER.has(operand.type())) {
            throw new InvalidQueryException(
                    "Arithmetic needs numbers, but this is " + operand.description() + "."
                            + (Family.TIME.has(operand.type())
                                    ? " Write '+ 1 day', or use timestampadd or timestampdiff."
                                    : ""),
                    expression.at());
        }
        // The database types a literal by its digits, and would overflow or divide as for an integer.
        if (expression instanceof Literal literal && literal.value() instanceof Long) {
            return new Scalar(t.syntax.typedParameter(operand.sql(), Long.class, List.of()), operand.type());
        }
        boolean wholeDecimal = expression instanceof Literal literal
                && literal.value() instanceof BigDecimal decimal
                && decimal.scale() <= 0;
        return wholeDecimal ? cast(operand, BigDecimal.class, List.of(65, 0), expression.at()) : operand;
    }

    private Term negate(Negate negation, @Nullable Term wanted) {
        if (negation.operand() instanceof Literal literal && literal.value() instanceof Number number) {
            BigDecimal negative = ((BigDecimal) Numbers.convert(number, BigDecimal.class)).negate();
            boolean fits = !(number instanceof Integer whole && whole == Integer.MIN_VALUE);
            return t.constants.literal(
                    fits && number.doubleValue() >= 0 ? Numbers.convert(negative, number.getClass()) : negative,
                    wanted,
                    negation.at());
        }
        Scalar operand = scalar(negation.operand(), null, Family.NUMBER);
        BasicType type = operand.type();
        return new Scalar(
                "(-" + operand.sql() + ")", type == null ? null : t.type(Family.numberClass(type)), operand.weak());
    }

    private Term choice(Case choice, @Nullable Term wanted) {
        List<String> tests = new ArrayList<>();
        List<Expression> results = new ArrayList<>();
        List<Expression> compared = new ArrayList<>();
        for (When branch : choice.branches()) {
            results.add(branch.result());
            compared.add(branch.test());
        }
        if (results.isEmpty()) {
            throw new InvalidQueryException("A CASE needs at least one WHEN.", choice.at());
        }
        if (choice.otherwise() != null) {
            results.add(choice.otherwise());
        }
        if (choice.operand() == null) {
            compared.forEach(test -> tests.add(t.conditions.translate(test)));
        } else {
            compared.add(0, choice.operand());
            List<Term> terms = alike(compared, null);
            terms.subList(1, terms.size())
                    .forEach(term -> tests.add(
                            Translation.bounded(t.conditions.equal(terms.get(0), term, choice.at()), choice.at())));
        }
        return oneOf(results, wanted, choice.at(), values -> {
            StringBuilder sql = new StringBuilder("case");
            for (int i = 0; i < values.size(); i++) {
                sql.append(i < tests.size() ? " when " + tests.get(i) + " then " : " else ")
                        .append(values.get(i));
            }
            return sql.append(" end").toString();
        });
    }

    Scalar cast(Scalar operand, Class<?> type, List<Integer> size, int at) {
        BasicType from = operand.type();
        String sql = operand.sql();
        if (from != null && from.storedType() == Boolean.class && type != Boolean.class) {
            List<String> values = Family.of(type) == Family.TEXT ? List.of("'true'", "'false'") : List.of("1", "0");
            sql = "case " + sql + " when true then " + values.get(0) + " when false then " + values.get(1) + " end";
        } else if (from != null && type == Boolean.class && from.javaType() == Boolean.class) {
            return t.scalar("(" + t.conditions.truth(operand, at) + ")", type);
        } else if (from != null && type == Boolean.class && Family.NUMBER.has(from)) {
            return t.scalar("(" + sql + "<>0)", type);
        }
        String cast = t.syntax.cast(sql, type, size);
        if (cast == null) {
            throw new InvalidQueryException("This database cannot cast to " + type.getSimpleName() + ".", at);
        }
        return new Scalar(cast, t.type(type), Family.of(type) == Family.TIME);
    }

    /** Where the classes are too far apart to read one as the other, the database converts. */
    private Term as(As as, @Nullable Term wanted) {
        Class<?> target = JavaTypes.boxed(as.type());
        boolean isNull = as.operand() instanceof Literal literal && literal.value() == null;
        Term operand = translate(as.operand(), isNull ? wanted : null);
        BasicType type = target == Object.class ? null : t.context.types().forJavaType(target);
        if (type == null || !(operand instanceof Scalar scalar) || target.isAssignableFrom(scalar.javaType())) {
            return operand;
        }
        BasicType from = scalar.type();
        Family family = Family.of(target);
        if (isNull) {
            return new Scalar(t.syntax.typedNull(type, t.context.dialect()), type);
        }
        boolean converts = from != null
                && family != Family.OTHER
                && (!family.has(from) || (family == Family.TIME && from.storedType() != type.storedType()));
        return converts && t.syntax.cast("", target, List.of()) != null
                ? cast(scalar, target, List.of(), Expression.NOWHERE)
                : new Scalar(scalar.sql(), type);
    }

    private Term row(Row row, @Nullable Term wanted) {
        List<Term> parts = new ArrayList<>();
        List<Term> models = wanted instanceof Composite other
                        && other.parts().size() == row.items().size()
                ? other.parts()
                : null;
        for (Expression item : row.items()) {
            parts.add(translate(item, models == null ? null : models.get(parts.size())));
        }
        return new Composite(Composite.Form.ROW, parts, List.of());
    }
}
