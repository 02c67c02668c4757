package dev.thaw.internal.binding;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a value lives: directly in an entity, or inside an embeddable, an id or a collection.
 *
 * @param table the table of columns that name none
 * @param path the attributes that lead here, each followed by a dot
 * @param columnPattern the name of a column here, with {@code %s} for the name it would otherwise have
 * @param embeddables the embeddable classes around the value, outermost first
 */
record Place(
        EntityDraft entity,
        TableDraft table,
        Role role,
        String path,
        String columnPattern,
        List<Class<?>> embeddables) {
    enum Role {
        STATE,
        ID,
        ELEMENT,
        MAP_KEY
    }

    static final String PLAIN_NAME = "%s";

    static Place in(EntityDraft entity, Role role) {
        return new Place(entity, entity.table, role, "", PLAIN_NAME, List.of());
    }

    boolean isInCollection() {
        return role == Role.ELEMENT || role == Role.MAP_KEY;
    }

    boolean isEmbedded() {
        return !embeddables.isEmpty();
    }

    /** Whether rows of other entities lack this value though they have its column. */
    boolean sharesRows() {
        return role == Role.STATE && entity.sharesTable();
    }

    Place inEmbeddable(Class<?> type, String attribute, String pattern) {
        if (embeddables.contains(type)) {
            throw new Fault("the embeddable " + type.getName() + " contains itself. Make it an entity.");
        }
        List<Class<?>> around = new ArrayList<>(embeddables);
        around.add(type);
        return new Place(
                entity, table, role, path + attribute + ".", columnPattern.replace(PLAIN_NAME, pattern), around);
    }

    Place inCollection(TableDraft rows, Role part) {
        return new Place(entity, rows, part, path, PLAIN_NAME, embeddables);
    }

    /** The table that a column annotation names. */
    TableDraft table(String declared) {
        return declared.isEmpty() || isInCollection() ? table : entity.tableNamed(declared);
    }
}
