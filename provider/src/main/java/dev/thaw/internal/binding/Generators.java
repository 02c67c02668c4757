package dev.thaw.internal.binding;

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
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides how each id is generated, with Hibernate's names for sequences and counters that a mapping leaves open. */
final class Generators {
    private static final int ALLOCATION = 50;

    private record Declared(Annotation annotation, Class<?> owner) {}

    private final Unit unit;
    private final Map<String, Declared> named = new HashMap<>();
    private final Map<String, GenericGenerator> generic = new HashMap<>();
    private final Map<String, Generation> used = new LinkedHashMap<>();

    Generators(Unit unit) {
        this.unit = unit;
        Set<Package> packages = new LinkedHashSet<>(unit.metadata.packages());
        for (EntityDraft entity : unit.entities.values()) {
            for (Class<?> type : entity.classes) {
                register(unit.annotated(type), type);
                packages.add(type.getPackage());
            }
            for (Slot slot : entity.ownSlots()) {
                register(slot.annotations, entity.type);
            }
        }
        for (Package each : packages) {
            register(unit.annotated(each), Object.class);
        }
        for (Annotation global : unit.metadata.globals()) {
            if (!name(global).isEmpty()) {
                named.put(name(global), new Declared(global, Object.class));
            }
        }
    }

    private void register(Annotated annotations, Class<?> owner) {
        for (Annotation annotation : annotations.all()) {
            String name = name(annotation);
            if (!name.isEmpty() && (unit.metadata.isFromXml(annotation) || !named.containsKey(name))) {
                named.put(name, new Declared(annotation, owner));
            }
        }
        for (GenericGenerator generator : GenericGenerator.among(annotations.hibernate())) {
            generic.putIfAbsent(generator.name(), generator);
        }
    }

    private static String name(Annotation annotation) {
        if (annotation instanceof SequenceGenerator sequence) {
            return sequence.name();
        }
        return annotation instanceof TableGenerator table ? table.name() : "";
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
            generation = choose(slot, wanted, column);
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
        GenericGenerator generator = wanted == null ? null : generic(id, wanted.generator());
        return generator != null && generator.strategy() == GenericGenerator.Strategy.FOREIGN
                ? generator.parameter("property")
                : "";
    }

