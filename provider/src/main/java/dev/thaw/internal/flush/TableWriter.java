package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The statements for one table of one entity class, and which slots they take. It is shared by threads. */
final class TableWriter {
    private static final int MAX_VARIANTS = 256;

    private final EntityModel model;
    private final EntityTable table;
    private final Dialect dialect;
    private final boolean isRoot;
    private final int[] keySlots;
    private final int versionSlot;
    private final @Nullable Column generatedKey;
    private final List<Source> inserted = new ArrayList<>();
    private final List<Source> updated = new ArrayList<>();
    private final List<BasicProperty> converted = new ArrayList<>(0);
    private final int[] ownSlots;
    private final WriteStatement insert;
    private final @Nullable WriteStatement update;
    private final WriteStatement delete;
    private final Map<String, WriteStatement> variants = new ConcurrentHashMap<>();

    /**
     * Where the value of a column comes from: a slot, else the collection that holds the entity, else a constant.
     *
     * @param slot -1 for none
     */
    private record Source(Column column, int slot, @Nullable Object constant) {}

    /** A statement with its values. */
    @SuppressWarnings("ArrayRecordComponent")
    record Write(WriteStatement statement, @Nullable Object[] values) {}

    /** The {@code ownersColumns} are those that collections of other entities keep in the entity's tables. */
    TableWriter(EntityModel model, EntityTable table, List<Column> ownersColumns, Dialect dialect) {
        this.model = model;
        this.table = table;
        this.dialect = dialect;
        this.isRoot = Sql.isSame(table.name(), model.mapping().tables().get(0).name());
        this.keySlots = model.identity().slots();
        BasicProperty version = model.version();
        this.versionSlot = version != null && model.isIn(version.column(), table.name()) ? version.slot() : -1;
        BasicProperty picked = isRoot ? model.identity().pickedByDatabase() : null;
        this.generatedKey = picked == null ? null : picked.column();
        this.ownSlots = collectAttributes();
        for (int i = 0; i < keySlots.length; i++) {
            if (picked == null || picked.slot() != keySlots[i]) {
                inserted.add(new Source(table.key().get(i), keySlots[i], null));
            }
        }
        collectOthers(ownersColumns);
        this.insert = insertOf(inserted);
        this.update = updated.isEmpty() ? null : updating(updated, false).update();
        this.delete = deleteOf(false);
    }

    private int[] collectAttributes() {
        Layout layout = model.layout();
        int[] slots = new int[layout.width()];
        int count = 0;
        for (int slot : layout.columnSlots()) {
            Column column = requireNonNull(layout.column(slot));
            if (column.formula() != null || !model.isIn(column, table.name()) || isKey(column)) {
                continue;
            }
            slots[count++] = slot;
            if (column.insertable()) {
                addOnce(inserted, new Source(column, slot, null));
            }
            if (column.updatable() || slot == versionSlot) {
                addOnce(updated, new Source(column, slot, null));
                if (layout.propertyAt(slot) instanceof BasicProperty basic
                        && basic.type().isConverted()) {
                    converted.add(basic);
                }
            }
        }
        return Arrays.copyOf(slots, count);
    }

    private void collectOthers(List<Column> ownersColumns) {
        Hierarchy hierarchy = model.mapping().hierarchy();
        Column discriminator = hierarchy.discriminator();
        if (isRoot && discriminator != null && discriminator.insertable() && discriminator.formula() == null) {
            Object value = model.mapping().discriminatorValue();
            addOnce(inserted, new Source(discriminator, -1, "null".equals(value) ? null : value));
        }
        Hierarchy.SoftDelete softDelete = hierarchy.softDelete();
        if (isRoot && softDelete != null) {
            addOnce(inserted, new Source(softDelete.column(), -1, SoftDeletes.live(softDelete)));
        }
        for (Column column : ownersColumns) {
            if (model.isIn(column, table.name()) && !isKey(column)) {
                addOnce(inserted, new Source(column, -1, null));
            }
        }
    }

    private boolean isKey(Column column) {
        for (Column key : table.key()) {
            if (key.name().matches(column.name())) {
                return true;
            }
        }
        return false;
    }

    private static void addOnce(List<Source> sources, Source added) {
        for (Source source : sources) {
            if (source.column.name().matches(added.column.name())) {
                return;
            }
        }
        sources.add(added);
    }

