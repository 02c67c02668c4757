package dev.thaw.internal.binding.hibernate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Hibernate's {@code GenericGenerator}, with one of the strategies that have a standard counterpart.
 *
 * @param parameters by name, such as {@code sequence_name}
 */
public record GenericGenerator(String name, Strategy strategy, Map<String, String> parameters) {
    public enum Strategy {
        IDENTITY,
        /** An identity column or a sequence, whichever the database prefers. */
        NATIVE,
        SEQUENCE,
        TABLE,
        UUID,
        HEX,
        INCREMENT,
        /** The id is copied from the target of a one-to-one. */
        FOREIGN,
        ASSIGNED
    }

    public static List<GenericGenerator> among(HibernateAnnotations annotations) {
        List<GenericGenerator> generators = new ArrayList<>();
        for (HibernateAnnotation annotation : annotations.getAll("GenericGenerator")) {
            Map<String, String> parameters = new HashMap<>();
            for (HibernateAnnotation parameter : annotation.nested("parameters")) {
                String name = parameter.text("name");
                String value = parameter.text("value");
                if (!isSupported(name, value)) {
                    annotation.refuse("with the parameter " + name + "=" + value);
                }
                parameters.put(name, value);
            }
            generators.add(new GenericGenerator(annotation.text("name"), strategy(annotation), parameters));
        }
        return generators;
    }

    private static boolean isSupported(String parameter, String value) {
        return switch (parameter) {
            case "sequence_name",
                    "table_name",
                    "segment_column_name",
                    "segment_value",
                    "value_column_name",
                    "schema",
                    "catalog",
                    "initial_value",
                    "increment_size",
                    "property" -> true;
            case "optimizer" -> value.equals("pooled");
            default -> false;
        };
    }

    private static Strategy strategy(HibernateAnnotation annotation) {
        Class<?> type = annotation.type("type");
        String strategy = type != null ? type.getName() : annotation.text("strategy");
        return switch (strategy) {
            case "native" -> Strategy.NATIVE;
            case "identity", "org.hibernate.id.IdentityGenerator" -> Strategy.IDENTITY;
            case "sequence", "enhanced-sequence", "org.hibernate.id.enhanced.SequenceStyleGenerator" ->
                Strategy.SEQUENCE;
            case "enhanced-table", "org.hibernate.id.enhanced.TableGenerator" -> Strategy.TABLE;
            case "uuid2", "org.hibernate.id.UUIDGenerator" -> Strategy.UUID;
            case "uuid", "uuid.hex", "org.hibernate.id.UUIDHexGenerator" -> Strategy.HEX;
            case "foreign", "org.hibernate.id.ForeignGenerator" -> Strategy.FOREIGN;
            case "increment", "org.hibernate.id.IncrementGenerator" -> Strategy.INCREMENT;
            case "assigned", "org.hibernate.id.Assigned" -> Strategy.ASSIGNED;
            default -> {
                annotation.refuse("with the strategy " + strategy);
                yield Strategy.ASSIGNED;
            }
        };
    }

    public String parameter(String parameter) {
        return parameters.getOrDefault(parameter, "");
    }
}
