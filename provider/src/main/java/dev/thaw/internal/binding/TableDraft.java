package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableDefinition.Check;
import dev.thaw.internal.mapping.TableDefinition.IndexColumn;
import dev.thaw.internal.mapping.TableDefinition.Reference;
import dev.thaw.internal.mapping.TableDefinition.UniqueKey;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Index;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table while mappings add to it. */
final class TableDraft {
    private record Declaration(Class<?> owner, Name logical, TableSpec spec) {}

    final TableName name;
    final List<Reference> references = new ArrayList<>();
    final List<Check> checks = new ArrayList<>();
    String comment = "";

    /** False for the table that an abstract entity would have under table-per-class inheritance. */
    boolean exists = true;

    /** The collection that got this table by default, which no other may then get. */
    @Nullable
    Slot claimedBy;

    private final List<ColumnDraft> columns = new ArrayList<>();
    private final List<Declaration> declarations = new ArrayList<>();

    private final List<List<Name>> uniqueKeys = new ArrayList<>();
    private List<Name> primaryKey = List.of();

    TableDraft(TableName name) {
        this.name = name;
    }

    static List<Name> names(List<Column> columns) {
        List<Name> names = new ArrayList<>();
        for (Column column : columns) {
            names.add(column.name());
        }
        return List.copyOf(names);
    }

    static Check check(CheckConstraint check) {
        return new Check(Naming.parseOptional(check.name()), check.constraint(), check.options());
    }

    static List<Check> checks(HibernateAnnotations hibernate) {
        List<Check> checks = new ArrayList<>();
        for (HibernateAnnotation check : hibernate.getAll("Check")) {
            checks.add(new Check(Naming.parseOptional(check.text("name")), check.text("constraints"), ""));
        }
        return checks;
    }

    void declare(Class<?> owner, Name logical, TableSpec spec) {
        declarations.add(new Declaration(owner, logical, spec));
    }

    /** The name that the mapping gave it, before the naming strategy. */
    Name logicalName() {
        return declarations.isEmpty() ? name.name() : declarations.get(0).logical;
    }

    boolean isCalled(String text) {
        return logicalName().text().equalsIgnoreCase(text) || name.name().text().equalsIgnoreCase(text);
    }

    /** Adds a column. Of several mappings of one column, the first that writes it defines it. */
    ColumnDraft add(Column column, ColumnSpec spec) {
        ColumnDraft added = new ColumnDraft(column, spec);
        ColumnDraft earlier = column(column.name());
        if (earlier == null) {
            columns.add(added);
        } else if (added.isWritten() && !earlier.isWritten()) {
            columns.set(columns.indexOf(earlier), added);
        }
        return added;
    }

    @Nullable
    ColumnDraft column(Name wanted) {
        for (ColumnDraft draft : columns) {
            if (draft.column.name().matches(wanted)) {
                return draft;
            }
        }
        return null;
    }

    boolean hasPrimaryKey() {
        return !primaryKey.isEmpty();
    }

    void setPrimaryKey(List<Column> key) {
        primaryKey = names(key);
    }

    void addUniqueKey(List<Column> key) {
        uniqueKeys.add(names(key));
    }

    /** Takes over the columns and constraints of the parent's table, under table-per-class inheritance. */
    void inherit(TableDraft parent) {
        List<ColumnDraft> inherited = new ArrayList<>(parent.columns);
        inherited.removeIf(draft -> column(draft.column.name()) != null);
        columns.addAll(0, inherited);
        uniqueKeys.addAll(parent.uniqueKeys);

        for (Reference r : parent.references) {
            // A constraint's name must be unique in the schema, so the copies go without.
            references.add(new Reference(
                    null,
                    r.columns(),
                    r.target(),
                    r.referenced(),
                    r.constrained(),
                    r.onDelete(),
                    r.definition(),
                    r.options()));
        }
    }

