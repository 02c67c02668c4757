package dev.thaw.tck.programs;

import static dev.thaw.tck.programs.ModelSource.when;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the annotations of associations and element collections. A column that holds the id of a {@code B} ends in
 * {@code _bid}, which is how {@link Rows} finds it.
 */
record AssociationSource(Model model) {
    String of(End end) {
        Association association = model.associationOf(end);
        boolean owning = end.equals(association.owning());
        List<String> members = new ArrayList<>();
        if (!owning) {
            members.add("mappedBy = \"" + association.owning().name() + "\"");
        }
        if (end.has(Option.EAGER) != end.isSingle()) {
            members.add("fetch = FetchType." + (end.isSingle() ? "LAZY" : "EAGER"));
        }
        List<String> cascades = Stream.of(Option.PERSIST, Option.MERGE, Option.REMOVE, Option.REFRESH, Option.DETACH)
                .filter(end::has)
                .map(option -> "CascadeType." + option)
                .toList();
        if (!cascades.isEmpty()) {
            members.add("cascade = " + (cascades.size() == 5 ? "CascadeType.ALL" : array(cascades)));
        }
        if (end.has(Option.ORPHAN_REMOVAL)) {
            members.add("orphanRemoval = true");
        }
        if (owning && association.required() && association.shape() == Shape.MANY_TO_ONE) {
            members.add("optional = false");
        }
        String annotation = switch (association.shape()) {
            case MANY_TO_ONE -> owning ? "@ManyToOne" : "@OneToMany";
            case ONE_TO_ONE, SHARED_KEY -> "@OneToOne";
            case ONE_TO_MANY_BY_COLUMN, ONE_TO_MANY_BY_TABLE -> "@OneToMany";
            case MANY_TO_MANY -> "@ManyToMany";
        };
        boolean keyColumn = owning && association.shape() != Shape.ONE_TO_MANY_BY_COLUMN;
        return annotation
                + when(!members.isEmpty(), "(" + String.join(", ", members) + ")")
                + (owning ? " " + join(association) : "")
                + switch (end.container()) {
                    case INDEXED -> " @OrderColumn(name = \"" + end.name() + "_pos\")";
                    case SORTED -> " @OrderBy(\"tag desc\")";
                    case MAP -> keyColumn ? " @MapKeyColumn(name = \"map_key\")" : " @MapKey(name = \"tag\")";
                    default -> "";
                };
    }

    String of(EntityType owner, Values values) {
        return "@ElementCollection" + when(values.eager(), "(fetch = FetchType.EAGER)")
                + " @CollectionTable(name = \"j_%s_%s\", joinColumns = %s)"
                        .formatted(owner.letter(), values.name(), array(columns("owner", owner.name(), false)))
                + switch (values.container()) {
                    case INDEXED -> " @OrderColumn(name = \"pos\")";
                    case SORTED -> values.embeddable() ? " @OrderBy(\"city, zip\")" : " @OrderBy";
                    case MAP -> " @MapKeyColumn(name = \"map_key\")";
                    default -> "";
                };
    }

    private String join(Association association) {
        End end = association.owning();
        return switch (association.shape()) {
            case MANY_TO_ONE, ONE_TO_ONE -> String.join(" ", columns(end.name(), end.target(), association.required()));
            case SHARED_KEY -> "@MapsId @JoinColumn(name = \"id\")";
            case ONE_TO_MANY_BY_COLUMN -> String.join(" ", columns(end.name(), end.owner(), association.required()));
            case ONE_TO_MANY_BY_TABLE, MANY_TO_MANY ->
                "@JoinTable(name = \"j_%s\", joinColumns = %s, inverseJoinColumns = %s)"
                        .formatted(
                                end.name(),
                                array(columns("owner", end.owner(), false)),
                                array(columns("target", end.target(), false)));
        };
    }

    private List<String> columns(String prefix, String entity, boolean required) {
        EntityType target = model.entity(entity).orElseThrow();
        String end = when(required, ", nullable = false") + ")";
        if (!target.id().isComposite()) {
            return List.of("@JoinColumn(name = \"" + prefix + "_" + target.letter() + "id\"" + end);
        }
        return Stream.of("k1", "k2")
                .map(key ->
                        "@JoinColumn(name = \"%s_%s\", referencedColumnName = \"%2$s\"%s".formatted(prefix, key, end))
                .toList();
    }

    private static String array(List<String> members) {
        return members.size() == 1 ? members.get(0) : "{" + String.join(", ", members) + "}";
    }
}
