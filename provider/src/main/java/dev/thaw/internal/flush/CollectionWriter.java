package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The statements for one collection. It is shared by threads. */
final class CollectionWriter {
    private final CollectionProperty collection;
    private final Plural mapping;
    private final Dialect dialect;
    private final Layout layout;
    private final List<Column> ownerKey;
    private final int[] indexSlots;
    private final int[] writtenIndexSlots;
    private final int[] elementSlots;
    private final int[] insertedSlots;
    private final Map<Object, WriteStatement> statements = new ConcurrentHashMap<>();

    private enum Use {
        INSERT,
        DELETE_ALL,
        REPLACE_AT_INDEX,
        SET_INDEX
    }

    CollectionWriter(CollectionProperty collection, Dialect dialect) {
        this.collection = collection;
        this.mapping = collection.mapping();
        this.dialect = dialect;
        this.layout = collection.layout();
        this.ownerKey = mapping.ownerKey().columns();
        this.indexSlots = layout.columnSlots(0, collection.element().slot());
        this.elementSlots = layout.columnSlots(collection.element().slot(), layout.width());
        this.writtenIndexSlots = Arrays.stream(indexSlots)
                .filter(slot -> isWritten(column(slot)))
                .toArray();
        List<Column> taken = new ArrayList<>(ownerKey);
        this.insertedSlots = IntStream.concat(Arrays.stream(elementSlots), Arrays.stream(indexSlots))
                .filter(slot -> claim(slot, taken))
                .toArray();
    }

    private Column column(int slot) {
        return requireNonNull(layout.column(slot));
    }

    private static boolean isWritten(Column column) {
        return column.formula() == null && (column.insertable() || column.updatable());
    }

    /** The key of a join table may share a column with the owner's. */
    private boolean claim(int slot, List<Column> taken) {
        Column column = column(slot);
        boolean needed = column.insertable() || layout.propertyAt(slot) == collection.entityElement();
        return needed
                && column.formula() == null
                && taken.stream().noneMatch(other -> other.name().matches(column.name()))
                && taken.add(column);
    }

    /** Whether it has rows of its own in a join table or a collection table. */
    boolean ownsRows() {
        return mapping.table() != null && !mapping.isInverse();
    }

    /** Whether it writes the owner's key into the rows of its elements. */
    boolean linksElements() {
        return mapping.table() == null
                && !mapping.isInverse()
                && ownerKey.stream().anyMatch(CollectionWriter::isWritten);
    }

    boolean writesIndex() {
        return writtenIndexSlots.length > 0;
    }

    boolean writesAnything() {
        return ownsRows() || linksElements() || writesIndex();
    }

    /** Its own table, else the one of its elements that it keeps columns in, else null. */
    @Nullable
    TableName writtenTable() {
        return !writesAnything()
                ? null
                : mapping.table() != null ? mapping.table() : ownerKey.get(0).table();
    }

    /** An element whose key cannot be null keeps it when it leaves the collection, as on Hibernate. */
    boolean mayUnlink() {
        return ownerKey.stream().anyMatch(Column::updatable) && allowsUnowned();
    }

    boolean allowsUnowned() {
        return ownerKey.stream().allMatch(Column::nullable);
    }

    int[] indexSlots() {
        return indexSlots;
    }

    int[] elementSlots() {
        return elementSlots;
    }

    /** Whether rows may exist that loading it does not show. */
    boolean hidesRows() {
        ReferenceProperty element = collection.entityElement();
        return mapping.restriction() != null
                || (element != null && element.target().isRestricted());
    }

    /** Whether a statement can single out a row by its index, or else by comparing its element. */
    boolean canAddressRows() {
        return Arrays.stream(indexSlots.length > 0 ? indexSlots : elementSlots)
                .allMatch(slot -> column(slot).formula() != null || WriteStatement.isComparable(column(slot)));
    }

    /** The columns that it keeps in the tables of its elements. */
    List<Column> columnsInElements() {
        List<Column> columns = new ArrayList<>(linksElements() ? ownerKey : List.of());
        if (mapping.table() == null) {
            columns.addAll(layout.columns(writtenIndexSlots));
        }
        columns.removeIf(column -> !isWritten(column));
        return columns;
    }

    /** The values for {@link #columnsInElements}; nulls without an owner. */
    List<OwnerValue> valuesInElement(@Nullable Object owner, @Nullable Object[] row) {
        List<OwnerValue> values = new ArrayList<>();
        for (int i = 0; linksElements() && i < ownerKey.size(); i++) {
            if (isWritten(ownerKey.get(i)) && (owner != null || !isPartOfElementId(ownerKey.get(i)))) {
                values.add(new OwnerValue(ownerKey.get(i), owner == null ? null : Keys.value(owner, i)));
            }
        }
        for (int slot : writtenIndexSlots) {
            values.add(new OwnerValue(column(slot), owner == null ? null : row[slot]));
        }
        return values;
    }

    private boolean isPartOfElementId(Column column) {
        return requireNonNull(collection.entityElement()).target().mapping().id().columns().stream()
                .anyMatch(column::isSameAs);
    }

    TableWriter.Write insert(Object owner, @Nullable Object[] row) {
        Hierarchy.SoftDelete mark = mapping.softDelete();
        WriteStatement statement = statements.computeIfAbsent(
                Use.INSERT,
                use -> (mark == null ? builder() : builder().set(mark.column()))
                        .set(ownerKey)
                        .set(layout.columns(insertedSlots))
                        .insert(null));
        return new Values()
                .addIf(mark != null, mark == null ? null : SoftDeletes.live(mark))
                .addKey(owner)
                .add(row, insertedSlots)
                .with(statement);
    }

