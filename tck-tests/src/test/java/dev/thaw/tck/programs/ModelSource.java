package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes a model as Java: one class, {@code model.Model}, with the others nested in it. */
final class ModelSource {
    static final int BLOCK_SIZE = 3;

    private static final List<String> CALLBACKS =
            List.of("PrePersist", "PostPersist", "PreUpdate", "PostUpdate", "PreRemove", "PostRemove", "PostLoad");
    private static final String HEAD = """
            package model;
            import dev.thaw.tck.programs.Journal;
            import jakarta.persistence.*;
            import java.util.*;
            import org.hibernate.annotations.DynamicInsert;
            import org.hibernate.annotations.DynamicUpdate;
            import org.hibernate.annotations.UpdateTimestamp;
            public class Model {
            """;
    private static final String KEY = """
            public static class %1$s implements java.io.Serializable {
              int k1; int k2;
              public %1$s() {}
              %1$s(int k1, int k2) { this.k1 = k1; this.k2 = k2; }
              public boolean equals(Object o) { return o instanceof %1$s k && k1 == k.k1 && k2 == k.k2; }
              public int hashCode() { return 31 * k1 + k2; }
              public String toString() { return k1 + "/" + k2; }
            }
            """;
    private static final String PLACE = """
            @Embeddable public static class Place {
              private String city; private Integer zip;
              public void setCity(String city) { this.city = city; }
              public void setZip(Integer zip) { this.zip = zip; }
              public boolean equals(Object o) { return o instanceof Place && toString().equals(o.toString()); }
              public int hashCode() { return toString().hashCode(); }
              public String toString() { return Journal.join("/", city, zip); }
            }
            """;
    private static final String CONVERTER = """
            @Converter public static class Commas implements AttributeConverter<List<String>, String> {
              public String convertToDatabaseColumn(List<String> list) { return list == null ? null : String.join(",", list); }
              public List<String> convertToEntityAttribute(String text) {
                return new ArrayList<>(text == null || text.isEmpty() ? List.of() : Arrays.asList(text.split(",")));
              }
            }
            """;
    private static final String CONSTRAINT = """
            @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
            @jakarta.validation.Constraint(validatedBy = Check.class)
            public @interface LogsValidation {
              String message() default "";
              Class<?>[] groups() default {};
              Class<? extends jakarta.validation.Payload>[] payload() default {};
            }
            public static class Check implements jakarta.validation.ConstraintValidator<LogsValidation, Object> {
              public boolean isValid(Object entity, jakarta.validation.ConstraintValidatorContext context) {
                Journal.log(entity, "Validate");
                return true;
              }
            }
            """;

    private final Model model;
    private final boolean whole;
    private final StringBuilder text = new StringBuilder();
    private final List<String> shown = new ArrayList<>();
    private boolean inherited;

    private ModelSource(Model model, boolean whole) {
        this.model = model;
        this.whole = whole;
        model.entities().forEach(this::entity);
    }

    static String compilable(Model model) {
        String entities = new ModelSource(model, true).text.toString();
        StringBuilder listener = new StringBuilder("public static class Listener {\n");
        for (String event : CALLBACKS) {
            listener.append("  @%1$s void on%1$s(Object e) { Journal.heard(e, \"%1$s\"); }\n".formatted(event));
        }
        return HEAD
                + entities
                + (entities.contains("@EmbeddedId") ? "@Embeddable " + KEY.formatted("Key") : "")
                + (entities.contains("@IdClass") ? KEY.formatted("Pair") : "")
                + (entities.contains("Place") ? PLACE : "")
                + (model.has(Trait.CONVERTER) ? CONVERTER : "")
                + (model.has(Trait.VALIDATED) ? CONSTRAINT : "")
                + (model.has(Trait.LISTENER) ? listener + "}\n" : "")
                + "}\n";
    }

    /** The entities without their accessors and the callbacks that only log. */
    static String readable(Model model) {
        return new ModelSource(model, false).text.toString();
    }

