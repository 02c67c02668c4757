package dev.thaw.internal.binding;

import dev.thaw.internal.binding.DeclaredGenerators.Declared;
import dev.thaw.internal.binding.DeclaredGenerators.Reading;
import dev.thaw.internal.binding.hibernate.GenericGenerator;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.source.Metadata;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides how each id is generated, with Hibernate's names for sequences and counters that a mapping leaves open. */
final class Generators {
    private static final int ALLOCATION = 50;

    private final Unit unit;
    private final GeneratorChoice choice;
    private final DeclaredGenerators declarations;
    private final Map<String, Generation> used = new LinkedHashMap<>();

    Generators(Unit unit, GeneratorChoice choice) {
        this.unit = unit;
        this.choice = choice;
        this.declarations = new DeclaredGenerators(unit);
    }

    List<Generation> used() {
        return List.copyOf(used.values());
    }

    /** How an id attribute is generated, or null if the application assigns it. */
    @Nullable
    Generation forId(Slot slot, BasicType type, Name column) {
        Generation generation = slot.annotations.hibernate().uuid();
        GeneratedValue wanted = slot.annotations.get(GeneratedValue.class);
        if (generation == null && wanted != null) {
            generation = share(settle(slot, wanted, type, column));
        }
        Class<?> stored = type.storedType();
        Class<?> declared = type.javaType();
        if (generation instanceof Generation.Uuid) {
            if (declared != UUID.class && declared != String.class && declared != byte[].class) {
                throw new Fault(
                        "a generated UUID does not fit a " + declared.getName() + ". Declare it as UUID or String.");
            }
        } else if (generation != null
                && !Number.class.isAssignableFrom(stored)
                && declared != String.class
                && !(generation instanceof Generation.Identity)) {
            throw new Fault("a generated number does not fit a " + declared.getName()
                    + ". Declare it as Long, or use GenerationType.UUID.");
        }
        return generation;
    }

    /** The association that Hibernate's "foreign" generator copies an id from, or nothing. */
    String copiedFrom(Slot id) {
        GeneratedValue wanted = id.annotations.get(GeneratedValue.class);
        GenericGenerator generator =
                wanted == null ? null : declarations.generic(id, wanted.generator(), Reading.SPECIFICATION);
        return generator != null && generator.strategy() == GenericGenerator.Strategy.FOREIGN
                ? generator.parameter("property")
                : "";
    }

    private @Nullable Generation settle(Slot slot, GeneratedValue wanted, BasicType type, Name column) {
        Generation specified = choose(slot, wanted, column, Reading.SPECIFICATION);
        if (specified == null
                || (declarations.hasGlobalNames() && !wanted.generator().isEmpty())) {
            return specified;
        }
        Generation hibernates = choose(slot, wanted, column, Reading.HIBERNATE);
        if (hibernates == null || !areRivals(hibernates, specified)) {
            return specified;
        }
        return choice.choose(new GeneratorChoice.Candidates(
                hibernates,
                specified,
                tablesOf(slot.place.entity()),
                column,
                Number.class.isAssignableFrom(type.storedType())));
    }

    /** They are not if they are the same, or if Hibernate's would need a name that is taken. */
    private boolean areRivals(Generation hibernates, Generation specified) {
        TableName name = storeOf(hibernates);
        TableName other = storeOf(specified);
        if (name == null) {
            return hibernates.getClass() != specified.getClass();
        }
        if (other != null && name.toString().equalsIgnoreCase(other.toString())) {
            return hibernates instanceof Generation.Counter one
                    && specified instanceof Generation.Counter two
                    && one.keyColumn().matches(two.keyColumn())
                    && one.valueColumn().matches(two.valueColumn())
                    && !one.key().equals(two.key());
        }
        return hibernates instanceof Generation.Counter
                || unit.tables().stream()
                        .noneMatch(table -> table.name.toString().equalsIgnoreCase(name.toString()));
    }

    private static @Nullable TableName storeOf(Generation generation) {
        if (generation instanceof Generation.Sequence sequence) {
            return sequence.name();
        }
        return generation instanceof Generation.Counter counter ? counter.table() : null;
    }

