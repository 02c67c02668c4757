package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.query.plan.Term.Embedded;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.EntityClass;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Case;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Negate;
import dev.thaw.internal.query.tree.Expression.Row;
import dev.thaw.internal.query.tree.Expression.When;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.sql.TypeCodes;
import dev.thaw.internal.support.Suggestions;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.SqlType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates literals and parameters. Each takes the mapping of the term that it is {@code wanted} to be like. */
final class Constants {
    private final Translation t;

    Constants(Translation t) {
        this.t = t;
    }

    /** Whether the expression's type depends on what it is compared with. */
    boolean isFlexible(Expression expression) {
        if (expression instanceof Case choice) {
            for (When branch : choice.branches()) {
                if (!isFlexible(branch.result())) {
                    return false;
                }
            }
            return choice.otherwise() == null || isFlexible(choice.otherwise());
        }
        if (expression instanceof Call call) {
            return switch (call.name()) {
                case "current_timestamp", "now" -> true;
                case "coalesce", "nullif", "type" -> call.arguments().stream().allMatch(this::isFlexible);
                default -> false;
            };
        }
        if (expression instanceof Row row) {
            return row.items().stream().anyMatch(this::isFlexible);
        }
        return expression instanceof Literal
                || expression instanceof Input
                || t.paths.isForeignName(expression)
                || (expression instanceof Negate negation && negation.operand() instanceof Literal);
    }

    /** An entity name, an enum constant or a static constant. */
    Term named(Expression path, @Nullable Term wanted) {
        String name = requireNonNull(Paths.dottedName(path));
        Word first = (Word) Paths.start(path);
        EntityMapping entity = t.context.findEntity(name);
        Class<?> wantedClass = wanted instanceof Scalar scalar ? scalar.javaType() : Object.class;
        if (entity != null && wanted instanceof EntityClass) {
            return literal(entity.type(), wanted, first.at());
        }
        if (t.paths.variable(path) != null) {
            return t.paths.single(t.paths.resolve(path), first.at());
        }
        Term result = t.scope.results.get(name);
        if (result != null) {
            return result;
        }
        int dot = name.lastIndexOf('.');
        String qualifier = name.substring(0, Math.max(dot, 0));
        boolean shortEnum = wantedClass.isEnum() && (dot < 0 || qualifier.equals(wantedClass.getSimpleName()));
        Class<?> owner = shortEnum ? wantedClass : dot < 0 ? null : t.context.findClass(qualifier);
        if (entity != null && !shortEnum) {
            return literal(entity.type(), wanted, first.at());
        }
        if (owner != null) {
            return literal(constant(owner, name.substring(dot + 1), path.at()), wanted, first.at());
        }
        if (name.equalsIgnoreCase("sysdate")) {
            return t.functions.call(Call.of("current_timestamp"), wanted);
        }
        if (wanted instanceof EntityClass) {
            t.context.entity(name, first.at());
        }
        throw t.paths.unknown(first);
    }

