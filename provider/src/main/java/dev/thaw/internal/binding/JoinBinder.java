package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Identifier;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.InheritanceType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Binds foreign keys: pairs join columns with the columns they reference, and adds them to their table. */
final class JoinBinder {
    enum Use {
        OPTIONAL,
        MANDATORY,
        /** Part of a primary key: always inserted, never updated. */
        ID
    }

    private final Unit unit;
    private final AttributeBinder attributes;

    JoinBinder(Unit unit, AttributeBinder attributes) {
        this.unit = unit;
        this.attributes = attributes;
    }

    /**
     * Adds to {@code table} a foreign key to {@code target}.
     *
     * @param pattern the default name of a column, with {@code %s} for the column it references
     * @param constrained false if the database must not check the key
     */
    ForeignKey bind(
            JoinSpec spec,
            EntityDraft target,
            TableDraft table,
            String pattern,
            Use use,
            String onDelete,
            boolean constrained) {
        List<Column> id = attributes.ids.key(target);
        List<ColumnSpec> specs = new ArrayList<>(spec.columns());
        if (specs.isEmpty()
                || (specs.size() == 1
                        && specs.get(0).name().isEmpty()
                        && specs.get(0).referenced().isEmpty())) {
            specs = Collections.nCopies(id.size(), specs.isEmpty() ? ColumnSpec.DEFAULT : specs.get(0));
        }
        List<Column> referenced = referenced(specs, target, id);
        boolean referencesId = referenced.size() == id.size();
        for (Column column : id) {
            referencesId &= indexOf(column, referenced) >= 0;
        }

        List<Column> ordered = referencesId ? id : List.copyOf(referenced);
        TableDraft targetTable =
                referencesId ? target.table : unit.table(ordered.get(0).table());
        List<Column> columns = new ArrayList<>();
        for (Column to : ordered) {
            ColumnSpec column = specs.get(indexOf(to, referenced));
            columns.add(add(
                    column,
                    column.name().isBlank() ? defaultName(pattern, to, target) : Naming.parse(column.name()),
                    to,
                    table,
                    use));
        }
        if (target.hasTable()) {
            targetTable = target.strategy == InheritanceType.TABLE_PER_CLASS ? target.table : targetTable;
            boolean checked = constrained && spec.isConstrained() && !target.isUnion() && isInOneTable(ordered);
            table.references.add(spec.reference(
                    TableDraft.names(columns), targetTable.name, TableDraft.names(ordered), checked, onDelete));
            if (checked && !referencesId) {
                unit.table(ordered.get(0).table()).addUniqueKey(ordered);
            }
        }
        return new ForeignKey(List.copyOf(columns), ordered, referencesId);
    }

    /** Hibernate delimits it if the referenced column or its table is delimited. */
    private Name defaultName(String pattern, Column to, EntityDraft target) {
        Name referenced = unit.naming.logical(to.name());
        boolean quoted = pattern.contains(Place.PLAIN_NAME)
                && (referenced.quoted() || target.table.logicalName().quoted());
        return Naming.fill(pattern, new Name(referenced.text(), quoted));
    }

    private Column add(ColumnSpec spec, Name logical, Column to, TableDraft table, Use use) {
        Column column = new Column(
                table.name,
                unit.naming.column(logical),
                to.type(),
                use == Use.OPTIONAL && spec.nullable(),
                use == Use.ID || spec.insertable(),
                use != Use.ID && spec.updatable(),
                null);
        ColumnDraft draft = table.add(column, spec);
        ColumnDraft original = unit.table(to.table()).column(to.name());
        if (draft.definition.isEmpty() && original != null) {
            draft.definition = original.sqlType();
        }
        return column;
    }

    /** The column that each of {@code specs} references. */
    private List<Column> referenced(List<ColumnSpec> specs, EntityDraft target, List<Column> id) {
        int named = 0;
        for (ColumnSpec spec : specs) {
            named += spec.referenced().isEmpty() ? 0 : 1;
        }
        if (named == 0 && specs.size() == id.size()) {
            return id.size() == 1 ? id : alphabetical(target, id);
        }
        if (named < specs.size()) {
            throw new Fault(
                    "has " + specs.size() + " join column(s), and the id of " + target.name + " has the columns "
                            + TableDraft.names(id) + ". Give one @JoinColumn for each, with its referencedColumnName.");
        }
        List<Column> referenced = new ArrayList<>();
        for (ColumnSpec spec : specs) {
            Column column = idColumn(spec.referenced(), target, id);
            column = column != null ? column : stateColumn(target, spec.referenced());
            if (column == null) {
                throw new Fault("references the column '" + spec.referenced() + "', which " + target.name
                        + " does not map. Name one of its columns, such as "
                        + id.get(0).name() + ".");
            }
            if (indexOf(column, referenced) >= 0) {
                throw new Fault("references the column '" + spec.referenced() + "' twice. Name each column once.");
            }
            referenced.add(column);
        }
        return referenced;
    }

