package dev.thaw.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anything that has a value. A {@link Condition} is an expression too, and a boolean expression is a condition. */
public sealed interface Expression
        permits Condition,
                Expression.Word,
                Expression.Get,
                Expression.Treat,
                Expression.Subscript,
                Expression.Literal,
                Expression.Input,
                Expression.Arithmetic,
                Expression.Negate,
                Expression.Call,
                Expression.DatabaseCall,
                Expression.Windowed,
                Expression.Case,
                Expression.Cast,
                Expression.As,
                Expression.Extract,
                Expression.Trim,
                Expression.Subquery,
                Expression.Quantified,
                Expression.Row,
                Expression.Star {
    int NOWHERE = -1;

    /** Where errors about this expression point. */
    default int at() {
        return NOWHERE;
    }

    /** An alias or, in text, also an unqualified attribute, an entity name or the start of a class name. */
    record Word(String text, int at) implements Expression {}

    /** An attribute of an entity or an embeddable. */
    record Get(Expression base, String name, int at) implements Expression {}

    /** A path seen as a subtype, given by entity name or class name. */
    record Treat(Expression path, String entity, int at) implements Expression {}

    /** An element of an ordered list or a map. */
    record Subscript(Expression collection, Expression index, int at) implements Expression {}

    /**
     * A constant, which is part of the plan: text, a number, a boolean, a date or time, an enum constant or an entity
     * class. Values that vary between executions are {@link Input}s.
     */
    record Literal(@Nullable Object value, int at) implements Expression {}

    /**
     * A parameter. In an {@link Condition.In} list it may stand for a collection.
     *
     * @param type the class that the application declared, or that of a Criteria value
     */
    record Input(ParameterKey key, @Nullable Class<?> type, int at) implements Expression {}

    /** The operator is one of {@code + - * /}. */
    record Arithmetic(char operator, Expression left, Expression right, int at) implements Expression {}

    record Negate(Expression operand, int at) implements Expression {}

    /**
     * A function of the query language by its lower-case name, with the arguments in JPQL's order. That includes the
     * aggregates, {@code concat}, {@code coalesce}, {@code nullif}, {@code size}, {@code index}, {@code key},
     * {@code value}, {@code entry}, {@code type}, {@code id}, {@code version}, {@code current_date},
     * {@code current_time}, {@code current_timestamp}, {@code local_date}, {@code local_time} and
     * {@code local_datetime}. Any other name is left to the database.
     */
    record Call(String name, List<Expression> arguments, boolean distinct, int at) implements Expression {
        /** The functions that give the elements or the indexes of a collection. */
        public static final List<String> COLLECTION_VIEWS = List.of("elements", "values", "indices", "keys");

        public static Call of(String name, Expression... arguments) {
            return new Call(name, List.of(arguments), false, NOWHERE);
        }
    }

    /** {@code FUNCTION(name, ...)}. The translator refuses a name that is more than an identifier. */
    record DatabaseCall(
            String name,
            List<Expression> arguments,
            @Nullable Class<?> type,
            int at) implements Expression {}

    /** An aggregate or window function with its {@code WITHIN GROUP}, {@code FILTER} and {@code OVER} clauses. */
    record Windowed(
            Expression function,
            List<Sort> withinGroup,
            @Nullable Expression filter,
            @Nullable Window over,
            int at) implements Expression {}

    /** The frame is SQL made of keywords and integers alone, or empty. */
    record Window(List<Expression> partition, List<Sort> order, String frame) {}

    /** Without an operand, the tests are conditions. */
    record Case(
            @Nullable Expression operand,
            List<When> branches,
            @Nullable Expression otherwise,
            int at) implements Expression {}

    record When(Expression test, Expression result) {}

    /** A conversion by the database. The size is empty, a length, or a precision and a scale. */
    record Cast(Expression operand, Class<?> type, List<Integer> size, int at) implements Expression {}

    /** Criteria's {@code as}, {@code toLong} and the like, and a typed null: the same SQL, read as another class. */
    record As(Expression operand, Class<?> type) implements Expression {}

    /** The field is in lower case: {@code year}, {@code quarter}, {@code second}, {@code date} and so on. */
    record Extract(String field, Expression operand, int at) implements Expression {}

    record Trim(Side side, @Nullable Expression character, Expression operand, int at) implements Expression {
        public enum Side {
            LEADING,
            TRAILING,
            BOTH
        }
    }

    record Subquery(Statement.Retrieval query, int at) implements Expression {}

    /** {@code ALL}, or else {@code ANY}, on the right of a comparison. */
    record Quantified(boolean all, Expression rows, int at) implements Expression {}

    /** Several values that are compared as one. */
    record Row(List<Expression> items, int at) implements Expression {}

    /** The argument of {@code count(*)}. */
    record Star(int at) implements Expression {}
}
