package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.DdlSyntax;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableDefinition.Check;
import dev.thaw.internal.mapping.TableDefinition.ColumnDefinition;
import dev.thaw.internal.mapping.TableDefinition.Index;
import dev.thaw.internal.mapping.TableDefinition.IndexColumn;
import dev.thaw.internal.mapping.TableDefinition.Reference;
import dev.thaw.internal.mapping.TableDefinition.UniqueKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The statements for one table. */
final class TableDdl {
    /** A unique key, whether a column, a constraint or an index declared it. */
    record Unique(@Nullable Name name, String prefix, List<Name> columns, String options) {}

    private final TableDefinition table;
    private final Dialect dialect;
    private final DdlSyntax syntax;
    private final String name;

    TableDdl(TableDefinition table, Dialect dialect) {
        this.table = table;
        this.dialect = dialect;
        this.syntax = dialect.ddl();
        this.name = dialect.name(table.name());
    }

    TableDefinition definition() {
        return table;
    }

    /** The table with its unique keys, indexes and comments, but without its foreign keys. */
    List<String> create(boolean updating) {
        StringJoiner parts = new StringJoiner(", ", "create table " + name + " (", ")");
        List<Check> checks = new ArrayList<>();
        for (ColumnDefinition column : ColumnOrder.of(table, dialect, updating)) {
            parts.add(column(column, checks));
        }
        if (!table.primaryKey().isEmpty()) {
            parts.add("primary key " + Names.inBrackets(table.primaryKey(), dialect));
        }
        List<String> statements = new ArrayList<>();
        for (Unique key : uniqueKeys()) {
            if (syntax.inlinesUniqueKeys()) {
                parts.add(named(key.name) + "unique " + Names.inBrackets(key.columns, dialect) + spaced(key.options));
            } else {
                statements.add(addUnique(key));
            }
        }
        checks.addAll(table.checks());
        for (Check check : checks) {
            parts.add(check(check));
        }
        boolean inlineComment = syntax.inlinesComments() && !table.comment().isEmpty();
        statements.add(
                0,
                parts
                        + (inlineComment ? " comment=" + dialect.stringLiteral(table.comment()) : "")
                        + syntax.tableSuffix(table.options()));
        addComment("table " + name, table.comment(), statements);
        for (ColumnDefinition column : table.columns()) {
            addComment(column, statements);
        }
        for (Index index : indexes()) {
            statements.add(createIndex(index));
        }
        return statements;
    }

    List<String> addColumn(ColumnDefinition column) {
        List<Check> checks = new ArrayList<>();
        List<String> statements = new ArrayList<>();
        statements.add("alter table " + name + " add column " + column(column, checks));
        for (Check check : checks) {
            statements.add("alter table " + name + " add " + check(check));
        }
        addComment(column, statements);
        return statements;
    }

    /** Checks that cannot stand in the column are added to {@code tableChecks}. */
    private String column(ColumnDefinition column, List<Check> tableChecks) {
        String definition = column.definition();
        String written = definition.toLowerCase(Locale.ROOT);
        StringBuilder text = new StringBuilder(dialect.name(column.name())).append(' ');
        text.append(definition.isEmpty() ? syntax.typeName(column.type()) : definition);
        boolean computed = !column.computedAs().isEmpty();
        if (computed) {
            text.append(syntax.computedAs(column.computedAs()));
        } else if (!column.defaultValue().isEmpty()) {
            text.append(" default ").append(column.defaultValue());
        }
        boolean required = !column.nullable() || Names.contain(table.primaryKey(), column.name());
        if (column.identity() && !syntax.generatesValues(written)) {
            text.append(syntax.identity());
        } else if (required && !computed && !written.contains("not null")) {
            text.append(" not null");
        }
        text.append(spaced(column.options()));
        if (syntax.inlinesComments() && !column.comment().isEmpty()) {
            text.append(" comment ").append(dialect.stringLiteral(column.comment()));
        }
        List<Check> checks = new ArrayList<>(column.checks());
        if (definition.isEmpty()
                && !column.type().allowedValues().isEmpty()
                && !syntax.typeLimitsValues(column.type())) {
            checks.add(new Check(null, allowedValues(column), ""));
        }
        for (Check check : checks) {
            if (syntax.inlinesColumnChecks()) {
                text.append(' ').append(check(check));
            } else {
                tableChecks.add(check);
            }
        }
        return text.toString();
    }

    private String allowedValues(ColumnDefinition column) {
        List<Object> values = column.type().allowedValues();
        StringJoiner list = new StringJoiner(",", " in (", ")");
        boolean positions = true;
        for (int i = 0; i < values.size(); i++) {
            list.add(dialect.literal(column.type(), values.get(i)));
            positions &= values.get(i).equals(i);
        }
        return dialect.name(column.name()) + (positions ? " between 0 and " + (values.size() - 1) : list.toString());
    }

    private String check(Check check) {
        return named(check.name()) + "check (" + check.constraint() + ")" + spaced(check.options());
    }