    static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private void entity(EntityType type) {
        shown.clear();
        boolean based = type.has(Trait.MAPPED_SUPERCLASS);
        if (based) {
            text.append("@MappedSuperclass public abstract static class " + type.name() + "Base {\n");
            inherited = true;
            id(type);
            basics(type);
            inherited = false;
            text.append("}\n");
        }
        text.append("@Entity(name = \"%s\") @Table(name = \"%s\")".formatted(type.name(), type.table()))
                .append(when(type.hierarchy() != Hierarchy.NONE, inheritance(type)))
                .append(when(type.id() == IdKind.ID_CLASS, " @IdClass(Pair.class)"))
                .append(when(type.has(Trait.SECONDARY_TABLE), " @SecondaryTable(name = \"" + type.table() + "_side\")"))
                .append(dynamic(type))
                .append(when(type.has(Trait.LISTENER), " @EntityListeners(Listener.class)"))
                .append(when(type.has(Trait.VALIDATED), " @LogsValidation"))
                .append("\npublic static class " + type.name() + when(based, " extends " + type.name() + "Base"))
                .append(when(whole, " implements Journal.Tagged") + " {\n");
        if (!based) {
            id(type);
            basics(type);
        }
        if (type.has(Trait.SECONDARY_TABLE)) {
            basic("@Column(table = \"" + type.table() + "_side\")", "String", "side", "null");
        }
        AssociationSource mappings = new AssociationSource(model);
        for (Values values : type.values()) {
            String element = values.embeddable() ? "Place" : "String";
            attribute(mappings.of(type, values), values.container(), element, values.name());
        }
        for (End end : model.endsOf(type.name())) {
            if (end.has(Option.IN_SUBCLASS)) {
                String javaType = end.container().javaType(end.target());
                String name = capitalised(end.name());
                plumbing("public %s get%s() { return %s; }"
                        .formatted(javaType, name, end.container().emptyValue()));
                plumbing("public void set%s(%s ignored) {}".formatted(name, javaType));
            } else {
                attribute(mappings.of(end), end.container(), end.target(), end.name());
            }
        }
        callbacks(type);
        equality(type);
        if (type.has(Trait.SHOWS_CLASS)) {
            shown.add("\"getClass\", Journal.className(this)");
        }
        plumbing("public String show() { return Journal.show(%s); }".formatted(String.join(", ", shown)));
        plumbing("public void addExtra(int n) { addAmount(n); }");
        text.append("}\n");
        if (type.hierarchy() != Hierarchy.NONE) {
            subclass(type, "Sub", "extra");
            subclass(type, "Other", "spare");
        }
    }

    private static String inheritance(EntityType type) {
        return " @Inheritance(strategy = InheritanceType." + type.hierarchy() + ")";
    }

    private static String dynamic(EntityType type) {
        return when(type.has(Trait.DYNAMIC_UPDATE), " @DynamicUpdate")
                + when(type.has(Trait.DYNAMIC_INSERT), " @DynamicInsert");
    }

    private void subclass(EntityType type, String suffix, String field) {
        String name = type.name() + suffix;
        String table = " @Table(name = \"" + type.table() + "_" + suffix.toLowerCase(Locale.ROOT) + "\")";
        text.append("@Entity(name = \"" + name + "\")")
                .append(when(type.hierarchy() != Hierarchy.SINGLE_TABLE, table))
                .append(dynamic(type))
                .append(" public static class %s extends %s {\n".formatted(name, type.name()));
        line("int " + field + ";");
        for (End end : model.endsOf(type.name())) {
            if (end.declaringEntity().equals(name)) {
                attribute(new AssociationSource(model).of(end), end.container(), end.target(), end.name());
            }
        }
        plumbing("public void addExtra(int n) { " + field + " += n; }");
        plumbing("public String show() { return Journal.join(\" \", super.show(), Journal.show(\"%1$s\", %1$s)); }"
                .formatted(field));
        text.append("}\n");
    }

    private void id(EntityType type) {
        if (type.id() == IdKind.ID_CLASS) {
            line("@Id int k1; @Id int k2;");
            plumbing("public Pair getId() { return new Pair(k1, k2); }");
            plumbing("public void setId(Pair id) { k1 = id.k1; k2 = id.k2; }");
            plumbing("public void assignId(int n) { k1 = n / 2; k2 = n % 2; }");
            return;
        }
        boolean primitive = type.has(Trait.PRIMITIVE_ID);
        String javaType = switch (model.idSource(type).id()) {
            case TEXT -> "String";
            case EMBEDDED -> "Key";
            case UUID -> "UUID";
            default -> primitive ? "long" : "Long";
        };
        String generated = "@Id @GeneratedValue(strategy = GenerationType." + type.id();
        String generator =
                ", generator = \"g_%1$s\") @%2$sGenerator(name = \"g_%1$s\", %3$s = \"g_%1$s\", allocationSize = "
                        + (type.has(Trait.POOLED) ? BLOCK_SIZE : 1) + ")";
        String mapping = switch (type.id()) {
            case EMBEDDED -> "@EmbeddedId";
            case IDENTITY, UUID -> generated + ")";
            case SEQUENCE -> generated + generator.formatted(type.letter(), "Sequence", "sequenceName");
            case TABLE -> generated + generator.formatted(type.letter(), "Table", "table");
            default -> "@Id";
        };
        boolean preset = type.has(Trait.PRESET_ID) && type.id().isCounted();
        field(mapping, javaType, "id", preset ? (primitive ? "-1" : "0L") : "null");
        if (type.has(Trait.ZERO_ROW) && type.id().isCounted()) {
            line("// the row tagged " + type.letter() + "1 has the id 0");
        }
        if (model.needsAssignedId(type)) {
            String value = switch (type.id()) {
                case TEXT -> "\"k\".concat(String.valueOf(n))";
                case EMBEDDED -> "new Key(n / 2, n % 2)";
                default -> "n - 1L";
            };
            plumbing("public void assignId(int n) { id = " + value + "; }");
        }
    }

