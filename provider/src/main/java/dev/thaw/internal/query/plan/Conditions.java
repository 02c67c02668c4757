package dev.thaw.internal.query.plan;

import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Embedded;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.EntityClass;
import dev.thaw.internal.query.plan.Term.Scalar;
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
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Cast;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Quantified;
import dev.thaw.internal.query.tree.Expression.Subquery;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/** Translates conditions, into SQL that binds at least as tightly as {@code and}. */
final class Conditions {
    private final Translation t;

    Conditions(Translation t) {
        this.t = t;
    }

    String translate(Expression condition) {
        t.descend(condition.at());
        String sql;
        if (condition instanceof And and) {
            sql = and.terms().isEmpty() ? "1=1" : join(and.terms(), " and ");
        } else if (condition instanceof Or or) {
            sql = or.terms().isEmpty() ? "1=0" : "(" + join(or.terms(), " or ") + ")";
        } else if (condition instanceof Not not
                && (not.operand() instanceof And || not.operand() instanceof Or || not.operand() instanceof Not)) {
            sql = not(translate(not.operand()));
        } else {
            sql = typeTested(condition);
        }
        t.ascend();
        return Translation.bounded(sql, condition.at());
    }

    private String join(List<Expression> terms, String operator) {
        StringJoiner sql = new StringJoiner(operator);
        for (Expression term : terms) {
            sql.add(translate(term));
        }
        return sql.toString();
    }

    private static String not(String sql) {
        return "not (" + sql + ")";
    }

    /** A predicate, negated or not, is false where a {@code TREAT} in it fails. */
    private String typeTested(Expression condition) {
        Scope scope = t.scope;
        List<String> outer = scope.typeTests;
        List<String> parts = new ArrayList<>();
        scope.typeTests = parts;
        String sql = condition instanceof Not not ? negated(not.operand()) : predicate(condition);
        scope.typeTests = outer;
        parts.add(sql);
        return String.join(" and ", parts);
    }

    private String negated(Expression condition) {
        if (condition instanceof IsNull test) {
            List<String> columns = nullable(test.operand());
            return columns.size() == 1 ? columns.get(0) + " is not null" : not(allNull(columns));
        }
        return not(predicate(condition));
    }

    private String predicate(Expression condition) {
        if (condition instanceof Comparison comparison) {
            return comparison(comparison);
        } else if (condition instanceof In in) {
            return in(in.operand(), in.items(), in.at());
        } else if (condition instanceof IsNull test) {
            return allNull(nullable(test.operand()));
        } else if (condition instanceof Like like) {
            return like(like);
        } else if (condition instanceof Between between) {
            List<Term> terms = t.expressions.alike(List.of(between.operand(), between.low(), between.high()), null);
            requireComparable(terms.get(0), terms.get(1), between.at());
            requireComparable(terms.get(0), terms.get(2), between.at());
            if (terms.get(0) instanceof Scalar) {
                return row(terms.get(0)) + " between " + row(terms.get(1)) + " and " + row(terms.get(2));
            }
            return row(terms.get(0)) + ">=" + row(terms.get(1)) + " and " + row(terms.get(0)) + "<="
                    + row(terms.get(2));
        } else if (condition instanceof MemberOf member) {
            return member.collection() instanceof Input
                    ? in(member.element(), List.of(member.collection()), member.at())
                    : against(member.element(), " in ", member.collection(), member.at());
        } else if (condition instanceof IsEmpty test) {
            return test.collection() instanceof Input input
                    ? t.constants.presence(input, true) + " is null"
                    : "not exists " + t.subqueries.anyRow(test.collection());
        } else if (condition instanceof Exists exists) {
            return "exists " + t.subqueries.anyRow(exists.rows());
        } else if (condition instanceof Is test) {
            return "(" + translate(test.operand()) + ") is " + test.truth();
        }
        return truth(t.expressions.scalar(condition, t.like(Boolean.class)), condition.at());
    }

    /** A boolean value as a condition. */
    String truth(Scalar value, int at) {
        BasicType type = value.type();
        if (type != null && type.javaType() != Boolean.class && type.javaType() != Object.class) {
            throw new InvalidQueryException("Expected a condition but found " + value.description() + ".", at);
        }
        if (type == null || type.javaType() == Object.class) {
            return value.sql();
        }
        return value.sql() + "=" + t.constants.stored(type, type.toStored(true)).sql();
    }

