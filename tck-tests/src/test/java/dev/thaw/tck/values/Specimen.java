package dev.thaw.tck.values;

import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.Nationalized;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;

/** An entity with an attribute of every basic type, in every stored form. */
@Entity(name = "Specimen")
@SuppressWarnings({"deprecation", "JavaUtilDate"})
public class Specimen {
    /** Hibernate maps {@code Byte[]} and {@code Character[]} as the specification says only when told to. */
    public static final String WRAPPER_ARRAYS = "hibernate.type.wrapper_array_handling";

    private static final String AWKWARD = "it's \"q\" \\ ? :x % 한글 \uD83D\uDE00\n";

    public enum Size {
        SMALL,
        LARGE {
            @Override
            public String toString() {
                return "a constant with a body";
            }
        }
    }

    public enum Priority {
        LOW(-5),
        HIGH(700);

        @EnumeratedValue
        final int code;

        Priority(int code) {
            this.code = code;
        }
    }

    public enum Coin {
        HEADS("h"),
        TAILS("t");

        @EnumeratedValue
        final String code;

        Coin(String code) {
            this.code = code;
        }
    }

    public record Point(int x, int y) implements Serializable {}

    public record Label(String text, List<Integer> marks) {}

    @Id
    public long id;

    Boolean flag;
    Byte tiny;
    Short small;
    Integer whole;
    Long large;
    Float single;
    Double twice;
    BigInteger huge;
    BigDecimal money;

    @Column(precision = 30, scale = 12)
    BigDecimal exact;

    Character letter;
    Character blank;
    String words;

    @Nationalized
    String national;

    @Column(length = 70_000)
    String essay;

    char[] letters;
    Character[] boxedLetters;
    byte[] octets;
    Byte[] boxedOctets;

    @Lob
    String textLob;

    @Lob
    char[] lettersLob;

    @Lob
    byte[] octetsLob;

    @Lob
    Point pointLob;

    @JdbcTypeCode(SqlTypes.LONGVARCHAR)
    String longWords;

    @JdbcTypeCode(SqlTypes.LONG32VARBINARY)
    byte[] longOctets;

    UUID token;

    @JdbcTypeCode(SqlTypes.VARCHAR)
    UUID tokenAsText;

    @JdbcTypeCode(SqlTypes.BINARY)
    UUID tokenAsOctets;

    @JdbcTypeCode(SqlTypes.INTEGER)
    Boolean flagAsNumber;

    @JdbcTypeCode(SqlTypes.VARCHAR)
    Long numberAsText;

    @Convert(converter = YesNoConverter.class)
    Boolean yesNo;

    Size ordinalSize;

    @Enumerated(EnumType.STRING)
    Size namedSize;

    Priority priority;

    @Enumerated(EnumType.STRING)
    Coin coin;

    Month monthOfYear;
    LocalDate localDay;
    LocalTime timeOfDay;

    @Column(secondPrecision = 3)
    LocalTime preciseTime;

    LocalDateTime localMoment;
    Instant instant;
    OffsetDateTime offsetMoment;
    OffsetTime offsetTime;
    ZonedDateTime zonedMoment;
    Date utilMoment;

    @Temporal(TemporalType.DATE)
    Date utilDay;

    @Temporal(TemporalType.TIME)
    Date utilTime;

    Calendar calendarMoment;

    @Temporal(TemporalType.DATE)
    Calendar calendarDay;

    java.sql.Date sqlDay;
    Time sqlTime;
    Timestamp sqlMoment;
    Duration duration;
    Year vintage;
    YearMonth yearMonth;
    Period spell;
    Locale locale;
    Locale localeWithScript;
    Currency currency;
    ZoneId zoneId;
    ZoneOffset zoneOffset;
    TimeZone timeZone;
    URL url;
    URI uri;
    InetAddress address;
    Class<?> javaClass;
    Point point;
    int[] numbers;
    Long[] numbersWithGaps;
    String[] texts;
    UUID[] tokens;
    LocalDate[] localDays;
    Size[] sizes;
    Set<Integer> numberSet;

    @JdbcTypeCode(SqlTypes.JSON)
    Map<String, Object> document;

    @JdbcTypeCode(SqlTypes.JSON)
    Label label;

    /** A specimen of nulls. */
    public static Specimen empty(long id) {
        Specimen specimen = new Specimen();
        specimen.id = id;
        return specimen;
    }