    private @Nullable Generation choose(Slot slot, GeneratedValue wanted, Name column, Reading reading) {
        EntityDraft entity = slot.place.entity();
        String name = wanted.generator();
        GenerationType strategy = wanted.strategy();
        Generation.Uuid uuid = new Generation.Uuid(Generation.Uuid.Style.RANDOM);
        GenericGenerator hibernates = declarations.generic(slot, name, reading);
        if (hibernates != null && strategy != GenerationType.IDENTITY) {
            return generic(entity, hibernates, column, reading);
        }
        if (strategy == GenerationType.IDENTITY || strategy == GenerationType.UUID) {
            return strategy == GenerationType.UUID ? uuid : identity(entity);
        }
        Declared declared = declarations.standard(slot, name, strategy, reading);
        if (declared != null) {
            Metadata.Defaults defaults =
                    unit.metadata.defaults(declared.owner() == Object.class ? entity.type : declared.owner());
            if (declared.annotation() instanceof SequenceGenerator s) {
                String sequence = s.sequenceName().isEmpty() ? s.name() : s.sequenceName();
                return sequence(
                        entity,
                        defaults,
                        s.catalog(),
                        s.schema(),
                        sequence,
                        s.initialValue(),
                        s.allocationSize(),
                        s.options());
            }
            TableGenerator t = (TableGenerator) declared.annotation();
            TableName table =
                    counterTable(defaults, t.catalog(), t.schema(), t.table().isEmpty() ? t.name() : t.table());
            Name own = entity.table.name.name();
            String key = !t.pkColumnValue().isEmpty()
                    ? t.pkColumnValue()
                    : own.quoted() ? '"' + own.text() + '"' : own.text();
            return counter(table, t.pkColumnName(), t.valueColumnName(), key, t.initialValue(), t.allocationSize());
        }
        Metadata.Defaults defaults = unit.metadata.defaults(entity.type);
        Class<?> type = slot.property.type().raw();
        if (strategy == GenerationType.TABLE) {
            return counter(counterTable(defaults, "", "", name), "", "", "default", 0, ALLOCATION);
        }
        if (strategy == GenerationType.AUTO && (type == UUID.class || type == String.class)) {
            return uuid;
        }
        if (strategy == GenerationType.AUTO && name.equals("increment")) {
            return increment(entity, column);
        }
        if (reading == Reading.HIBERNATE && strategy == GenerationType.AUTO && isBuiltIn(name)) {
            if (name.equals("native") && choice.nativeIsSequence()) {
                return sequence(entity, defaults, "", "", "", 1, ALLOCATION, "");
            }
            return entity.isUnion() ? null : new Generation.Identity();
        }
        boolean shared = name.isEmpty() && sharesOneSequence();
        return sequence(entity, defaults, "", "", shared ? "hibernate_sequence" : name, 1, shared ? 1 : ALLOCATION, "");
    }

    private static boolean isBuiltIn(String name) {
        return name.equals("identity") || name.equals("native");
    }

    /** Whether the unit keeps the naming of Hibernate 5, which gave all entities one sequence. */
    private boolean sharesOneSequence() {
        String naming = unit.settings.get("hibernate.id.db_structure_naming_strategy", "");
        return naming.equals("legacy")
                || naming.equals("single")
                || naming.endsWith(".LegacyNamingStrategy")
                || naming.endsWith(".SingleNamingStrategy");
    }

    private @Nullable Generation generic(EntityDraft entity, GenericGenerator generator, Name column, Reading reading) {
        Metadata.Defaults defaults = unit.metadata.defaults(entity.type);
        String catalog = generator.parameter("catalog");
        String schema = generator.parameter("schema");
        int first = number(generator, "initial_value", 1);
        int step = number(generator, "increment_size", ALLOCATION);
        Map<String, String> parameters = generator.parameters();
        boolean nativeSequence = generator.strategy() == GenericGenerator.Strategy.NATIVE
                && choice.nativeIsSequence()
                && (reading == Reading.HIBERNATE || entity.isUnion());
        return switch (nativeSequence ? GenericGenerator.Strategy.SEQUENCE : generator.strategy()) {
            case IDENTITY, NATIVE -> identity(entity);
            case SEQUENCE ->
                sequence(
                        entity,
                        defaults,
                        catalog,
                        schema,
                        parameters.getOrDefault("sequence_name", generator.name()),
                        first,
                        step,
                        "");
            case TABLE ->
                counter(
                        counterTable(
                                defaults, catalog, schema, parameters.getOrDefault("table_name", generator.name())),
                        generator.parameter("segment_column_name"),
                        generator.parameter("value_column_name"),
                        parameters.getOrDefault("segment_value", "default"),
                        first - 1,
                        step);
            case UUID -> new Generation.Uuid(Generation.Uuid.Style.RANDOM);
            case HEX -> new Generation.Uuid(Generation.Uuid.Style.RANDOM, true);
            case FOREIGN ->
                throw new Fault(
                        "its foreign generator needs a property that names a @OneToOne with @PrimaryKeyJoinColumn or mappedBy. Use @MapsId.");
            case INCREMENT -> increment(entity, column);
            case ASSIGNED -> null;
        };
    }

