package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.EntityClass;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.DatabaseCall;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Trim;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Translates calls of the functions that are no aggregates. A name that is not known here is left to the database. */
final class Functions {
    private static final List<String> CLAUSE_WORDS =
            List.of("select", "from", "where", "in", "join", "union", "with", "table", "into");

    private final Translation t;

    Functions(Translation t) {
        this.t = t;
    }

    Term call(Call call, @Nullable Term wanted) {
        Term known = known(call, wanted);
        return known != null ? known : unknown(call.name(), call.distinct(), call.arguments(), null, call.at());
    }

    private @Nullable Term known(Call call, @Nullable Term wanted) {
        Term term = t.aggregates.call(call);
        if (term == null) {
            term = text(call);
        }
        if (term == null) {
            term = number(call);
        }
        if (term == null) {
            term = t.timeFunctions.call(call, wanted);
        }
        return term != null ? term : structure(call, wanted);
    }

    /** Means the database's function, so a name of ours counts only where it is used as ours would be. */
    Term databaseCall(DatabaseCall call) {
        BasicType type = call.type() == null || call.type() == Object.class
                ? null
                : t.context.types().forJavaType(JavaTypes.boxed(call.type()));
        String name = call.name().toLowerCase(Locale.ROOT);
        boolean ours = switch (name) {
            case "key",
                    "value",
                    "index",
                    "entry",
                    "type",
                    "id",
                    "version",
                    "size",
                    "fk",
                    "any",
                    "log",
                    "trunc",
                    "truncate",
                    "format" -> false;
            case "week", "date", "time" -> call.arguments().size() == 1;
            default -> true;
        };
        Term known = ours ? known(new Call(name, call.arguments(), false, call.at()), null) : null;
        if (known instanceof Scalar scalar && type != null && !type.javaType().isAssignableFrom(scalar.javaType())) {
            return new Scalar(scalar.sql(), type);
        }
        return known != null ? known : unknown(call.name(), false, call.arguments(), type, call.at());
    }