    private void addComment(ColumnDefinition column, List<String> statements) {
        if (!column.comment().isEmpty()) {
            addComment("column " + name + "." + dialect.name(column.name()), column.comment(), statements);
        }
    }

    private void addComment(String subject, String comment, List<String> statements) {
        if (!comment.isEmpty() && !syntax.inlinesComments()) {
            statements.add("comment on " + subject + " is " + dialect.stringLiteral(comment));
        }
    }

    /** Each set of columns once, and an unnamed one only if it is not the primary key. */
    List<Unique> uniqueKeys() {
        List<Unique> keys = new ArrayList<>();
        for (UniqueKey key : table.uniqueKeys()) {
            add(new Unique(key.name(), "UK", key.columns(), key.options()), keys);
        }
        for (Index index : table.indexes()) {
            if (isConstraint(index)) {
                add(new Unique(index.name(), "IDX", columnsOf(index), ""), keys);
            }
        }
        for (ColumnDefinition column : table.columns()) {
            if (column.unique()) {
                add(new Unique(null, "UK", List.of(column.name()), ""), keys);
            }
        }
        return keys;
    }

    private void add(Unique key, List<Unique> keys) {
        boolean known = Names.same(key.columns, table.primaryKey());
        for (Unique other : keys) {
            known |= Names.same(key.columns, other.columns);
        }
        if (!known || key.name != null) {
            keys.add(key);
        }
    }

    String addUnique(Unique key) {
        Name constraint = key.name != null ? key.name : ConstraintNames.of(key.prefix, table.name(), null, key.columns);
        return "alter table " + name + " add " + named(constraint) + "unique " + Names.inBrackets(key.columns, dialect)
                + spaced(key.options);
    }

    private static boolean isConstraint(Index index) {
        boolean plain = index.unique() && index.options().isEmpty();
        for (IndexColumn column : index.columns()) {
            plain &= column.order().isEmpty();
        }
        return plain;
    }

    static List<Name> columnsOf(Index index) {
        List<Name> columns = new ArrayList<>();
        for (IndexColumn column : index.columns()) {
            columns.add(column.name());
        }
        return columns;
    }

    /** The indexes that are not made as unique constraints. */
    List<Index> indexes() {
        List<Index> indexes = new ArrayList<>();
        for (Index index : table.indexes()) {
            if (!isConstraint(index)) {
                indexes.add(index);
            }
        }
        return indexes;
    }

    Name nameOf(Index index) {
        return index.name() != null ? index.name() : ConstraintNames.of("IDX", table.name(), null, columnsOf(index));
    }

    String createIndex(Index index) {
        StringJoiner columns = new StringJoiner(", ", " (", ")");
        for (IndexColumn column : index.columns()) {
            columns.add(dialect.name(column.name()) + spaced(column.order()));
        }
        return (index.unique() ? "create unique index " : "create index ") + dialect.name(nameOf(index)) + " on " + name
                + columns + spaced(index.options());
    }

    /** The foreign keys that get a constraint, each once. */
    List<Reference> foreignKeys() {
        Map<String, Reference> keys = new LinkedHashMap<>();
        for (Reference key : table.foreignKeys()) {
            if (key.constrained()) {
                keys.putIfAbsent(nameOf(key).text(), key);
            }
        }
        return new ArrayList<>(keys.values());
    }

    private Name nameOf(Reference key) {
        return key.name() != null ? key.name() : ConstraintNames.of("FK", table.name(), key.target(), key.columns());
    }

    /** The columns are put in the order of the target's primary key, as some databases demand. */
    String addForeignKey(Reference key, List<Name> targetKey) {
        String start = "alter table " + name + " add " + named(nameOf(key));
        if (!key.definition().isEmpty()) {
            return start + key.definition() + spaced(key.options());
        }
        List<Name> referenced = Names.same(key.referenced(), targetKey) ? targetKey : key.referenced();
        List<Name> columns = new ArrayList<>();
        for (Name column : referenced) {
            columns.add(key.columns().get(Names.indexOf(key.referenced(), column)));
        }
        return start + "foreign key " + Names.inBrackets(columns, dialect) + " references " + dialect.name(key.target())
                + " "
                + Names.inBrackets(referenced, dialect)
                + (key.onDelete().isEmpty() ? "" : " on delete " + key.onDelete())
                + spaced(key.options());
    }

    List<String> dropForeignKeys() {
        List<String> statements = new ArrayList<>();
        for (Reference key : foreignKeys()) {
            String statement = syntax.dropForeignKey(table.name(), dialect.name(nameOf(key)));
            if (statement != null) {
                statements.add(statement);
            }
        }
        return statements;
    }

    private String named(@Nullable Name constraint) {
        return constraint == null ? "" : "constraint " + dialect.name(constraint) + " ";
    }

    static String spaced(String text) {
        return text.isEmpty() ? "" : " " + text;
    }
}