    private void basics(EntityType type) {
        basic("", "String", "tag", "null");
        basic("", "int", "amount", "null");
        plumbing("public void addAmount(int n) { amount += n; }");
        basic("", "String", "note", "null");
        if (type.has(Trait.VERSION)) {
            boolean primitive = type.has(Trait.PRIMITIVE_VERSION);
            String start = type.has(Trait.PRESET_VERSION) ? (primitive ? "-1" : "0") : "null";
            basic("@Version", primitive ? "int" : "Integer", "version", start);
        }
        if (type.has(Trait.DATE)) {
            field("", "Date", "due", "new Date(1_000_000_000_000L)");
            plumbing("public void addDue(int days) { due.setTime(due.getTime() + days * 86_400_000L); }");
            shown.add("\"due\", getDue().getTime()");
        }
        if (type.has(Trait.EMBEDDABLE)) {
            basic("@Embedded", "Place", "place", "null");
        }
        if (type.has(Trait.CONVERTER)) {
            basic("@Convert(converter = Commas.class)", "List<String>", "labels", "new ArrayList<>()");
        }
        if (type.has(Trait.UNIQUE_CODE)) {
            basic("@Column(unique = true)", "String", "code", "null");
        }
        if (type.has(Trait.UPDATE_TIMESTAMP)) {
            field("@UpdateTimestamp", "java.time.LocalDateTime", "stamp", "null");
        }
    }

    private void callbacks(EntityType type) {
        if (!type.has(Trait.CALLBACKS)) {
            return;
        }
        boolean counts = type.has(Trait.COUNTS_UPDATES);
        boolean encrypts = type.has(Trait.ENCRYPTS);
        if (counts) {
            basic("", "int", "updates", "null");
        }
        if (encrypts) {
            basic("", "String", "secret", "\"s\"");
        }
        plumbing("@Transient int loads;");
        shown.add("\"postLoads\", loads");
        line("// logs all seven callbacks");
        for (String event : CALLBACKS) {
            String work = switch (event) {
                case "PrePersist" -> when(encrypts, " secret = Journal.encrypt(secret);");
                case "PreUpdate" ->
                    when(encrypts, " secret = Journal.encrypt(secret);")
                            + when(counts, when(whole, " if (counts)") + " updates++;");
                case "PostPersist", "PostUpdate", "PostLoad" -> when(encrypts, " secret = Journal.decrypt(secret);");
                default -> "";
            };
            String log = " boolean counts = Journal.log(this, \"" + event + "\");"
                    + when(event.equals("PostLoad"), " if (counts) loads++;");
            if (whole || !work.isEmpty()) {
                line("@%1$s void on%1$s() {%2$s%3$s }".formatted(event, when(whole, log), work));
            }
        }
    }

    private void equality(EntityType type) {
        if (!type.has(Trait.EQUALS_BY_TAG)) {
            return;
        }
        StringBuilder hashed = new StringBuilder("getTag()");
        for (End end : model.rootEndsOf(type.name())) {
            boolean parent = model.associationOf(end).shape() == Shape.MANY_TO_ONE
                    && end.isSingle()
                    && end.target().compareTo(end.owner()) < 0;
            if (type.has(Trait.HASHES_ASSOCIATIONS)
                    && (parent || (end.container() == Container.BAG && !end.has(Option.EAGER)))) {
                hashed.append(", get").append(capitalised(end.name())).append("()");
            }
        }
        line("public boolean equals(Object o) { return o instanceof " + type.name()
                + " that && Objects.equals(getTag(), that.getTag()); }");
        line("public int hashCode() { return Objects.hash(" + hashed + "); }");
    }

    private void attribute(String mapping, Container container, String element, String name) {
        field(mapping, container.javaType(element), name, container.emptyValue());
    }

    private void basic(String mapping, String javaType, String name, String start) {
        field(mapping, javaType, name, start);
        shown.add("\"" + name + "\", " + name);
    }

    private void field(String mapping, String javaType, String name, String start) {
        line((mapping + when(whole && !inherited, " private") + " " + javaType + " " + name).strip()
                + when(!start.equals("null"), " = " + start) + ";");
        plumbing("public %s get%s() { return %s; }".formatted(javaType, capitalised(name), name));
        plumbing("public void set%s(%s value) { %s = value; }".formatted(capitalised(name), javaType, name));
    }

    private void plumbing(String member) {
        if (whole) {
            line(member);
        }
    }

    private void line(String member) {
        text.append("  ").append(member).append('\n');
    }

    static String when(boolean condition, String source) {
        return condition ? source : "";
    }
}