    private static @Nullable Object constant(Class<?> owner, String name, int at) {
        List<String> names = new ArrayList<>();
        for (Field field : owner.getFields()) {
            if (Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers())) {
                if (field.getName().equals(name)) {
                    try {
                        field.trySetAccessible();
                        return field.get(null);
                    } catch (IllegalAccessException e) {
                        throw new InvalidQueryException(
                                "The constant '" + name + "' of " + owner.getName() + " is not accessible.", at);
                    }
                }
                names.add(field.getName());
            }
        }
        throw new InvalidQueryException(
                owner.getSimpleName() + " has no constant '" + name + "'." + Suggestions.didYouMean(name, names), at);
    }

    Term literal(@Nullable Object value, @Nullable Term wanted, int at) {
        if (value == null) {
            return wanted == null || wanted instanceof Scalar
                    ? Term.NULL
                    : t.paths.like(wanted, Stream.generate(() -> "null").iterator());
        }
        if (value instanceof Class<?> type && t.context.mappings().find(type) != null) {
            EntityMapping entity = t.context.mappings().entity(type);
            TypeCodes codes = wanted instanceof EntityClass other
                    ? other.codes()
                    : new TypeCodes(t.context.mappings(), t.context.dialect(), entity);
            return new EntityClass(codes.literal(entity), codes);
        }
        BasicType type = wanted instanceof Scalar scalar ? scalar.type() : null;
        Scalar mapped = type == null ? null : mapped(value, type, at);
        if (mapped != null) {
            return mapped;
        }
        BasicType own = t.context.types().forJavaType(value.getClass());
        if (own == null) {
            throw new InvalidQueryException("A " + value.getClass().getName() + " cannot be a literal here.", at);
        }
        return stored(own, own.toStored(value));
    }

    /** Null if the literal is better off in its own type. */
    private @Nullable Scalar mapped(Object value, BasicType type, int at) {
        Class<?> target = type.javaType();
        if (value instanceof String text && !target.isInstance(value)) {
            if (target.isEnum()
                    && !(type.isConverted() && type.storedType() == String.class && !isConstant(target, text))) {
                return stored(type, type.toStored(constant(target, text, at)));
            }
            if (target == UUID.class) {
                return stored(type, type.toStored(uuid(text, at)));
            }
            if (Family.TIME.has(type) && !type.isConverted()) {
                if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
                    throw new InvalidQueryException("This is not a date or time.", at);
                }
                return new Scalar(stored(t.type(String.class), text).sql(), type);
            }
        }
        if ((value instanceof Number && !type.isConverted()) || target == Object.class) {
            return null;
        }
        Object given =
                value instanceof LocalDateTime time && Coercions.isZoned(target) ? Timestamp.valueOf(time) : value;
        Object coerced = Coercions.coerce(given, type, true);
        return target.isInstance(coerced) && !(coerced instanceof Character && !type.isConverted())
                ? stored(type, type.toStored(coerced))
                : null;
    }

    private static boolean isConstant(Class<?> type, String name) {
        return Arrays.stream(type.getEnumConstants())
                .anyMatch(constant -> ((Enum<?>) constant).name().equals(name));
    }

    private static UUID uuid(String text, int at) {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidQueryException("This is not a UUID.", at);
        }
    }

    /** A value is written into the SQL only if it needs no escaping on any database, in any mode. Else it is bound. */
    Scalar stored(BasicType type, @Nullable Object stored) {
        SqlType kind = type.columnType().kind();
        boolean inline = stored == null
                || stored instanceof Boolean
                || (stored instanceof Number number && Double.isFinite(number.doubleValue()))
                || stored instanceof LocalDate
                || stored instanceof LocalTime
                || stored instanceof LocalDateTime
                || (stored instanceof String text && kind.isText() && kind != SqlType.CLOB && isPlain(text));
        if (!inline) {
            return new Scalar(
                    t.slots.marker(Arrays.asList(type, stored), new Slot.Derived(type, arguments -> stored)), type);
        }
        String sql = t.context.dialect().literal(stored);
        return new Scalar(sql.startsWith("-") ? "(" + sql + ")" : sql, type);
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || "'\"\\?{}".indexOf(c) >= 0) {
                return false;
            }
        }
        return true;
    }

    Term parameter(Input input, @Nullable Term wanted) {
        ParameterUse use = t.slots.parameter(input.key());
        Encoding encoding = wanted == null ? null : encoding(wanted, input.at());
        if (wanted == null || encoding == null) {
            return loose(input, use);
        }
        encoding = use.expect(encoding, false);
        List<String> markers = new ArrayList<>();
        for (int part = 0; part < encoding.types().size(); part++) {
            markers.add(marker(use, encoding, part));
        }
        return wanted instanceof Scalar scalar
                ? new Scalar(markers.get(0), scalar.type())
                : t.paths.like(wanted, markers.iterator());
    }

    private String marker(ParameterUse use, Encoding encoding, int part) {
        return t.slots.marker(
                use.index() + "/" + use.numberOf(encoding) + "/" + part,
                new Slot.Argument(use.index(), encoding, part));
    }

    /** The condition that the operand is in the list that the parameter holds. */
    String in(Term operand, Input input) {
        ParameterUse use = t.slots.parameter(input.key());
        Encoding encoding = encoding(operand, input.at());
        encoding = use.expect(encoding != null ? encoding : new Encoding.Any(t.context), true);
        String sql = Sql.row(operand.columns());
        Slot list = new Slot.InList(t.slots.template(sql, t.context), use.index(), encoding);
        return Slots.showing(t.slots.marker(sql + " in " + use.index(), list), sql);
    }

    /** SQL that is one or null. That is all a null test needs, whatever the parameter's type. */
    String presence(Input input, boolean emptyIsNull) {
        int index = t.slots.parameter(input.key()).index();
        String marker = t.slots.marker(index + "?" + emptyIsNull, new Slot.Derived(t.type(Integer.class), arguments -> {
            Object value = arguments.values()[index];
            return value == null || (emptyIsNull && value instanceof Collection<?> values && values.isEmpty())
                    ? null
                    : 1;
        }));
        return t.syntax.typedParameter(marker, Integer.class, List.of());
    }

    private @Nullable Encoding encoding(Term wanted, int at) {
        if (wanted instanceof Scalar scalar) {
            return scalar.type() == null || scalar.javaType() == Object.class
                    ? null
                    : new Encoding.Basic(scalar.type(), t.context);
        }
        if (wanted instanceof Entity entity) {
            return new Encoding.EntityId(entity.entity(), t.context.model());
        }
        if (wanted instanceof Embedded embedded) {
            return new Encoding.Embeddable(embedded.value(), t.context.model());
        }
        if (wanted instanceof EntityClass type) {
            return new Encoding.TypeCode(type.codes(), t.context);
        }
        throw new InvalidQueryException("A parameter cannot stand for " + wanted.description() + ".", at);
    }

    /** Nothing around the parameter has a type, so its declaration or else its value decides, and the SQL says so. */
    private Term loose(Input input, ParameterUse use) {
        Class<?> declared = input.type() == null ? Object.class : JavaTypes.boxed(input.type());
        BasicType known = declared == Object.class ? null : t.context.types().forJavaType(declared);
        if (known != null && declared != BigDecimal.class) {
            return new Scalar(typed((Scalar) parameter(input, new Scalar("", known)), List.of()), known);
        }
        use.markLoose();
        List<Variant.Shape> shapes = t.variant.shapes();
        Variant.Shape shape = shapes.isEmpty() ? Variant.Shape.NULL : shapes.get(use.index());
        if (shape.type() == Void.class) {
            return known == null ? Term.NULL : new Scalar("null", known);
        }
        BasicType type = t.context.types().forJavaType(shape.type());
        if (type == null) {
            throw new InvalidQueryException(
                    "Nothing here tells how to bind a " + shape.type().getName() + ". Compare the parameter "
                            + input.key() + " with an attribute.",
                    input.at());
        }
        return new Scalar(typed((Scalar) parameter(input, new Scalar("", type)), shape.size()), type, known == null);
    }

    /** The SQL, with a cast if it is a bare placeholder, which some databases cannot type by themselves. */
    String typed(Scalar scalar, List<Integer> size) {
        String sql = scalar.sql();
        BasicType type = scalar.type();
        if (!Slots.isBare(sql) || type == null) {
            return sql;
        }
        SqlType kind = type.columnType().kind();
        if (kind == SqlType.NAMED_ENUM
                || kind == SqlType.JSON
                || kind == SqlType.CLOB
                || kind == SqlType.BLOB
                || (type.storedType() == UUID.class && kind != SqlType.UUID)) {
            return sql;
        }
        boolean unsized = type.storedType() == BigDecimal.class && size.isEmpty();
        return t.syntax.typedParameter(sql, type.storedType(), unsized ? List.of(80, 30) : size);
    }
}
