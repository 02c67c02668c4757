package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.DdlSyntax;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableDefinition.ColumnDefinition;
import dev.thaw.internal.mapping.TableDefinition.Reference;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.TypeResolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statements for the whole schema of a unit. */
final class UnitDdl {
    private final Dialect dialect;
    private final DdlSyntax syntax;
    private final TypeResolver types;
    private final Map<String, TableDdl> tables = new LinkedHashMap<>();
    private final Map<String, Generation.Sequence> sequences = new LinkedHashMap<>();
    private final Map<String, Generation.Counter> counters = new LinkedHashMap<>();

    UnitDdl(Mappings mappings, Database database) {
        dialect = database.dialect();
        syntax = dialect.ddl();
        types = database.types();
        for (TableDefinition table : mappings.tables()) {
            tables.put(key(table.name()), new TableDdl(table, dialect));
        }
        for (Generation generator : mappings.generators()) {
            if (generator instanceof Generation.Sequence sequence) {
                sequences.putIfAbsent(key(sequence.name()), sequence);
            } else if (generator instanceof Generation.Counter counter) {
                counters.putIfAbsent(key(counter.table()) + " " + counter.key(), counter);
                tables.putIfAbsent(key(counter.table()), counterTable(counter));
            }
        }
    }

    private String key(TableName table) {
        Name namespace = syntax.namespace(table);
        return (namespace == null ? "" : dialect.storedName(namespace)) + "." + dialect.storedName(table.name());
    }

    private TableDdl counterTable(Generation.Counter counter) {
        List<ColumnDefinition> columns =
                List.of(column(counter.keyColumn(), String.class), column(counter.valueColumn(), Long.class));
        return table(counter.table(), columns, List.of(counter.keyColumn()), "");
    }

    /** The table that stands in for a sequence. */
    TableDdl standIn(Generation.Sequence sequence) {
        return table(sequence.name(), List.of(column(Name.of("next_val"), Long.class)), List.of(), sequence.options());
    }

    private ColumnDefinition column(Name name, Class<?> type) {
        return new ColumnDefinition(name, types.of(type), true, false, false, "", "", List.of(), "", "");
    }

    private TableDdl table(TableName name, List<ColumnDefinition> columns, List<Name> key, String options) {
        return new TableDdl(
                new TableDefinition(name, columns, key, List.of(), List.of(), List.of(), List.of(), "", options),
                dialect);
    }

    /** The mapped tables, and those of counters. */
    Collection<TableDdl> tables() {
        return tables.values();
    }

    Collection<Generation.Sequence> sequences() {
        return sequences.values();
    }

    List<String> create(boolean namespaces) {
        List<String> statements = namespaces ? createNamespaces() : new ArrayList<>();
        for (Generation.Sequence sequence : sequences()) {
            statements.addAll(createSequence(sequence));
        }
        for (BasicType type : namedTypes()) {
            statements.addAll(syntax.createType(type));
        }
        for (TableDdl table : tables()) {
            statements.addAll(table.create(false));
        }
        for (Generation.Counter counter : counters.values()) {
            statements.add("insert into " + dialect.name(counter.table()) + " "
                    + Names.inBrackets(List.of(counter.keyColumn(), counter.valueColumn()), dialect) + " values ("
                    + dialect.stringLiteral(dialect.counterKey(counter)) + ", " + counter.initialValue() + ")");
        }
        for (TableDdl table : tables()) {
            for (Reference key : table.foreignKeys()) {
                statements.add(addForeignKey(table, key));
            }
        }
        return statements;
    }

    List<String> createNamespaces() {
        List<String> statements = new ArrayList<>();
        for (Name namespace : namespaces()) {
            statements.add(syntax.createNamespace(namespace));
        }
        return statements;
    }

    List<String> createSequence(Generation.Sequence sequence) {
        if (dialect.createsSequences()) {
            return List.of(syntax.createSequence(sequence) + TableDdl.spaced(sequence.options()));
        }
        List<String> statements = standIn(sequence).create(false);
        // A second row would break the table, so a script that runs twice must not add one.
        String table = dialect.name(sequence.name());
        statements.add("insert into " + table + " (next_val) select " + sequence.initialValue()
                + " from dual where not exists (select 1 from " + table + ")");
        return statements;
    }

    String addForeignKey(TableDdl table, Reference key) {
        TableDdl target = tables.get(key(key.target()));
        return table.addForeignKey(
                key, target == null ? List.of() : target.definition().primaryKey());
    }

    List<String> dropForeignKeys() {
        List<String> statements = new ArrayList<>();
        for (TableDdl table : tables()) {
            statements.addAll(table.dropForeignKeys());
        }
        return statements;
    }

    /** To follow {@link #dropForeignKeys}. */
    List<String> drop(boolean namespaces) {
        List<String> statements = new ArrayList<>();
        for (TableDdl table : tables()) {
            statements.add(0, syntax.dropTable(table.definition().name()));
        }
        for (Generation.Sequence sequence : sequences()) {
            statements.add(syntax.dropSequence(sequence.name()));
        }
        for (BasicType type : namedTypes()) {
            statements.addAll(syntax.dropType(type));
        }
        if (namespaces) {
            for (Name namespace : namespaces()) {
                statements.addAll(syntax.dropNamespace(namespace));
            }
        }
        return statements;
    }

    Collection<BasicType> namedTypes() {
        Map<String, BasicType> named = new LinkedHashMap<>();
        for (TableDdl table : tables()) {
            for (ColumnDefinition column : table.definition().columns()) {
                if (column.type().columnType().kind() == SqlType.NAMED_ENUM
                        && column.definition().isEmpty()) {
                    named.putIfAbsent(column.type().columnType().name(), column.type());
                }
            }
        }
        return named.values();
    }

    private Collection<Name> namespaces() {
        List<TableName> objects = new ArrayList<>();
        tables().forEach(table -> objects.add(table.definition().name()));
        sequences().forEach(sequence -> objects.add(sequence.name()));
        Map<String, Name> namespaces = new LinkedHashMap<>();
        for (TableName object : objects) {
            Name namespace = syntax.namespace(object);
            if (namespace != null) {
                namespaces.putIfAbsent(dialect.storedName(namespace), namespace);
            }
        }
        return namespaces.values();
    }
}
