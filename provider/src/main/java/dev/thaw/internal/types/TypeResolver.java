package dev.thaw.internal.types;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.types.Storage.Typing;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.EnumType;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Chooses the {@link BasicType} for a Java type, in the form that Hibernate stores it on this database. */
public final class TypeResolver {
    private static final int DEFAULT_PRECISION = 38;
    private static final int DEFAULT_SCALE = 2;
    private static final BigDecimal NANOS_PER_SECOND = BigDecimal.valueOf(1_000_000_000);

    private final Storage storage;
    private final ClassLoader loader;
    private final TimeResolver times;
    private final @Nullable SqlType booleanKind;
    private final @Nullable SqlType uuidKind;
    private final @Nullable SqlType durationKind;
    private final Map<Class<?>, BasicType> defaults = new ConcurrentHashMap<>();
    private @Nullable Jackson jackson;

    public TypeResolver(Storage storage, Settings settings, ClassLoader loader) {
        this.storage = storage;
        this.loader = loader;
        this.times = new TimeResolver(storage, settings);
        this.booleanKind = JdbcCodes.preferred(settings, "hibernate.type.preferred_boolean_jdbc_type");
        this.uuidKind = JdbcCodes.preferred(settings, "hibernate.type.preferred_uuid_jdbc_type");
        this.durationKind = JdbcCodes.preferred(settings, "hibernate.type.preferred_duration_jdbc_type");
    }

    /**
     * The type of a mapped attribute. A class with no other form is serialized.
     *
     * @throws IllegalArgumentException with the reason and the remedy, worded to follow the attribute's name
     */
    public BasicType resolve(TypeRequest request) {
        Class<?> type = request.javaType;
        if (request.converter != null) {
            Type target = JavaTypes.arguments(request.converter.getClass(), AttributeConverter.class)
                    .get(1);
            BasicType base = resolve(request.holding(JavaTypes.erased(target)).genericType(target));
            return new ConvertedType(type, base, request.converter);
        }
        SqlType kind = request.jdbcTypeCode == null ? null : JdbcCodes.kindOf(request.jdbcTypeCode, request);
        BasicType found = kind == SqlType.JSON ? json(request) : builtIn(request, kind);
        if (found == null && !request.lob && (kind == null || kind == SqlType.ARRAY)) {
            found = array(request);
        }
        if (found == null && (Serializable.class.isAssignableFrom(type) || (request.lob && type.isInterface()))) {
            found = new SerializedType(type, bytes(request, kind), loader);
        }
        if (found == null) {
            throw new IllegalArgumentException(
                    type.getName() + " cannot be stored in a column. Make it an entity or an"
                            + " embeddable, give it an AttributeConverter, make it Serializable, or mark the attribute @Transient");
        }
        if (kind != null && !fits(found.columnType().kind(), kind)) {
            throw new IllegalArgumentException(
                    "a " + type.getSimpleName() + " cannot be stored as " + kind + ". Use an AttributeConverter");
        }
        return found;
    }

    private static boolean fits(SqlType made, SqlType asked) {
        return made == asked
                || (made.isText() && asked.isText())
                || (made.isBinary() && (asked.isBinary() || asked == SqlType.UUID || asked == SqlType.INET))
                || (made == SqlType.TIME && asked == SqlType.TIME_WITH_ZONE);
    }

    /** The type of a query result or an untyped parameter. Null for a class that would have to be serialized. */
    public @Nullable BasicType forJavaType(Class<?> javaType) {
        BasicType found = defaults.get(javaType);
        if (found == null) {
            TypeRequest request = new TypeRequest(declaredClass(javaType));
            request.standsAlone = true;
            found = javaType == Object.class ? new TextTypes.ObjectType() : builtIn(request, null);
            if (found == null && javaType.isArray()) {
                found = array(request);
            }
            if (found != null) {
                defaults.put(javaType, found);
            }
        }
        return found;
    }