    private static int number(GenericGenerator generator, String parameter, int fallback) {
        String text = generator.parameter(parameter);
        try {
            return text.isEmpty() ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new Fault("the " + parameter + " of its generator is '" + text + "'. Give a whole number.");
        }
    }

    private static Generation identity(EntityDraft entity) {
        if (entity.isUnion()) {
            throw new Fault(
                    "IDENTITY would give the same id to rows in different tables of a TABLE_PER_CLASS hierarchy."
                            + " Use SEQUENCE, TABLE or UUID.");
        }
        return new Generation.Identity();
    }

    private static Generation increment(EntityDraft entity, Name column) {
        return new Generation.Increment(tablesOf(entity), column);
    }

    /** The tables that hold all the ids of a hierarchy between them. */
    private static List<TableName> tablesOf(EntityDraft entity) {
        List<TableName> tables = new ArrayList<>();
        for (EntityDraft member : entity.isUnion() ? entity.family() : List.of(entity)) {
            if (member.hasTable()) {
                tables.add(member.table.name);
            }
        }
        return List.copyOf(tables);
    }

    private Generation sequence(
            EntityDraft entity,
            Metadata.Defaults defaults,
            String catalog,
            String schema,
            String declared,
            long first,
            int step,
            String options) {
        TableName name = unit.naming.sequence(
                defaults,
                catalog,
                schema,
                declared.isBlank() ? entity.table.name.name().text() + "_SEQ" : declared);
        return new Generation.Sequence(name, first, checked(step), options);
    }

    /** Notes what the schema needs. Entities that name one sequence or counter get one definition of it. */
    private @Nullable Generation share(@Nullable Generation generation) {
        if (generation instanceof Generation.Counter counter) {
            Generation.Counter earlier =
                    (Generation.Counter) used.putIfAbsent(counter.table() + " " + counter.key(), counter);
            return earlier != null && earlier.allocationSize() == counter.allocationSize() ? earlier : counter;
        }
        if (!(generation instanceof Generation.Sequence sequence)) {
            return generation;
        }
        Generation.Sequence earlier = (Generation.Sequence)
                used.putIfAbsent(sequence.name().toString().toLowerCase(Locale.ROOT), sequence);
        if (earlier != null && earlier.allocationSize() != sequence.allocationSize()) {
            throw new Fault("takes ids from the sequence " + sequence.name() + " in steps of "
                    + sequence.allocationSize() + ", but another entity in steps of " + earlier.allocationSize()
                    + ", so ids would collide. Give both one allocationSize.");
        }
        return earlier != null ? earlier : sequence;
    }

    private TableName counterTable(Metadata.Defaults defaults, String catalog, String schema, String declared) {
        return unit.naming.table(
                defaults, catalog, schema, Naming.parse(declared.isEmpty() ? "hibernate_sequences" : declared));
    }

    private Generation counter(
            TableName table, String keyColumn, String valueColumn, String key, long first, int step) {
        return new Generation.Counter(
                table,
                unit.naming.column(keyColumn, "sequence_name"),
                unit.naming.column(valueColumn, "next_val"),
                key,
                first,
                checked(step));
    }

    private static int checked(int allocationSize) {
        if (allocationSize < 1) {
            throw new Fault("its generator has the allocationSize " + allocationSize + ". Use 1 or more.");
        }
        return allocationSize;
    }
}
