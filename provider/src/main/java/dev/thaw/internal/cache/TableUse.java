package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.SqlFragment;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables behind entities and associations. Tables whose names differ only in case or schema count as one. */
final class TableUse {
    private static final Pattern SUBQUERY = Pattern.compile("(?i)\\bselect\\b");

    private final Mappings mappings;

    TableUse(Mappings mappings) {
        this.mappings = mappings;
    }

    static String nameOf(TableName table) {
        return table.name().text().toLowerCase(Locale.ROOT);
    }

    /** A name that no table has. */
    static String deletesIn(String table) {
        return "delete from " + table;
    }

    Set<String> ofHierarchy(EntityMapping entity) {
        Set<String> names = new HashSet<>();
        for (EntityMapping member : familyOf(entity)) {
            member.tables().forEach(table -> names.add(nameOf(table.name())));
        }
        return names;
    }

    /** The collection and join tables that the entities of a hierarchy write. */
    Set<String> ofCollections(EntityMapping entity) {
        Set<String> names = new HashSet<>();
        for (Value value : valuesOf(entity)) {
            if (value instanceof Plural plural
                    && plural.table() != null
                    && (!plural.isInverse() || plural.index() != null)) {
                names.add(nameOf(plural.table()));
            }
        }
        return names;
    }

    /** The tables in which a write can change the rows of an association. Null if the mapping's own SQL reads others. */
    @Nullable
    Set<String> readBy(Value association) {
        Set<String> names = new HashSet<>();
        List<Value> read = new ArrayList<>(List.of(association));
        if (association instanceof Plural plural) {
            if (hasSubquery(plural.restriction())) {
                return null;
            }
            if (plural.table() != null) {
                names.add(nameOf(plural.table()));
            }
            flatten(plural.element(), read);
        }
        Value end = association instanceof Plural plural ? plural.element() : association;
        if (end instanceof ToOne reference) {
            EntityMapping target = mappings.target(reference);
            if (hasSubquery(target.hierarchy().restriction())) {
                return null;
            }
            names.addAll(ofHierarchy(target));
            read.addAll(valuesOf(target));
        }
        if (read.stream()
                .flatMap(value -> value.columns().stream())
                .anyMatch(column -> hasSubquery(column.formula()))) {
            return null;
        }
        addCascading(read, names);
        return names;
    }

    /** Adds the deletes that the database may pass on to the rows that hold these values, mapped or not. */
    private void addCascading(List<Value> values, Set<String> names) {
        Set<String> seen = new HashSet<>();
        Deque<Value> open = new ArrayDeque<>(values);
        while (!open.isEmpty()) {
            if (open.remove() instanceof ToOne reference && (reference.owning() || reference.clearedByDatabase())) {
                EntityMapping parent = mappings.target(reference).root();
                if (seen.add(parent.name())) {
                    ofHierarchy(parent).forEach(table -> names.add(deletesIn(table)));
                    open.addAll(valuesOf(parent));
                }
            }
        }
    }

    private static boolean hasSubquery(@Nullable SqlFragment sql) {
        return sql != null && SUBQUERY.matcher(sql.render("")).find();
    }

    private List<Value> valuesOf(EntityMapping entity) {
        List<Value> values = new ArrayList<>();
        for (EntityMapping member : familyOf(entity)) {
            member.ownAttributes().forEach(attribute -> flatten(attribute.value(), values));
        }
        return values;
    }

    private static void flatten(Value value, List<Value> values) {
        if (value instanceof EmbeddedValue embedded) {
            embedded.attributes().forEach(attribute -> flatten(attribute.value(), values));
        } else {
            values.add(value);
        }
    }

    private List<EntityMapping> familyOf(EntityMapping entity) {
        List<EntityMapping> family = new ArrayList<>(mappings.descendants(entity.root()));
        family.add(entity.root());
        return family;
    }
}
