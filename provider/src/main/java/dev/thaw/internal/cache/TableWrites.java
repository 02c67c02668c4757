package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.EntityModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables that the transaction of one entity manager has written, for the {@link WriteClock}. */
public final class TableWrites {
    private final WriteClock clock;
    private final List<WriteClock.Table> written = new ArrayList<>(0);
    private @Nullable EntityModel lastEntity;
    private @Nullable EntityModel lastDeleted;
    private @Nullable BitSet rows;
    private boolean committing;

    public TableWrites(WriteClock clock) {
        this.clock = clock;
    }

    /** Rows mostly come in runs of one entity. */
    void row(EntityModel model) {
        if (model != lastEntity) {
            lastEntity = model;
            entity(model.mapping());
        }
    }

    void entity(EntityMapping entity) {
        clock.tablesOf(entity).forEach(this::add);
    }

    public void collectionsOf(EntityMapping entity) {
        clock.collectionTablesOf(entity).forEach(this::add);
    }

    /** Null stands for any table. */
    public void tables(@Nullable Set<TableName> tables) {
        if (tables == null) {
            add(clock.unknown);
            mark(RowClock.ANY_TABLE);
        } else {
            for (TableName table : tables) {
                add(clock.table(table));
                add(clock.deletesIn(table));
                mark(RowClock.slotOf(table));
            }
        }
    }

    /** Notes the update of an entity that has no version. */
    public void updated(EntityMapping entity, Object key) {
        mark(RowClock.slotOf(entity, key));
    }

    public void deleted(EntityModel entity) {
        if (entity != lastDeleted) {
            lastDeleted = entity;
            entity.mapping().tables().forEach(table -> add(clock.deletesIn(table.name())));
        }
    }

    private void mark(int slot) {
        rows = rows == null ? new BitSet(slot + 1) : rows;
        rows.set(slot);
        if (committing) {
            clock.rows().commit(rows, clock.tick());
        }
    }

    public boolean isEmpty() {
        return written.isEmpty();
    }

    /** Whether it has written a table, named in lower case. */
    public boolean includes(String table) {
        return written.contains(clock.table(table));
    }

    /** From now until the end, others may see the writes at any moment. */
    public void beginCommit() {
        if (!committing) {
            committing = true;
            written.forEach(WriteClock.Table::beginCommit);
            if (rows != null) {
                clock.rows().commit(rows, clock.tick());
            }
        }
    }

    void end() {
        if (!written.isEmpty()) {
            long now = clock.tick();
            written.forEach(table -> table.end(now, committing));
            written.clear();
        }
        lastEntity = null;
        lastDeleted = null;
        rows = null;
        committing = false;
    }

    private void add(WriteClock.Table table) {
        if (!written.contains(table)) {
            written.add(table);
            if (committing) {
                table.beginCommit();
            }
            add(clock.any);
        }
    }
}
