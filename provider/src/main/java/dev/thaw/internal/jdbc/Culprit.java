package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.dialect.Fault;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the attribute whose value the database refused. */
final class Culprit {
    private static final Pattern WRITE = Pattern.compile("(?i)\\s*(?:insert into|update) ([^ (]+)");
    private static final Pattern ASSIGNMENT = Pattern.compile("([^\\s,=]+)\\s*=\\s*\\?");
    private static final Pattern LENGTH = Pattern.compile("\\((\\d{1,9})\\)");

    private final JdbcSession session;
    private final Mappings mappings;
    private final String sql;
    private final @Nullable TableName table;

    Culprit(JdbcSession session, Mappings mappings, String sql) {
        this.session = session;
        this.mappings = mappings;
        this.sql = sql;
        this.table = writtenTable();
    }

    private @Nullable TableName writtenTable() {
        Matcher write = WRITE.matcher(sql);
        if (write.lookingAt()) {
            for (TableDefinition candidate : mappings.tables()) {
                if (session.dialect().name(candidate.name()).equalsIgnoreCase(write.group(1))) {
                    return candidate.name();
                }
            }
        }
        return null;
    }

    /** Works the columns out where the database's message has none. */
    Fault withColumns(Fault fault, SQLException e, @Nullable RowWriter writer) {
        if (table == null || !fault.columns().isEmpty()) {
            return fault;
        }
        if (fault.kind() == Kind.TOO_LONG && writer != null) {
            return new Fault(fault.kind(), null, overlongColumns(e, writer));
        }
        if (fault.kind() == Kind.UNIQUE && !session.dialect().failureAbortsTransaction()) {
            return new Fault(fault.kind(), fault.constraint(), columnsOfKey(table, fault.constraint()));
        }
        return fault;
    }

    private List<String> columnsOfKey(TableName owner, @Nullable String name) {
        try {
            for (TableKeys.Unique key :
                    session.database().catalog().keys(session, owner).uniqueKeys()) {
                if (key.name().equalsIgnoreCase(name)) {
                    return key.columns().stream().map(Name::text).toList();
                }
            }
            return List.of();
        } catch (PersistenceException secondFailure) {
            return List.of();
        }
    }

    private List<String> overlongColumns(SQLException e, RowWriter writer) {
        Matcher stated = LENGTH.matcher(String.valueOf(e.getMessage()));
        if (!stated.find()) {
            return List.of();
        }
        int limit = Integer.parseInt(stated.group(1));
        List<String> columns = parameterColumns();
        Set<String> mappedSo = new LinkedHashSet<>();
        Set<String> others = new LinkedHashSet<>();
        for (@Nullable Object[] row : writer.rows()) {
            for (int i = 0; i < Math.min(columns.size(), writer.types().length); i++) {
                if (row[i] instanceof String text && text.codePointCount(0, text.length()) > limit) {
                    (writer.types()[i].columnType().size() == limit ? mappedSo : others).add(columns.get(i));
                }
            }
        }
        return List.copyOf(mappedSo.isEmpty() ? others : mappedSo);
    }

    /** The column of each parameter of one of our own inserts or updates. */
    private List<String> parameterColumns() {
        Stream<String> names = sql.startsWith("insert")
                ? Arrays.stream(
                        sql.substring(sql.indexOf('(') + 1, sql.indexOf(')')).split(",", -1))
                : ASSIGNMENT.matcher(sql).results().map(match -> match.group(1));
        return names.map(name -> name.strip().replace("\"", "")).toList();
    }

    /** The start of the message, or nothing. */
    String describe(Fault fault) {
        Set<String> attributes = new LinkedHashSet<>();
        for (String column : fault.columns()) {
            for (EntityMapping entity : mappings.entities()) {
                for (Attribute attribute : entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS
                        ? attributes(entity)
                        : entity.ownAttributes()) {
                    collect(
                            entity,
                            entity.name() + "." + attribute.name(),
                            attribute.value(),
                            Name.of(column),
                            attributes);
                }
            }
        }
        if (attributes.isEmpty()) {
            return "";
        }
        String problem = switch (fault.kind()) {
            case UNIQUE -> " has a duplicate value";
            case NOT_NULL -> " must not be null";
            case TOO_LONG -> " is too long for its column";
            case FOREIGN_KEY -> " violates a foreign key";
            default -> " has a value that its column cannot hold";
        };
        return String.join(" with ", attributes) + problem + ": ";
    }

    /** Under table-per-class, a column is in the table of each concrete entity. */
    private List<Attribute> attributes(EntityMapping entity) {
        return ownsTable(entity) ? entity.attributes() : entity.ownAttributes();
    }

    private boolean ownsTable(EntityMapping entity) {
        return entity.tables().stream().anyMatch(own -> own.name().equals(table));
    }

    private void collect(EntityMapping entity, String path, Value value, Name column, Set<String> found) {
        if (value instanceof EmbeddedValue embedded) {
            for (Attribute part : embedded.attributes()) {
                collect(entity, path + "." + part.name(), part.value(), column, found);
            }
        } else if (value instanceof Plural plural) {
            if (plural.table() != null && !plural.isInverse()) {
                collect(entity, path, plural.element(), column, found);
                if (plural.index() instanceof CollectionIndex.KeyColumns key) {
                    collect(entity, path, key.key(), column, found);
                }
            }
        } else {

            for (Column candidate : value.columns()) {
                if (candidate.name().matches(column)
                        && (candidate.insertable() || candidate.updatable())
                        && isInTable(entity, candidate)) {
                    found.add(path);
                }
            }
        }
    }

    private boolean isInTable(EntityMapping entity, Column column) {
        if (entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS && ownsTable(entity)) {
            return entity.attributes().stream()
                    .anyMatch(attribute -> attribute.value().columns().contains(column));
        }
        return column.table().equals(table);
    }
}