    EntityTable table() {
        return table;
    }

    /** How an insert fills a column of a unique key. Null if the database does, or if it may stay null until the flush ends. */
    UniqueKey.@Nullable Part keyPart(Name column, boolean ignoresCase) {
        for (Source source : inserted) {
            if (!source.column.name().matches(column)) {
                continue;
            }
            if (source.slot >= 0) {
                return new UniqueKey.Slot(source.slot, ignoresCase);
            }
            if (source.constant != null) {
                return new UniqueKey.Constant(source.constant);
            }
            return source.column.nullable() ? null : new UniqueKey.FromOwner(source.column);
        }
        return null;
    }

    /** Whether an optional table has a row for these values. */
    boolean hasValues(@Nullable Object[] row) {
        for (int slot : ownSlots) {
            if (row[slot] != null) {
                return true;
            }
        }
        return false;
    }

    /** An unchanged slot holds the very same object in both rows. */
    boolean differs(@Nullable Object[] before, @Nullable Object[] after) {
        for (int i = 0; i < updated.size(); i++) {
            int slot = updated.get(i).slot;
            if (before[slot] != after[slot]) {
                return true;
            }
        }
        return false;
    }

    /** An update of all columns writes the unchanged ones as their converters give them today. */
    void convertUnchanged(Object entity, @Nullable Object[] before, @Nullable Object[] after) {
        if (converted.isEmpty() || model.mapping().dynamicUpdate() || !differs(before, after)) {
            return;
        }
        for (BasicProperty property : converted) {
            EmbeddedProperty parent = property.parent();
            if (before[property.slot()] == after[property.slot()] && (parent == null || parent.get(entity) != null)) {
                property.convertAgain(entity, after);
            }
        }
    }