    TableWriter.Write deleteAll(Object owner) {
        return marking()
                .addKey(owner)
                .with(statements.computeIfAbsent(
                        Use.DELETE_ALL, use -> deleting(beginDelete().where(ownerKey))));
    }

    /** Deletes the row at an index, or else all the rows that are like this one. */
    TableWriter.Write delete(Object owner, @Nullable Object[] row) {
        Values values = marking().addKey(owner);
        BitSet nulls = new BitSet();
        int[] compared = Arrays.stream(indexSlots.length > 0 ? indexSlots : elementSlots)
                .filter(slot -> column(slot).formula() == null)
                .toArray();
        for (int slot : compared) {
            nulls.set(slot, row[slot] == null);
            values.addIf(row[slot] != null, row[slot]);
        }
        return values.with(statements.computeIfAbsent(nulls, key -> {
            WriteStatement.Builder builder = beginDelete().where(ownerKey);
            for (int slot : compared) {
                builder = nulls.get(slot) ? builder.whereNull(column(slot)) : builder.where(column(slot));
            }
            return deleting(builder);
        }));
    }

    /** Puts another element into the row at an index. */
    TableWriter.Write replace(Object owner, @Nullable Object[] row) {
        int[] assigned = Arrays.stream(insertedSlots)
                .filter(slot -> slot >= collection.element().slot())
                .toArray();
        WriteStatement statement = statements.computeIfAbsent(
                Use.REPLACE_AT_INDEX,
                use -> builder()
                        .set(layout.columns(assigned))
                        .where(ownerKey)
                        .where(layout.columns(indexSlots))
                        .whereLive(mapping.softDelete())
                        .update());
        return new Values()
                .add(row, assigned)
                .addKey(owner)
                .add(row, indexSlots)
                .with(statement);
    }

    /** Sets the index in a join table row that the other side has written. */
    TableWriter.Write setIndex(Object owner, @Nullable Object[] row) {
        WriteStatement statement = statements.computeIfAbsent(
                Use.SET_INDEX,
                use -> builder()
                        .set(layout.columns(writtenIndexSlots))
                        .where(ownerKey)
                        .where(layout.columns(elementSlots))
                        .update());
        return new Values()
                .add(row, writtenIndexSlots)
                .addKey(owner)
                .add(row, elementSlots)
                .with(statement);
    }

    /** Writes the owner's key and the index into the row of an element, or clears them if it is still the owner's. */
    TableWriter.Write link(Object owner, @Nullable Object[] row, EntityModel element, boolean linked) {
        List<OwnerValue> assigned = valuesInElement(linked ? owner : null, row);
        EntityTable table = tableOf(element, assigned.get(0).column());
        WriteStatement statement =
                statements.computeIfAbsent(List.of(table.name().toString(), linked), key -> {
                    WriteStatement.Builder builder = new WriteStatement.Builder(dialect, table.name());
                    assigned.forEach(value -> builder.set(value.column()));
                    return builder.where(table.key())
                            .where(linked ? List.of() : ownerKey)
                            .update();
                });
        Values values = new Values();
        assigned.forEach(value -> values.addIf(true, value.value()));
        values.add(row, elementSlots);
        return (linked ? values : values.addKey(owner)).with(statement);
    }

    /** Frees all elements of an owner that are in the table of one class. */
    TableWriter.Write unlinkAll(Object owner, EntityModel element) {
        List<OwnerValue> cleared = valuesInElement(null, layout.newRow());
        TableName table = tableOf(element, ownerKey.get(0)).name();
        WriteStatement statement = statements.computeIfAbsent(
                table.toString(),
                key -> new WriteStatement.Builder(dialect, table)
                        .set(cleared.stream().map(OwnerValue::column).toList())
                        .where(ownerKey)
                        .update());
        Values values = new Values();
        cleared.forEach(value -> values.addIf(true, null));
        return values.addKey(owner).with(statement);
    }

    private static EntityTable tableOf(EntityModel element, Column column) {
        return element.mapping().tables().stream()
                .filter(table -> element.isIn(column, table.name()))
                .findFirst()
                .orElseThrow();
    }

    private WriteStatement.Builder builder() {
        return new WriteStatement.Builder(dialect, requireNonNull(mapping.table()));
    }

    private WriteStatement.Builder beginDelete() {
        Hierarchy.SoftDelete mark = mapping.softDelete();
        return mark == null ? builder() : builder().set(mark.column());
    }

    private WriteStatement deleting(WriteStatement.Builder conditions) {
        return mapping.softDelete() == null
                ? conditions.delete()
                : conditions.whereLive(mapping.softDelete()).updateAs(WriteStatement.Kind.DELETE);
    }

    private Values marking() {
        Hierarchy.SoftDelete mark = mapping.softDelete();
        return new Values().addIf(mark != null, mark == null ? null : SoftDeletes.deleted(mark));
    }

    private final class Values {
        private final List<@Nullable Object> values = new ArrayList<>();

        Values addIf(boolean wanted, @Nullable Object value) {
            if (wanted) {
                values.add(value);
            }
            return this;
        }

        Values addKey(Object owner) {
            for (int i = 0; i < ownerKey.size(); i++) {
                values.add(Keys.value(owner, i));
            }
            return this;
        }

        Values add(@Nullable Object[] row, int[] slots) {
            for (int slot : slots) {
                values.add(row[slot]);
            }
            return this;
        }

        TableWriter.Write with(WriteStatement statement) {
            return new TableWriter.Write(statement, values.toArray());
        }
    }
}
