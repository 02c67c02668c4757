package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.ApplicationNaming;
import dev.thaw.internal.binding.hibernate.SnakeCase;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.source.Metadata;
import jakarta.persistence.PersistenceException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the logical names of a mapping into those of the database, by the unit's strategy, quoting and defaults. */
final class Naming {
    static final String HIBERNATE = "org.hibernate.boot.model.naming.";

    final ImplicitNames implicit;

    private final boolean snakeCase;
    private final @Nullable ApplicationNaming custom;
    private final boolean quoteAll;

    private final @Nullable Predicate<String> keywords;
    private final String defaultCatalog;
    private final String defaultSchema;
    private final IdentityHashMap<Name, Name> logicalColumns = new IdentityHashMap<>();

    Naming(Settings settings, boolean delimited, Predicate<String> isKeyword, ClassLoader loader) {
        implicit = ImplicitNames.of(settings);
        quoteAll = delimited || settings.getBoolean(Settings.QUOTE_IDENTIFIERS, false);
        keywords = settings.getBoolean(Settings.QUOTE_KEYWORDS, false) ? isKeyword : null;
        defaultCatalog = settings.get(Settings.DEFAULT_CATALOG, "");
        defaultSchema = settings.get(Settings.DEFAULT_SCHEMA, "");
        String strategy = strategyName(settings.value(Settings.PHYSICAL_NAMING));
        snakeCase = switch (strategy) {
            case "snake-case",
                    HIBERNATE + "PhysicalNamingStrategySnakeCaseImpl",
                    HIBERNATE + "CamelCaseToUnderscoresNamingStrategy",
                    "org.springframework.boot.orm.jpa.hibernate.SpringPhysicalNamingStrategy" -> true;
            default -> false;
        };
        boolean standard = strategy.isEmpty()
                || strategy.equals("standard")
                || strategy.equals(HIBERNATE + "PhysicalNamingStrategyStandardImpl");
        custom = snakeCase || standard ? null : custom(settings, loader);
    }

    /** A strategy may be given as a name, a class or an instance. */
    static String strategyName(@Nullable Object strategy) {
        if (strategy instanceof String name) {
            return name.strip();
        }
        return strategy == null ? "" : (strategy instanceof Class<?> type ? type : strategy.getClass()).getName();
    }

    private static ApplicationNaming custom(Settings settings, ClassLoader loader) {
        Object strategy = requireNonNull(settings.value(Settings.PHYSICAL_NAMING));
        try {
            if (strategy instanceof String name) {
                strategy = Class.forName(name.strip(), true, loader);
            }
            return new ApplicationNaming(
                    strategy instanceof Class<?> type ? type.getConstructor().newInstance() : strategy);
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            PersistenceException invalid = settings.invalid(
                    Settings.PHYSICAL_NAMING,
                    "standard, snake-case, or a PhysicalNamingStrategy with a public constructor");
            invalid.addSuppressed(e);
            throw invalid;
        }
    }

    /** Reads a name as a mapping spells it, with or without delimiters. */
    static Name parse(String declared) {
        String text = declared.strip();
        int last = text.length() - 1;
        boolean quoted = last > 1
                && switch (text.charAt(0)) {
                    case '"', '`' -> text.charAt(last) == text.charAt(0);
                    case '[' -> text.charAt(last) == ']';
                    default -> false;
                };
        return quoted ? new Name(text.substring(1, last), true) : Name.of(text);
    }

    /** A name made by putting another into a pattern. It is delimited if that one is. */
    static Name fill(String pattern, Name part) {
        return new Name(pattern.replace(Place.PLAIN_NAME, part.text()), part.quoted());
    }

    static @Nullable Name parseOptional(String declared) {
        Name name = parse(declared);
        return declared.isBlank() ? null : isPlain(name.text()) ? name : new Name(name.text(), true);
    }

    Name column(Name logical) {
        Name physical = physical("Column", logical);
        if (!physical.text().equals(logical.text())) {
            logicalColumns.put(physical, logical);
        }
        return physical;
    }

    /** The column that a mapping names, else {@code implicitName}. */
    Name column(String declared, String implicitName) {
        return column(declared.isBlank() ? Name.of(implicitName) : parse(declared));
    }

    /** The name that a column had before the strategy. Default names are built from these. */
    Name logical(Name column) {
        return logicalColumns.getOrDefault(column, column);
    }

    /** Whether a mapping means this column. It may use the logical name or the physical one. */
    boolean refersTo(String declared, Name column) {
        Name name = parse(declared);
        return name.matches(column)
                || name.matches(logical(column))
                || physical("Column", name).matches(column);
    }

    TableName table(Metadata.Defaults defaults, String catalog, String schema, Name logical) {
        return qualified(defaults, catalog, schema, physical("Table", logical));
    }

    /** The name of a sequence may bring its own schema and catalog, as in "sales.next_id". */
    TableName sequence(Metadata.Defaults defaults, String catalog, String schema, String declared) {
        List<String> parts = Sql.split(declared, '.');
        int last = parts.size() - 1;
        return qualified(
                defaults,
                last > 1 ? parts.get(0) : catalog,
                last > 0 ? parts.get(last - 1) : schema,
                physical("Sequence", parse(parts.get(last))));
    }

    private TableName qualified(Metadata.Defaults defaults, String catalog, String schema, Name name) {
        return new TableName(
                qualifier("Catalog", catalog, defaults.catalog(), defaultCatalog),
                qualifier("Schema", schema, defaults.schema(), defaultSchema),
                name);
    }

    private @Nullable Name qualifier(String kind, String declared, String ofFile, String ofUnit) {
        Name logical = parseOptional(!declared.isBlank() ? declared : !ofFile.isBlank() ? ofFile : ofUnit);
        if (logical != null) {
            return physical(kind, logical);
        }
        return custom == null ? null : custom.physical(kind, null);
    }

    /** Delimits a name if the unit asks for it, or if it could not be written otherwise. */
    Name delimit(Name name) {
        boolean quote = quoteAll || !isPlain(name.text()) || (keywords != null && keywords.test(name.text()));
        return (quote && !name.quoted()) ? new Name(name.text(), true) : name;
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Character.isLetter(c) && c != '_' && (i == 0 || !(Character.isDigit(c) || c == '$'))) {
                return false;
            }
        }
        return true;
    }

    /** As in Hibernate, delimiters come first, and the snake-case strategy leaves a delimited name alone. */
    private Name physical(String kind, Name logical) {
        Name name = delimit(logical);
        if (custom != null) {
            return Objects.requireNonNullElse(custom.physical(kind, name), name);
        }
        return (snakeCase && !name.quoted()) ? Name.of(SnakeCase.of(name.text())) : name;
    }
}