    Write insert(@Nullable Object[] row, List<OwnerValue> fromOwners) {
        Object[] values = new Object[inserted.size()];
        for (int i = 0; i < values.length; i++) {
            Source source = inserted.get(i);
            values[i] = source.slot >= 0 ? row[source.slot] : source.constant;
            for (int j = 0; values[i] == null && j < fromOwners.size(); j++) {
                Column column = fromOwners.get(j).column();
                if (column.name().matches(source.column.name()) && model.isIn(column, table.name())) {
                    values[i] = fromOwners.get(j).value();
                }
            }
        }
        if (!model.mapping().dynamicInsert()) {
            return new Write(insert, values);
        }
        List<Source> present = new ArrayList<>();
        List<Object> kept = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null) {
                present.add(inserted.get(i));
                kept.add(values[i]);
            }
        }
        return new Write(shared(insertOf(present)), kept.toArray());
    }

    int[] changedSlots(@Nullable Object[] before, @Nullable Object[] after) {
        return changed(before, after).stream().mapToInt(Source::slot).toArray();
    }

    private List<Source> changed(@Nullable Object[] before, @Nullable Object[] after) {
        List<Source> sources = new ArrayList<>(updated);
        sources.removeIf(source -> before[source.slot] == after[source.slot]);
        return sources;
    }

    /** A changed embeddable is written whole, as on Hibernate. */
    private List<Source> changedAttributes(@Nullable Object[] before, @Nullable Object[] after) {
        Set<Property> attributes = new HashSet<>();
        changed(before, after).forEach(source -> attributes.add(attributeOf(source)));
        return updated.stream()
                .filter(source -> attributes.contains(attributeOf(source)))
                .toList();
    }

    private Property attributeOf(Source source) {
        Property property = model.layout().propertyAt(source.slot);
        for (Property parent = property.parent(); parent != null; parent = parent.parent()) {
            property = parent;
        }
        return property;
    }

    Write update(@Nullable Object[] before, @Nullable Object[] after) {
        if (model.mapping().dynamicUpdate()) {
            return update(changedAttributes(before, after), before, after, new int[0]);
        }
        return new Write(
                hasNullVersion(before) ? shared(updating(updated, true).update()) : requireNonNull(update),
                values(updated, before, after));
    }

    Write updateChanged(@Nullable Object[] before, @Nullable Object[] after) {
        return updateIfHolding(before, after, new int[0]);
    }

    boolean canCompare(@Nullable Object[] before, int[] slots) {
        return Arrays.stream(slots).allMatch(slot -> before[slot] == null || WriteStatement.isComparable(column(slot)));
    }

    /** Writes the changed columns, provided that some columns are still as they were before. */
    Write updateIfHolding(@Nullable Object[] before, @Nullable Object[] after, int[] compared) {
        return update(changed(before, after), before, after, compared);
    }

    private Write update(List<Source> sources, @Nullable Object[] before, @Nullable Object[] after, int[] compared) {
        WriteStatement.Builder builder = updating(sources, hasNullVersion(before));
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(values(sources, before, after)));
        for (int slot : compared) {
            if (before[slot] == null) {
                builder.whereNull(column(slot));
            } else {
                builder.whereHolds(column(slot));
                values.add(before[slot]);
            }
        }
        return new Write(shared(builder.update()), values.toArray());
    }

    private Column column(int slot) {
        return requireNonNull(model.layout().column(slot));
    }

    private @Nullable Object[] values(List<Source> sources, @Nullable Object[] before, @Nullable Object[] after) {
        Object[] values = withConditions(sources.size(), before);
        for (int i = 0; i < sources.size(); i++) {
            values[i] = after[sources.get(i).slot];
        }
        return values;
    }

    /** Null where a soft delete leaves this table alone. */
    @Nullable
    Write delete(@Nullable Object[] row) {
        Hierarchy.SoftDelete mark = model.mapping().hierarchy().softDelete();
        if (mark != null && !isRoot) {
            return null;
        }
        Object[] values = withConditions(mark == null ? 0 : 1, row);
        if (mark != null) {
            values[0] = SoftDeletes.deleted(mark);
        }
        return new Write(hasNullVersion(row) ? shared(deleteOf(true)) : delete, values);
    }

    /** For the row of an optional table whose values are all gone. */
    Write deleteEmpty(@Nullable Object[] row) {
        return new Write(shared(conditions(builder(), false).delete()), withConditions(0, row));
    }

    private boolean hasNullVersion(@Nullable Object[] row) {
        return versionSlot >= 0 && row[versionSlot] == null;
    }

    /** An array with room for some values, followed by the key and the version. */
    private @Nullable Object[] withConditions(int room, @Nullable Object[] row) {
        boolean version = versionSlot >= 0 && row[versionSlot] != null;
        Object[] values = new Object[room + keySlots.length + (version ? 1 : 0)];
        for (int i = 0; i < keySlots.length; i++) {
            values[room + i] = row[keySlots[i]];
        }
        if (version) {
            values[values.length - 1] = row[versionSlot];
        }
        return values;
    }

    private WriteStatement insertOf(List<Source> sources) {
        return assigning(sources).insert(generatedKey);
    }

    private WriteStatement.Builder updating(List<Source> sources, boolean nullVersion) {
        return conditions(assigning(sources), nullVersion)
                .whereLive(isRoot ? model.mapping().hierarchy().softDelete() : null);
    }

    private WriteStatement deleteOf(boolean nullVersion) {
        Hierarchy.SoftDelete mark = model.mapping().hierarchy().softDelete();
        if (mark != null && isRoot) {
            return conditions(builder().set(mark.column()), nullVersion)
                    .whereLive(mark)
                    .updateAs(WriteStatement.Kind.DELETE);
        }
        String custom = table.customDelete();
        WriteStatement.Builder conditions = conditions(builder(), nullVersion);
        return custom == null ? conditions.delete() : conditions.custom(custom);
    }

    private WriteStatement.Builder builder() {
        return new WriteStatement.Builder(dialect, table.name());
    }

    private WriteStatement.Builder assigning(List<Source> sources) {
        WriteStatement.Builder builder = builder();
        for (Source source : sources) {
            builder.set(source.column);
        }
        return builder;
    }

    private WriteStatement.Builder conditions(WriteStatement.Builder builder, boolean nullVersion) {
        builder.where(table.key());
        if (versionSlot < 0) {
            return builder;
        }
        Column version = requireNonNull(model.layout().column(versionSlot));
        return nullVersion ? builder.whereNull(version) : builder.where(version);
    }

    private WriteStatement shared(WriteStatement statement) {
        WriteStatement known = variants.size() < MAX_VARIANTS ? variants.putIfAbsent(statement.sql(), statement) : null;
        return known == null ? statement : known;
    }
}