    /** As {@link #forJavaType}, for a class that is known to have a type. */
    public BasicType of(Class<?> javaType) {
        BasicType found = forJavaType(javaType);
        if (found == null) {
            throw new IllegalArgumentException(javaType.getName() + " is not a basic type");
        }
        return found;
    }

    /** The class that an attribute would be declared as, given the class of its value. */
    private static Class<?> declaredClass(Class<?> type) {
        if (type.getSuperclass() != null && type.getSuperclass().isEnum()) {
            return type.getSuperclass();
        }
        if (type.isPrimitive()
                || type == String.class
                || type == ZoneOffset.class
                || Number.class.isAssignableFrom(type)) {
            return type;
        }
        for (Class<?> general :
                List.of(ZoneId.class, TimeZone.class, Calendar.class, InetAddress.class, Blob.class, Clob.class)) {
            if (general.isAssignableFrom(type)) {
                return general;
            }
        }
        return type;
    }

    /** The type of a column in the result of native SQL. */
    public BasicType forJdbc(ResultSetMetaData columns, int index) throws SQLException {
        Class<?> type = NativeColumns.javaType(columns, index);
        return type == OffsetTime.class
                ? new TimeTypes.OffsetType(type, ColumnType.of(SqlType.TIME_WITH_ZONE))
                : of(type);
    }

    private @Nullable BasicType builtIn(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        if (type == String.class) {
            return text(request, kind);
        }
        if (Number.class.isAssignableFrom(type) && JavaTypes.isImmutable(type)) {
            return number(request, kind);
        }
        if (type == Boolean.class) {
            return flag(request, kind == null ? booleanKind : kind);
        }
        if (type.isEnum()) {
            return enumerated(request, kind);
        }
        if (type == byte[].class) {
            return bytes(request, kind);
        }
        if (type == UUID.class) {
            return uuid(kind == null ? uuidKind : kind, request);
        }
        BasicType time = times.resolve(request, kind);
        return time != null ? time : uncommon(request, kind);
    }

    private @Nullable BasicType uncommon(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        if (type == Year.class) {
            return new MappedType<>(
                    Year.class, Integer.class, number(request.holding(Integer.class), kind), Year::getValue, Year::of);
        }
        if (type == Duration.class) {
            return duration(request, kind == null ? durationKind : kind);
        }
        if (kind == SqlType.ARRAY) {
            return null;
        }
        if (type == InetAddress.class && storage.typing() == Typing.INFERRED) {
            return TextForms.of(
                    InetAddress.class, text(request, SqlType.INET), InetAddress::getHostAddress, TextForms::address);
        }
        if (type == Byte[].class || type == Blob.class || type == InetAddress.class) {
            request.defaultLength(type == InetAddress.class ? 19 : TypeRequest.DEFAULT_LENGTH);
            return TextForms.overBytes(bytes(request, type == Blob.class && kind == null ? SqlType.BLOB : kind), type);
        }
        int length = type == URI.class && kind != null && kind.isText()
                ? TypeRequest.DEFAULT_LENGTH
                : TextForms.lengthOf(type);
        if (length == 0) {
            return null;
        }
        SqlType natural =
                type == Character.class ? SqlType.CHAR : Clob.class.isAssignableFrom(type) ? SqlType.CLOB : null;
        return TextForms.over(text(request.defaultLength(length), kind == null ? natural : kind), type, loader);
    }

    private BasicType text(TypeRequest request, @Nullable SqlType kind) {
        if (kind == SqlType.CLOB || (kind == null && request.lob)) {
            ColumnType column = ColumnType.text(SqlType.CLOB, request.defaultLength(ColumnType.UNBOUNDED));
            return storage.typing() == Typing.INFERRED
                    ? new LargeObjects.Text(column)
                    : new TextTypes.StringType(column);
        }
        if ((kind == SqlType.INET || kind == SqlType.UUID) && storage.typing() == Typing.INFERRED) {
            return new TextTypes.ParsedTextType(ColumnType.of(kind), Typing.INFERRED);
        }
        return new TextTypes.StringType(ColumnType.text(kind == SqlType.CHAR ? kind : SqlType.VARCHAR, request));
    }

