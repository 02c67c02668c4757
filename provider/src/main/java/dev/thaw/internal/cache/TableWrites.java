package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.EntityModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables that the transaction of one entity manager has written, for the {@link WriteClock}. */
public final class TableWrites {
    private final WriteClock clock;
    private final List<WriteClock.Table> written = new ArrayList<>(0);
    private @Nullable EntityModel lastEntity;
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
        } else {
            tables.forEach(table -> add(clock.table(table)));
        }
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
        }
    }

    void end() {
        if (!written.isEmpty()) {
            long now = clock.tick();
            written.forEach(table -> table.end(now, committing));
            written.clear();
        }
        lastEntity = null;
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