    /** The id's columns as Hibernate pairs them with join columns that do not say: by name, except in a record. */
    private List<Column> alphabetical(EntityDraft target, List<Column> id) {
        Identifier identifier = attributes.ids.identifier(target);
        List<Column> sorted = new ArrayList<>();
        addSorted(identifier.value(), sorted);
        List<Column> rootKey = identifier.columns();
        sorted.replaceAll(column -> id.get(indexOf(column, rootKey)));
        return sorted;
    }

    private static void addSorted(Value value, List<Column> sorted) {
        if (value instanceof EmbeddedValue embedded) {
            List<Attribute> parts = new ArrayList<>(embedded.attributes());
            List<String> declared = embedded.type().isRecord()
                    ? Arrays.stream(embedded.type().getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList()
                    : List.of();
            parts.sort(Comparator.<Attribute>comparingInt(part -> declared.indexOf(part.name()))
                    .thenComparing(Attribute::name));
            parts.forEach(part -> addSorted(part.value(), sorted));
        } else {
            sorted.addAll(value.columns());
        }
    }

    /** A column of the id, which a joined subclass may know by the name it has in any table above. */
    private @Nullable Column idColumn(String name, EntityDraft target, List<Column> id) {
        for (EntityDraft entity = target; entity != null; entity = entity.parent) {
            List<Column> key = attributes.ids.key(entity);
            for (int i = 0; i < key.size(); i++) {
                if (unit.naming.refersTo(name, key.get(i).name())) {
                    return id.get(i);
                }
            }
        }
        return null;
    }

    /** The column of that name that an attribute of the entity maps, preferably one that writes it. */
    @Nullable
    Column stateColumn(EntityDraft entity, String name) {
        Column basic = search(entity.slots, Slot.Kind.BASIC, name);
        return basic != null ? basic : search(entity.slots, Slot.Kind.TO_ONE, name);
    }

    private @Nullable Column search(List<Slot> slots, Slot.Kind kind, String name) {
        Column found = null;
        for (Slot slot : slots) {
            List<Column> columns = List.of();
            boolean inverse = slot.association != null && slot.association.isInverse();
            if (slot.attribute != null || (slot.kind == kind && slot.state == Slot.State.WAITING && !inverse)) {
                columns = attributes.attribute(slot).value().columns();
            } else if (slot.kind == Slot.Kind.EMBEDDED) {
                Column inside = search(slot.children, kind, name);
                columns = inside == null ? columns : List.of(inside);
            }
            for (Column column : columns) {
                if (column.formula() == null
                        && unit.naming.refersTo(name, column.name())
                        && (found == null || column.insertable())) {
                    found = column;
                }
            }
        }
        return found;
    }

    private static boolean isInOneTable(List<Column> columns) {
        for (Column column : columns) {
            if (!column.table().equals(columns.get(0).table())) {
                return false;
            }
        }
        return true;
    }

    static int indexOf(Column wanted, List<Column> columns) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).isSameAs(wanted)) {
                return i;
            }
        }
        return -1;
    }

    /** The same key for a mapping that only reads the columns for which {@code borrowed} holds. */
    static ForeignKey readOnly(ForeignKey key, Predicate<Column> borrowed) {
        List<Column> columns = new ArrayList<>();
        for (Column column : key.columns()) {
            columns.add(borrowed.test(column) ? readOnly(column, column.type()) : column);
        }
        return new ForeignKey(List.copyOf(columns), key.referenced(), key.referencesId());
    }

    static ForeignKey insertOnly(ForeignKey key) {
        List<Column> columns = new ArrayList<>();
        for (Column c : key.columns()) {
            columns.add(new Column(c.table(), c.name(), c.type(), c.nullable(), c.insertable(), false, null));
        }
        return new ForeignKey(List.copyOf(columns), key.referenced(), key.referencesId());
    }

    static Column readOnly(Column column, BasicType type) {
        return new Column(column.table(), column.name(), type, column.nullable(), false, false, null);
    }

    /** A key that points at {@code id} from columns that another mapping has made. */
    static ForeignKey over(List<Column> columns, List<Column> id) {
        if (columns.size() != id.size()) {
            throw new Fault("joins the columns " + TableDraft.names(columns) + " to " + TableDraft.names(id)
                    + ". Both sides need the same number of columns.");
        }
        List<Column> typed = new ArrayList<>();
        for (int i = 0; i < id.size(); i++) {
            typed.add(readOnly(columns.get(i), id.get(i).type()));
        }
        return new ForeignKey(List.copyOf(typed), id, true);
    }
}