    /** Times have the given nanoseconds, as far as their types and columns can hold them. */
    public static Specimen filled(long id, int nanos) {
        Specimen specimen = empty(id);
        specimen.fillNumbersAndText();
        specimen.fillTimes(LocalDateTime.of(2024, 2, 29, 23, 59, 58, nanos));
        try {
            specimen.fillTheRest();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return specimen;
    }

    private void fillNumbersAndText() {
        flag = true;
        tiny = Byte.MIN_VALUE;
        small = Short.MAX_VALUE;
        whole = Integer.MIN_VALUE;
        large = Long.MAX_VALUE;
        single = -1.25f;
        twice = Math.PI;
        huge = BigInteger.TEN.pow(30).add(BigInteger.ONE);
        money = new BigDecimal("-1234.50");
        exact = new BigDecimal("123456789012345678.123456789012");
        letter = '한';
        blank = ' ';
        words = AWKWARD + " ";
        national = "größer 한글";
        essay = "x".repeat(70_000);
        letters = AWKWARD.toCharArray();
        boxedLetters = new Character[] {'a', '한'};
        octets = new byte[] {0, -1, 39, 92, 0};
        boxedOctets = new Byte[] {-128, 0, 127};
        textLob = AWKWARD.repeat(5_000);
        lettersLob = "12345".toCharArray();
        octetsLob = new byte[100_000];
        new Random(1).nextBytes(octetsLob);
        longWords = AWKWARD.repeat(100);
        longOctets = new byte[] {1, 2, 3};
        flagAsNumber = true;
        numberAsText = Long.MIN_VALUE;
        yesNo = false;
    }

    private void fillTimes(LocalDateTime moment) {
        localDay = moment.toLocalDate();
        timeOfDay = moment.toLocalTime().withNano(0);
        preciseTime = moment.toLocalTime().truncatedTo(ChronoUnit.MILLIS);
        localMoment = moment;
        instant = moment.toInstant(ZoneOffset.UTC);
        offsetMoment = moment.atOffset(ZoneOffset.ofHoursMinutes(5, 30));
        offsetTime = timeOfDay.atOffset(ZoneOffset.ofHours(2));
        zonedMoment = moment.atZone(ZoneId.of("America/St_Johns"));
        utilMoment = Date.from(instant);
        utilDay = new Date(java.sql.Date.valueOf(localDay).getTime());
        utilTime = Time.valueOf(timeOfDay);
        calendarMoment = new GregorianCalendar();
        calendarMoment.setTime(utilMoment);
        calendarDay = new GregorianCalendar(1969, Calendar.JULY, 21);
        sqlDay = java.sql.Date.valueOf("1901-01-01");
        sqlTime = Time.valueOf("00:00:01");
        sqlMoment = Timestamp.valueOf(moment);
        duration = Duration.ofDays(-400).plusNanos(7);
        vintage = Year.of(1999);
        yearMonth = YearMonth.of(2024, 2);
        spell = Period.of(1, 2, 3);
    }

    private void fillTheRest() throws IOException {
        token = UUID.fromString("f81d4fae-7dec-41d0-a765-00a0c91e6bf6");
        tokenAsText = token;
        tokenAsOctets = token;
        ordinalSize = Size.LARGE;
        namedSize = Size.LARGE;
        priority = Priority.HIGH;
        coin = Coin.TAILS;
        monthOfYear = Month.DECEMBER;
        locale = Locale.KOREA;
        localeWithScript = Locale.forLanguageTag("sr-Latn-RS");
        currency = Currency.getInstance("KRW");
        zoneId = ZoneId.of("Asia/Seoul");
        zoneOffset = ZoneOffset.ofHours(-3);
        timeZone = TimeZone.getTimeZone("Europe/Berlin");
        // A file URL has no host, which URL.equals would look up.
        url = URI.create("file:/manual/index.html#top").toURL();
        uri = URI.create("urn:isbn:0451450523");
        address = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        javaClass = String.class;
        point = new Point(1, 2);
        pointLob = new Point(3, 4);
        numbers = new int[] {3, -1};
        numbersWithGaps = new Long[] {Long.MAX_VALUE, null};
        texts = new String[] {AWKWARD, "", "NULL", "{a,b}"};
        tokens = new UUID[] {token};
        localDays = new LocalDate[] {localDay};
        sizes = new Size[] {Size.LARGE, Size.SMALL};
        numberSet = new HashSet<>(Set.of(1, 2, 3));
        document = new HashMap<>(Map.of("longer key", AWKWARD, "b", List.of(1, 2), "a", Map.of("deep", true)));
        label = new Label("x", List.of(1));
    }

    /** Each attribute by name, in a form whose {@code equals} means "the same value". */
    public Map<String, Object> values() {
        Map<String, Object> values = new TreeMap<>();
        for (Field field : Specimen.class.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                values.put(field.getName(), comparable(valueOf(field)));
            }
        }
        return values;
    }

    Object valueOf(Field field) {
        try {
            return field.get(this);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    static Object comparable(Object value) {
        if (value != null && value.getClass().isArray()) {
            return Arrays.deepToString(new Object[] {value});
        }
        if (value instanceof Time time) {
            return time.toLocalTime();
        }
        if (value instanceof Date date) {
            return value instanceof Timestamp precise ? precise.toInstant() : Instant.ofEpochMilli(date.getTime());
        }
        if (value instanceof Calendar calendar) {
            return calendar.toInstant();
        }
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value);
        }
        return value instanceof OffsetTime time ? time.withOffsetSameInstant(ZoneOffset.UTC) : value;
    }

    /** The attributes in which the two differ, each with the start of both values. */
    public List<String> differencesFrom(Specimen expected) {
        Map<String, Object> wanted = expected.values();
        List<String> differences = new ArrayList<>();
        values().forEach((name, value) -> {
            if (!Objects.equals(value, wanted.get(name))) {
                differences.add("%s is %.80s, not %.80s".formatted(name, value, wanted.get(name)));
            }
        });
        return differences;
    }
}