    private Scalar unknown(
            String name, boolean distinct, List<Expression> arguments, @Nullable BasicType type, int at) {
        for (String part : name.split("\\.", -1)) {
            if (part.isEmpty()
                    || !Character.isUnicodeIdentifierStart(part.charAt(0) == '_' ? 'a' : part.charAt(0))
                    || !part.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '$')) {
                throw new InvalidQueryException(
                        "A function's name is made of letters, digits and underscores, with a dot after its schema.",
                        at);
            }
        }
        if (CLAUSE_WORDS.contains(name.toLowerCase(Locale.ROOT))) {
            throw new InvalidQueryException("A function's name cannot be the keyword '" + name + "'.", at);
        }
        List<String> sql = new ArrayList<>();
        for (Expression argument : arguments) {
            sql.addAll(t.expressions.translate(argument, null).columns());
        }
        return new Scalar(name + "(" + (distinct ? "distinct " : "") + String.join(",", sql) + ")", type);
    }

    static List<Expression> arguments(Call call, int fewest, int most) {
        int count = call.arguments().size();
        if (count < fewest || count > most) {
            String expected = fewest == most
                    ? String.valueOf(most)
                    : most == Integer.MAX_VALUE ? fewest + " or more" : fewest + " to " + most;
            throw new InvalidQueryException(
                    call.name() + " takes " + expected + (most == 1 ? " argument" : " arguments") + ", not " + count
                            + ".",
                    call.at());
        }
        return call.arguments();
    }

    static Expression only(Call call) {
        return arguments(call, 1, 1).get(0);
    }

    /** The signature has a letter for each argument: {@code s} for text, {@code i} for an integer, {@code n} for a number. */
    private Scalar standard(Call call, String name, String signature, int optional, Class<?> result) {
        List<String> sql = new ArrayList<>();
        for (Expression argument : arguments(call, signature.length() - optional, signature.length())) {
            sql.add(
                    switch (signature.charAt(sql.size())) {
                        case 's' -> string(argument);
                        case 'i' -> integer(argument);
                        default ->
                            t.expressions.scalar(argument, null, Family.NUMBER).sql();
                    });
        }
        return t.scalar(t.syntax.function(name, sql), result);
    }

    private String string(Expression argument) {
        Scalar text = t.expressions.scalar(argument, t.like(String.class), Family.TEXT);
        return text.type() != null && text.type().columnType().kind() == SqlType.NAMED_ENUM
                ? asString(text, argument.at())
                : text.sql();
    }

    private String integer(Expression argument) {
        Scalar number = t.expressions.scalar(argument, t.like(Integer.class), Family.NUMBER);
        return number.type() == null || number.javaType() == Integer.class
                ? t.constants.typed(number, List.of())
                : t.expressions
                        .cast(number, Integer.class, List.of(), argument.at())
                        .sql();
    }

    private String asString(Scalar value, int at) {
        BasicType type = value.type();
        boolean isText = type == null
                || (type.columnType().kind().isText() && type.columnType().kind() != SqlType.NAMED_ENUM);
        return isText
                ? value.sql()
                : t.expressions.cast(value, String.class, List.of(), at).sql();
    }

    /** The escape character of {@code LIKE}, or the character of {@code TRIM}. */
    String character(Expression expression) {
        if (expression instanceof Literal literal
                && literal.value() instanceof String text
                && text.codePointCount(0, text.length()) != 1) {
            throw new InvalidQueryException("Expected a single character.", literal.at());
        }
        return t.expressions
                .scalar(expression, t.like(expression instanceof Input ? Character.class : String.class), Family.TEXT)
                .sql();
    }

    Scalar trim(Trim trim) {
        String character = trim.character() == null ? "" : character(trim.character()) + " ";
        return t.scalar(
                "trim(" + trim.side().name().toLowerCase(Locale.ROOT) + " " + character + "from "
                        + string(trim.operand()) + ")",
                String.class);
    }

    private @Nullable Scalar text(Call call) {
        String name = call.name();
        return switch (name) {
            case "lower", "upper" -> standard(call, name, "s", 0, String.class);
            case "substring", "substr" -> standard(call, "substring", "sii", 1, String.class);
            case "left", "right", "repeat" -> standard(call, name, "si", 0, String.class);
            case "replace" -> standard(call, name, "sss", 0, String.class);
            case "length", "char_length", "character_length" -> length(call);
            case "locate" -> standard(call, name, "ssi", 1, Integer.class);
            case "ascii", "bit_length", "octet_length" ->
                new Scalar(
                        unknown(name, false, List.of(only(call)), null, call.at())
                                .sql(),
                        t.type(Integer.class));
            case "chr" -> standard(call, name, "i", 0, Character.class);
            case "lpad", "rpad" ->
                call.arguments().size() == 2
                        ? text(Call.of(
                                name, call.arguments().get(0), call.arguments().get(1), new Literal(" ", call.at())))
                        : standard(call, name, "sis", 0, String.class);
            case "str" ->
                t.expressions.cast(t.expressions.scalar(only(call), null), String.class, List.of(), call.at());
            case "concat" -> concat(call);
            default -> null;
        };
    }

    private Scalar length(Call call) {
        Scalar operand = t.expressions.scalar(only(call), t.like(String.class));
        boolean binary =
                operand.type() != null && operand.type().columnType().kind().isBinary();
        return binary
                ? t.scalar("octet_length(" + operand.sql() + ")", Integer.class)
                : t.scalar(t.syntax.function("length", List.of(asString(operand, call.at()))), Integer.class);
    }

    private Scalar concat(Call call) {
        List<String> sql = new ArrayList<>();
        for (Expression argument : arguments(call, 1, Integer.MAX_VALUE)) {
            Scalar part = t.expressions.scalar(argument, null);
            sql.add(
                    part.isNull()
                            ? t.expressions
                                    .cast(part, String.class, List.of(), call.at())
                                    .sql()
                            : asString(part, argument.at()));
        }
        return t.scalar(t.syntax.function("concat", sql), String.class);
    }

    private @Nullable Scalar number(Call call) {
        String name = call.name();
        return switch (name) {
            case "abs", "floor", "ceiling", "ceil" -> sameType(call, name.equals("ceil") ? "ceiling" : name, 1);
            case "round" -> sameType(call, name, 2);
            case "trunc", "truncate" ->
                call.arguments().size() == 2 && call.arguments().get(1) instanceof Word
                        ? null
                        : sameType(call, "truncate", 2);
            case "sign" ->
                t.expressions.cast(standard(call, name, "n", 0, Integer.class), Integer.class, List.of(), call.at());
            case "sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "degrees", "radians" ->
                standard(call, name, "n", 0, Double.class);
            case "power", "pow" -> standard(call, "power", "nn", 0, Double.class);
            case "atan2", "log" -> standard(call, name, "nn", name.equals("log") ? 1 : 0, Double.class);
            case "pi" -> standard(call, name, "", 0, Double.class);
            case "rand", "random" -> standard(call, "rand", "i", 1, Double.class);
            case "mod" -> mod(call);
            default -> null;
        };
    }

    private Scalar sameType(Call call, String name, int mostArguments) {
        List<Expression> arguments = arguments(call, 1, mostArguments);
        Scalar operand = t.expressions.scalar(arguments.get(0), null, Family.NUMBER);
        BasicType type = operand.type() == null ? null : t.type(Family.numberClass(operand.type()));
        boolean whole = type != null && Family.isWhole(type.javaType());
        if (whole && arguments.size() == 1 && !name.equals("abs")) {
            // Some databases would turn it into a fraction.
            return new Scalar(operand.sql(), type, operand.weak());
        }
        List<String> sql =
                arguments.size() == 1 ? List.of(operand.sql()) : List.of(operand.sql(), integer(arguments.get(1)));
        return new Scalar(t.syntax.function(name, sql), type, operand.weak());
    }

    private Scalar mod(Call call) {
        List<String> sql = new ArrayList<>();
        Class<?> result = Integer.class;
        for (Expression argument : arguments(call, 2, 2)) {
            Scalar operand = t.expressions.scalar(argument, null, Family.NUMBER);
            sql.add(operand.sql());
            if (operand.type() != null && !Family.isWhole(Family.numberClass(operand.type()))) {
                result = Family.promote(result, Family.numberClass(operand.type()));
            }
        }
        return new Scalar(t.syntax.function("mod", sql), t.type(result), true);
    }

    /** The functions that are about entities and collections, or that choose among their arguments. */
    private @Nullable Term structure(Call call, @Nullable Term wanted) {
        String name = call.name();
        return switch (name) {
            case "coalesce", "ifnull", "nvl" ->
                t.expressions.oneOf(
                        arguments(call, 1, Integer.MAX_VALUE),
                        wanted,
                        call.at(),
                        values -> values.size() == 1 ? values.get(0) : QuerySyntax.call("coalesce", values));
            case "nullif", "least", "greatest" ->
                t.expressions.oneOf(
                        arguments(call, 2, name.equals("nullif") ? 2 : Integer.MAX_VALUE),
                        wanted,
                        call.at(),
                        values -> QuerySyntax.call(name, values));
            case "size" -> t.scalar(t.subqueries.size(only(call)), Integer.class);
            case "maxelement", "minelement", "maxindex", "minindex" ->
                t.subqueries.extreme(name.substring(0, 3), only(call), name.endsWith("index"));
            case "value", "values", "element", "elements" ->
                t.paths.joinedCollection(only(call)).term();
            case "key", "keys", "index", "indices" -> index(t.paths.joinedCollection(only(call)), call);
            case "entry" -> {
                Scope.Variable map = t.paths.joinedCollection(only(call));
                yield new Composite(Composite.Form.ENTRY, List.of(index(map, call), map.term()), List.of());
            }
            case "type" ->
                only(call) instanceof Input input && wanted instanceof EntityClass
                        ? t.constants.parameter(input, wanted)
                        : t.paths.type(entity(call));
            case "id", "fk" -> t.paths.id(entity(call));
            case "version" -> call.arguments().isEmpty() ? null : version(entity(call), call.at());
            default -> null;
        };
    }

    private Term index(Scope.Variable collection, Call call) {
        return t.paths.index(requireNonNull(collection.collection()), collection.term(), call.at());
    }

    private Entity entity(Call call) {
        Term term = t.expressions.translate(only(call), null);
        if (!(term instanceof Entity entity)) {
            throw new InvalidQueryException(
                    call.name() + " takes an entity, not " + term.description() + ".", call.at());
        }
        return entity;
    }

    private Term version(Entity entity, int at) {
        Attribute version = entity.entity().version();
        if (version == null) {
            throw new InvalidQueryException(entity.entity() + " has no version attribute.", at);
        }
        return t.paths.attribute(entity, version);
    }
}