    private @Nullable Generation choose(Slot slot, GeneratedValue wanted, Name column) {
        EntityDraft entity = slot.place.entity();
        String name = wanted.generator();
        GenerationType strategy = wanted.strategy();
        Generation.Uuid uuid = new Generation.Uuid(Generation.Uuid.Style.RANDOM);
        GenericGenerator hibernates = generic(slot, name);
        if (hibernates != null && strategy != GenerationType.IDENTITY) {
            return generic(entity, hibernates, column);
        }
        if (strategy == GenerationType.IDENTITY || strategy == GenerationType.UUID) {
            return strategy == GenerationType.UUID ? uuid : identity(entity);
        }
        Declared declared = declared(slot, name, strategy);
        if (declared != null) {
            Metadata.Defaults defaults =
                    unit.metadata.defaults(declared.owner == Object.class ? entity.type : declared.owner);
            if (declared.annotation instanceof SequenceGenerator s) {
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
            TableGenerator t = (TableGenerator) declared.annotation;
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
        boolean shared = name.isEmpty() && sharesOneSequence();
        return sequence(entity, defaults, "", "", shared ? "hibernate_sequence" : name, 1, shared ? 1 : ALLOCATION, "");
    }

    /** Whether the unit keeps the naming of Hibernate 5, which gave all entities one sequence. */
    private boolean sharesOneSequence() {
        String naming = unit.settings.get("hibernate.id.db_structure_naming_strategy", "");
        return naming.equals("legacy")
                || naming.equals("single")
                || naming.endsWith(".LegacyNamingStrategy")
                || naming.endsWith(".SingleNamingStrategy");
    }

    /** The id attribute, its classes and its package, nearest first. */
    private List<Annotated> surroundings(Slot slot) {
        List<Annotated> places = new ArrayList<>(List.of(slot.annotations));
        List<Class<?>> classes = slot.place.entity().classes;
        for (int i = classes.size() - 1; i >= 0; i--) {
            places.add(unit.annotated(classes.get(i)));
        }
        places.add(unit.annotated(slot.place.entity().type.getPackage()));
        return places;
    }

    /** A generator near the id comes before a namesake elsewhere, since applications reuse one name for many. */
    private @Nullable Declared declared(Slot slot, String name, GenerationType strategy) {
        EntityDraft entity = slot.place.entity();
        Declared global = named.get(name.isEmpty() ? entity.name : name);
        if (global != null && global.owner == Object.class && unit.metadata.isFromXml(global.annotation)) {
            return global;
        }
        List<Annotated> places = surroundings(slot);
        for (Annotated place : places) {
            boolean isPackage = place == places.get(places.size() - 1);
            for (Annotation annotation : place.all()) {
                boolean fits = (annotation instanceof SequenceGenerator
                                && (strategy != GenerationType.TABLE || !name.isEmpty()))
                        || (annotation instanceof TableGenerator
                                && (strategy != GenerationType.SEQUENCE || !name.isEmpty()));
                boolean meant = name.isEmpty()
                        ? !isPackage || (name(annotation).isEmpty() && global == null)
                        : name(annotation).equals(name) || (name(annotation).isEmpty() && name.equals(entity.name));
                if (fits && meant) {
                    return new Declared(annotation, entity.type);
                }
            }
        }
        return global != null || name.isEmpty() ? global : unnamedOn(name);
    }

    /** A generator without a name is known by the name of the entity that it stands on. */
    private @Nullable Declared unnamedOn(String entityName) {
        for (EntityDraft entity : unit.entities.values()) {
            for (Slot slot : entity.name.equals(entityName) ? entity.slots : List.<Slot>of()) {
                if (slot.place.role() == Place.Role.ID) {
                    return declared(slot, "", GenerationType.AUTO);
                }
            }
        }
        return null;
    }

    private @Nullable GenericGenerator generic(Slot slot, String name) {
        if (generic.isEmpty() || name.isEmpty()) {
            return null;
        }
        for (Annotated place : surroundings(slot)) {
            for (GenericGenerator generator : GenericGenerator.among(place.hibernate())) {
                if (generator.name().equals(name)) {
                    return generator;
                }
            }
        }
        return generic.get(name);
    }

    private @Nullable Generation generic(EntityDraft entity, GenericGenerator generator, Name column) {
        Metadata.Defaults defaults = unit.metadata.defaults(entity.type);
        String catalog = generator.parameter("catalog");
        String schema = generator.parameter("schema");
        int first = number(generator, "initial_value", 1);
        int step = number(generator, "increment_size", ALLOCATION);
        Map<String, String> parameters = generator.parameters();
        return switch (generator.strategy()) {
            case IDENTITY -> identity(entity);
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
        List<TableName> tables = new ArrayList<>();
        for (EntityDraft member : entity.isUnion() ? entity.family() : List.of(entity)) {
            if (member.hasTable()) {
                tables.add(member.table.name);
            }
        }
        return new Generation.Increment(List.copyOf(tables), column);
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
        Generation.Sequence sequence = new Generation.Sequence(name, first, checked(step), options);
        Generation.Sequence earlier =
                (Generation.Sequence) used.putIfAbsent(name.toString().toLowerCase(Locale.ROOT), sequence);
        if (earlier != null && earlier.allocationSize() != step) {
            throw new Fault(
                    "takes ids from the sequence " + name + " in steps of " + step + ", but another entity in steps of "
                            + earlier.allocationSize() + ", so ids would collide. Give both one allocationSize.");
        }
        return earlier != null ? earlier : sequence;
    }

    private TableName counterTable(Metadata.Defaults defaults, String catalog, String schema, String declared) {
        return unit.naming.table(
                defaults, catalog, schema, Naming.parse(declared.isEmpty() ? "hibernate_sequences" : declared));
    }

    private Generation counter(
            TableName table, String keyColumn, String valueColumn, String key, long first, int step) {
        Generation.Counter counter = new Generation.Counter(
                table,
                unit.naming.column(keyColumn, "sequence_name"),
                unit.naming.column(valueColumn, "next_val"),
                key,
                first,
                checked(step));
        Generation.Counter earlier = (Generation.Counter) used.putIfAbsent(table + " " + key, counter);
        return earlier != null && earlier.allocationSize() == step ? earlier : counter;
    }

    private static int checked(int allocationSize) {
        if (allocationSize < 1) {
            throw new Fault("its generator has the allocationSize " + allocationSize + ". Use 1 or more.");
        }
        return allocationSize;
    }
}