    private BasicType bytes(TypeRequest request, @Nullable SqlType kind) {
        if (kind == SqlType.BLOB || (kind == null && request.lob)) {
            ColumnType column = ColumnType.of(SqlType.BLOB, request.defaultLength(ColumnType.UNBOUNDED).length);
            return storage.typing() == Typing.INFERRED && !request.definition.startsWith("bytea")
                    ? new LargeObjects.Bytes(column)
                    : new TextTypes.BytesType(column);
        }
        return new TextTypes.BytesType(
                ColumnType.of(kind == SqlType.BINARY ? kind : SqlType.VARBINARY, request.length));
    }

    private BasicType number(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        if (kind != null && kind.isText()) {
            return numberAsText(
                    type.asSubclass(Number.class),
                    text(request.defaultLength(type == Long.class ? 20 : TypeRequest.DEFAULT_LENGTH), kind));
        }
        ColumnType column = numberColumn(request, kind != null && kind.isNumeric() ? kind : naturalKind(type));
        if (type == Long.class) {
            return new NumberTypes.LongType(column);
        }
        if (type == Integer.class) {
            return new NumberTypes.IntegerType(column);
        }
        if (type == BigDecimal.class) {
            return new NumberTypes.DecimalType(column);
        }
        if (type == Double.class) {
            return new NumberTypes.DoubleType(column);
        }
        return type == Float.class ? new NumberTypes.FloatType(column) : new NumberTypes.WholeType(type, column);
    }

    private static <N extends Number> BasicType numberAsText(Class<N> type, BasicType text) {
        return TextForms.of(
                type, text, Object::toString, value -> type.cast(Numbers.convert(new BigDecimal(value.strip()), type)));
    }

    private static SqlType naturalKind(Class<?> type) {
        return switch (type.getSimpleName()) {
            case "Byte" -> SqlType.TINYINT;
            case "Short" -> SqlType.SMALLINT;
            case "Integer" -> SqlType.INTEGER;
            case "Long" -> SqlType.BIGINT;
            case "Float" -> SqlType.REAL;
            case "Double" -> SqlType.DOUBLE;
            default -> SqlType.DECIMAL;
        };
    }

    private static ColumnType numberColumn(TypeRequest request, SqlType kind) {
        if (kind != SqlType.DECIMAL) {
            return ColumnType.of(kind, kind.isIntegral() ? 0 : request.precision);
        }
        if (request.precision > 0) {
            return ColumnType.decimal(request.precision, request.scale);
        }
        boolean whole = request.javaType == BigInteger.class
                || naturalKind(request.javaType).isIntegral();
        return ColumnType.decimal(DEFAULT_PRECISION, whole ? 0 : Math.max(request.scale, DEFAULT_SCALE));
    }

    private BasicType flag(TypeRequest request, @Nullable SqlType kind) {
        if (kind != null && kind.isNumeric()) {
            BasicType number = number(request.holding(Integer.class), kind);
            return new MappedType<>(Boolean.class, Integer.class, number, value -> value ? 1 : 0, value -> value != 0);
        }
        if (kind != null && kind.isText()) {
            BasicType text = text(request.defaultLength(1), kind);
            return TextForms.of(Boolean.class, text, value -> value ? "Y" : "N", NumberTypes::isTrue);
        }
        return new NumberTypes.BooleanType();
    }

    private BasicType uuid(@Nullable SqlType kind, TypeRequest request) {
        ColumnType column;
        if (kind != null && kind.isText()) {
            column = ColumnType.of(kind, request.defaultLength(36).length);
        } else if (kind == null
                && (request.definition.startsWith("char") || request.definition.startsWith("varchar"))) {
            column = ColumnType.of(SqlType.VARCHAR, 36);
        } else if (kind != null && kind.isBinary()) {
            column = ColumnType.of(kind, 16);
        } else if (request.definition.startsWith("binary")
                || request.definition.startsWith("varbinary")
                || !storage.nativeUuid()) {
            column = ColumnType.of(SqlType.BINARY, 16);
        } else {
            column = ColumnType.of(SqlType.UUID);
        }
        boolean typed = request.standsAlone && storage.typing() == Typing.INFERRED;
        return new TextTypes.UuidType(column, typed ? Typing.OBJECTS : storage.typing());
    }