    TableDefinition finish(Naming naming, Faults faults) {
        List<UniqueKey> keys = new ArrayList<>();
        List<TableDefinition.Index> indexes = new ArrayList<>();
        List<Check> allChecks = new ArrayList<>(checks);
        String options = "";

        for (Declaration declaration : declarations) {
            TableSpec spec = declaration.spec;
            if (!spec.uniqueKeys().isEmpty() || !spec.indexes().isEmpty()) {
                addKeys(spec, keys, indexes, text -> resolve(text, declaration, naming, faults));
            }
            for (CheckConstraint check : spec.checks()) {
                allChecks.add(check(check));
            }
            comment = comment.isEmpty() ? spec.comment() : comment;
            options = options.isEmpty() ? spec.options() : options;
        }
        addImplied(keys);
        List<TableDefinition.ColumnDefinition> definitions = new ArrayList<>();
        for (ColumnDraft draft : columns) {
            draft.unique &= !sameColumns(primaryKey, List.of(draft.column.name()));
            definitions.add(draft.finish(contains(primaryKey, draft.column.name())));
        }
        return new TableDefinition(
                name,
                List.copyOf(definitions),
                primaryKey,
                List.copyOf(keys),
                List.copyOf(indexes),
                distinctReferences(),
                List.copyOf(allChecks),
                comment,
                options);
    }

    private static void addKeys(
            TableSpec spec, List<UniqueKey> keys, List<TableDefinition.Index> indexes, Function<String, Name> column) {
        for (UniqueConstraint unique : spec.uniqueKeys()) {
            List<Name> names = new ArrayList<>();
            for (String text : unique.columnNames()) {
                names.add(column.apply(text));
            }
            keys.add(new UniqueKey(Naming.parseOptional(unique.name()), List.copyOf(names), unique.options()));
        }
        for (Index index : spec.indexes()) {
            List<IndexColumn> terms = new ArrayList<>();
            for (Sql.Term term : Sql.terms(index.columnList())) {
                terms.add(new IndexColumn(column.apply(term.expression()), term.direction()));
            }
            indexes.add(new TableDefinition.Index(
                    Naming.parseOptional(index.name()), List.copyOf(terms), index.unique(), index.options()));
        }
    }

    /** Adds the unique keys that associations need, unless the user has declared them. */
    private void addImplied(List<UniqueKey> keys) {
        for (List<Name> implied : uniqueKeys) {
            boolean covered = sameColumns(primaryKey, implied);
            for (UniqueKey key : keys) {
                covered |= sameColumns(key.columns(), implied);
            }
            if (!covered && implied.size() == 1) {
                requireNonNull(column(implied.get(0))).unique = true;
            } else if (!covered) {
                keys.add(new UniqueKey(null, implied, ""));
            }
        }
    }

    /** Two attributes may map one foreign key. The one that says most about its constraint counts. */
    private List<Reference> distinctReferences() {
        List<Reference> distinct = new ArrayList<>();
        for (Reference reference : references) {
            int at = 0;
            while (at < distinct.size()
                    && !(distinct.get(at).target().equals(reference.target())
                            && sameColumns(distinct.get(at).columns(), reference.columns()))) {
                at++;
            }
            if (at == distinct.size()) {
                distinct.add(reference);
            } else if (reference.name() != null
                    || !reference.onDelete().isEmpty()
                    || !reference.definition().isEmpty()) {
                distinct.set(at, reference);
            }
        }
        return List.copyOf(distinct);
    }

    private Name resolve(String declared, Declaration declaration, Naming naming, Faults faults) {
        String text = declared.strip();
        if (text.indexOf('(') >= 0) {
            return Name.of(text);
        }
        List<String> known = new ArrayList<>();
        for (ColumnDraft draft : columns) {
            if (naming.refersTo(text, draft.column.name())) {
                return draft.column.name();
            }
            known.add(draft.column.name().text());
        }
        faults.warn(
                declaration.owner,
                "an index or unique constraint of " + name + " names '" + text + "', which is no mapped column."
                        + Suggestions.didYouMean(text, known));
        return naming.column(Naming.parse(text));
    }

    static boolean sameColumns(List<Name> some, List<Name> others) {
        for (Name column : some) {
            if (!contains(others, column)) {
                return false;
            }
        }
        return some.size() == others.size();
    }

    static boolean contains(List<Name> names, Name wanted) {
        for (Name each : names) {
            if (each.matches(wanted)) {
                return true;
            }
        }
        return false;
    }
}