    private List<String> nullable(Expression operand) {
        if (operand instanceof Input input) {
            return List.of(t.constants.presence(input, false));
        }
        // Two idioms for an optional parameter, which may be an entity or a list.
        if (operand instanceof Cast cast && cast.operand() instanceof Input) {
            return nullable(cast.operand());
        }
        if (operand instanceof Call call
                && call.name().equals("coalesce")
                && !call.arguments().isEmpty()
                && call.arguments().stream().allMatch(Conditions::isInputOrNull)) {
            return call.arguments().stream()
                    .map(argument -> argument instanceof Input input ? t.constants.presence(input, true) : "null")
                    .toList();
        }
        Term term = t.expressions.translate(operand, null);
        List<String> columns = term instanceof Entity entity ? entity.rows().key() : term.columns();
        // A key with a null part points nowhere, whereas an embeddable is there if any part is.
        return term instanceof Entity && columns.size() > 1
                ? List.of("case when " + String.join(" is not null and ", columns) + " is not null then 1 end")
                : columns;
    }

    private static boolean isInputOrNull(Expression expression) {
        return expression instanceof Input || (expression instanceof Literal literal && literal.value() == null);
    }

    private static String allNull(List<String> columns) {
        return columns.isEmpty() ? "1=1" : String.join(" is null and ", columns) + " is null";
    }

    private static String row(Term term) {
        return Sql.row(term.columns());
    }

    private static String symbol(Operator operator) {
        return switch (operator) {
            case EQUAL -> "=";
            case NOT_EQUAL, DISTINCT_FROM -> "<>";
            case LESS -> "<";
            case LESS_OR_EQUAL -> "<=";
            case GREATER -> ">";
            case GREATER_OR_EQUAL -> ">=";
        };
    }

    private String comparison(Comparison comparison) {
        Operator operator = comparison.operator();
        int at = comparison.at();
        if (comparison.right() instanceof Quantified quantified) {
            String sql = symbol(operator) + (quantified.all() ? "all" : "any");
            if (sql.equals("=any") || sql.equals("<>all")) {
                return against(comparison.left(), quantified.all() ? " not in " : " in ", quantified.rows(), at);
            }
            return against(comparison.left(), sql, quantified.rows(), at);
        }
        if (operator != Operator.DISTINCT_FROM && comparison.right() instanceof Subquery) {
            return against(comparison.left(), symbol(operator), comparison.right(), at);
        }
        if (comparison.left() instanceof Subquery && (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)) {
            return against(comparison.right(), symbol(operator), comparison.left(), at);
        }
        List<Term> terms = t.expressions.alike(List.of(comparison.left(), comparison.right()), null);
        if (operator == Operator.EQUAL) {
            return equal(terms.get(0), terms.get(1), at);
        }
        requireComparable(terms.get(0), terms.get(1), at);
        List<String> left = terms.get(0).columns();
        List<String> right = terms.get(1).columns();
        if (operator != Operator.DISTINCT_FROM) {
            return Sql.row(left) + symbol(operator) + Sql.row(right);
        }
        StringJoiner any = new StringJoiner(" or ", "(", ")");
        for (int i = 0; i < left.size(); i++) {
            any.add(t.syntax.distinctFrom(left.get(i), right.get(i)));
        }
        return any.toString();
    }

    String equal(Term left, Term right, int at) {
        requireComparable(left, right, at);
        return Sql.allEqual(left.columns(), right.columns());
    }

    void requireComparable(Term a, Term b, int at) {
        if (!areComparable(a, b)) {
            throw new InvalidQueryException("Cannot compare " + a.description() + " with " + b.description() + ".", at);
        }
        if (a instanceof Scalar left && b instanceof Scalar right && Family.areStoredApart(left.type(), right.type())) {
            throw new InvalidQueryException(
                    "These two values of type " + left.javaType().getSimpleName() + " are stored in different ways.",
                    at);
        }
    }

