package dev.thaw.internal.sql;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Mappings;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How SQL tells the classes of one hierarchy apart: by the values of its discriminator column, or, if it has none, by
 * their position in the hierarchy.
 */
public final class TypeCodes {
    private static final String NULL = "null";
    private static final String ANY_OTHER = "not null";

    private final Dialect dialect;
    private final List<EntityMapping> family = new ArrayList<>();
    private final @Nullable Column column;
    private final Map<Object, EntityMapping> byCode = new HashMap<>();

    public TypeCodes(Mappings mappings, Dialect dialect, EntityMapping member) {
        this.dialect = dialect;
        family.add(member.root());
        family.addAll(mappings.descendants(member.root()));
        Hierarchy hierarchy = member.hierarchy();
        column = hierarchy.strategy() == InheritanceType.TABLE_PER_CLASS ? null : hierarchy.discriminator();
        for (EntityMapping entity : family) {
            Object code = code(entity);
            if (code != null) {
                byCode.put(code, entity);
            }
        }
    }

    static int ordinal(Mappings mappings, EntityMapping entity) {
        return mappings.descendants(entity.root()).indexOf(entity) + 1;
    }

    public EntityMapping root() {
        return family.get(0);
    }

    /** The stored code of an entity, or null if no row can have it. */
    private @Nullable Object code(EntityMapping entity) {
        if (!family.contains(entity)) {
            return null;
        }
        return column == null ? Integer.valueOf(family.indexOf(entity)) : entity.discriminatorValue();
    }

    /** The class of the stored codes. */
    public Class<?> codeType() {
        return column == null ? Integer.class : column.type().storedType();
    }

    /** For an entity that has no code, a value that no row has. */
    public Object codeOrUnused(EntityMapping entity) {
        Object code = code(entity);
        return code != null ? code : codeType() == Integer.class ? (Object) Integer.MIN_VALUE : "";
    }

    public String literal(EntityMapping entity) {
        return dialect.literal(codeOrUnused(entity));
    }

    String isA(String sql, EntityMapping entity) {
        List<String> wanted = new ArrayList<>();
        List<String> others = new ArrayList<>();
        boolean takesNull = false;
        boolean takesRest = false;
        for (EntityMapping member : family) {
            boolean below = entity.type().isAssignableFrom(member.type());
            Object code = code(member);
            if (NULL.equals(code)) {
                takesNull = below;
            } else if (ANY_OTHER.equals(code)) {
                takesRest = below;
            } else if (code != null) {
                (below ? wanted : others).add(literal(member));
            }
        }
        String test = takesRest
                ? (others.isEmpty() ? sql + " is not null" : "not (" + oneOf(sql, others) + ")")
                : oneOf(sql, wanted);
        return takesNull ? "(" + sql + " is null or " + test + ")" : test;
    }

    private static String oneOf(String sql, List<String> codes) {
        if (codes.isEmpty()) {
            return "1=0";
        }
        return codes.size() == 1 ? sql + "=" + codes.get(0) : sql + " in (" + String.join(",", codes) + ")";
    }

    /** The class of the row. If the code is null, that is the class which claims null, if any. */
    public @Nullable EntityMapping read(ResultSet row, int index) throws SQLException {
        if (column == null) {
            int ordinal = row.getInt(index);
            return row.wasNull() ? null : family.get(ordinal);
        }
        Object code = column.type().read(row, index);
        EntityMapping entity = byCode.get(code == null ? NULL : code);
        return entity != null || code == null ? entity : unlisted(code);
    }

    private EntityMapping unlisted(Object code) {
        // A column of type char pads its values.
        EntityMapping entity =
                byCode.getOrDefault(code instanceof String text ? text.stripTrailing() : code, byCode.get(ANY_OTHER));
        if (entity == null) {
            throw new PersistenceException("Column " + column + " holds '" + code
                    + "', which is the discriminator value of no entity under " + root());
        }
        return entity;
    }
}