    private BasicType duration(TypeRequest request, @Nullable SqlType kind) {
        TypeRequest nanos = request.holding(BigDecimal.class)
                .precision(request.precision > 0 ? request.precision : 21)
                .scale(0);
        return new MappedType<>(
                Duration.class,
                BigDecimal.class,
                number(nanos, kind),
                value -> BigDecimal.valueOf(value.getSeconds())
                        .multiply(NANOS_PER_SECOND)
                        .add(BigDecimal.valueOf(value.getNano())),
                value -> {
                    BigDecimal[] parts = value.divideAndRemainder(NANOS_PER_SECOND);
                    return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValueExact());
                });
    }

    private BasicType enumerated(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        Field field = EnumeratedType.valueField(type);
        Class<?> fieldType = field == null ? null : JavaTypes.boxed(field.getType());
        boolean textField = fieldType == String.class || fieldType == Character.class;
        boolean byName = kind != null
                ? kind.isText()
                : request.enumerated == null ? textField : request.enumerated == EnumType.STRING;
        if (fieldType != null && (byName ? !textField : !naturalKind(fieldType).isIntegral())) {
            throw new IllegalArgumentException("the @EnumeratedValue of " + type.getName() + " must be "
                    + (byName ? "a String for EnumType.STRING" : "a byte, short or int for EnumType.ORDINAL"));
        }
        Object[] constants = type.getEnumConstants();
        Object[] codes = new Object[constants.length];
        for (int i = 0; i < codes.length; i++) {
            Object plain = byName ? ((Enum<?>) constants[i]).name() : i;
            Object code = field == null ? plain : EnumeratedType.valueOf(field, constants[i]);
            codes[i] = byName ? code : Numbers.convert((Number) code, Integer.class);
        }
        BasicType base = byName
                ? enumName(request, kind != null ? kind : field == null ? SqlType.ENUM : SqlType.VARCHAR)
                : number(request.holding(Integer.class), kind != null ? kind : ordinalKind(codes, field != null));
        return new EnumeratedType(type, base, codes);
    }

    private BasicType enumName(TypeRequest request, SqlType kind) {
        if (kind == SqlType.NAMED_ENUM && storage.typing() == Typing.INFERRED) {
            ColumnType column = new ColumnType(kind, request.length, 0, null, request.javaType.getSimpleName(), false);
            return new TextTypes.ParsedTextType(column, Typing.INFERRED);
        }
        return new TextTypes.StringType(
                ColumnType.of(kind == SqlType.NAMED_ENUM ? SqlType.ENUM : kind, request.length));
    }

    private static SqlType ordinalKind(Object[] codes, boolean explicit) {
        for (Object code : codes) {
            if ((Integer) code != ((Integer) code).shortValue()) {
                return SqlType.INTEGER;
            }
        }
        return explicit || codes.length > Byte.MAX_VALUE + 1 ? SqlType.SMALLINT : SqlType.TINYINT;
    }

    private BasicType json(TypeRequest request) {
        BasicType text = new TextTypes.ParsedTextType(ColumnType.of(SqlType.JSON), storage.typing());
        if (request.javaType == String.class) {
            return text;
        }
        if (jackson == null) {
            jackson = Jackson.find(loader);
        }
        return new JsonType(request.javaType, request.genericType, text, jackson);
    }

    private @Nullable BasicType array(TypeRequest request) {
        Class<?> type = request.javaType;
        if (!ArrayType.canBuild(type)) {
            return null;
        }
        Class<?> elementClass = type.isArray()
                ? type.getComponentType()
                : JavaTypes.erased(JavaTypes.arguments(request.genericType, Collection.class)
                        .get(0));
        BasicType element = builtIn(request.holding(elementClass), null);
        return element == null ? null : new ArrayType(type, element, storage.typing(), request.standsAlone);
    }
}