    private static boolean areComparable(Term a, Term b) {
        if (a.columns().size() != b.columns().size() || a.columns().isEmpty()) {
            return false;
        }
        if (a instanceof Scalar left && b instanceof Scalar right) {
            return Family.areComparable(left.type(), right.type());
        }
        if (a instanceof Entity left && b instanceof Entity right) {
            return left.entity().root().equals(right.entity().root());
        }
        if (a instanceof Embedded left && b instanceof Embedded right) {
            return left.value().type() == right.value().type();
        }
        if (a instanceof EntityClass left && b instanceof EntityClass right) {
            return left.codes().root().equals(right.codes().root());
        }
        if (a instanceof Composite left
                && b instanceof Composite right
                && left.parts().size() == right.parts().size()) {
            for (int i = 0; i < left.parts().size(); i++) {
                if (!areComparable(left.parts().get(i), right.parts().get(i))) {
                    return false;
                }
            }
            return true;
        }
        return isUntyped(a)
                || isUntyped(b)
                || (a instanceof Composite && b instanceof Embedded)
                || (a instanceof Embedded && b instanceof Composite);
    }

    private static boolean isUntyped(Term term) {
        return term instanceof Scalar scalar && scalar.type() == null;
    }

    /** Compares an operand with the rows of a subquery or a collection. */
    private String against(Expression operand, String operator, Expression source, int at) {
        Term left = t.constants.isFlexible(operand) ? null : t.expressions.translate(operand, null);
        Subqueries.Rows rows = t.subqueries.of(source, left);
        if (left == null) {
            left = t.expressions.translate(operand, rows.term());
        }
        requireComparable(left, rows.term(), at);
        boolean many =
                Character.isLetter(operator.strip().charAt(operator.strip().length() - 1));
        return row(left)
                + operator
                + (many && rows.limited()
                        ? t.syntax.limitedRows(rows.bracketed(), t.scope.from.newAlias("limited"))
                        : rows.bracketed());
    }

    private String in(Expression operand, List<Expression> items, int at) {
        if (items.size() == 1 && t.subqueries.givesRows(items.get(0))) {
            return against(operand, " in ", items.get(0), at);
        }
        List<Input> lists = new ArrayList<>();
        List<Expression> values = new ArrayList<>(List.of(operand));
        for (Expression item : items) {
            if (item instanceof Input input
                    && (items.size() == 1
                            || (input.type() != null && Collection.class.isAssignableFrom(input.type())))) {
                lists.add(input);
            } else {
                values.add(item);
            }
        }
        List<Term> terms = t.expressions.alike(values, null);
        Term left = terms.get(0);
        List<String> alternatives = new ArrayList<>();
        if (terms.size() > 1) {
            // H2 mistakes the types in a list of rows when an index has only some of the columns.
            boolean rows = left.columns().size() > 1;
            StringJoiner list =
                    rows ? new StringJoiner(" or ", "(", ")") : new StringJoiner(",", row(left) + " in (", ")");
            for (Term term : terms.subList(1, terms.size())) {
                requireComparable(left, term, at);
                list.add(rows ? Sql.allEqual(left.columns(), term.columns()) : row(term));
            }
            alternatives.add(list.toString());
        }
        for (Input list : lists) {
            alternatives.add(t.constants.in(left, list));
        }
        return alternatives.isEmpty()
                ? "1=0"
                : alternatives.size() == 1 ? alternatives.get(0) : "(" + String.join(" or ", alternatives) + ")";
    }

    private String like(Like like) {
        Scalar text = t.like(String.class);
        Scalar operand = t.expressions.scalar(like.operand(), text, Family.TEXT);
        BasicType type = operand.type();
        boolean converted = type != null
                && type.isConverted()
                && type.javaType() == String.class
                && type.storedType() == String.class;
        String pattern = t.expressions
                .scalar(like.pattern(), converted ? operand : text, Family.TEXT)
                .sql();
        String escape = like.escape() == null ? null : t.functions.character(like.escape());
        boolean isEnumType = type != null && type.columnType().kind() == SqlType.NAMED_ENUM;
        String sql = isEnumType
                ? t.expressions
                        .cast(operand, String.class, List.of(), like.at())
                        .sql()
                : operand.sql();
        return t.syntax.like(sql, pattern, escape, like.ignoreCase());
    }
}
