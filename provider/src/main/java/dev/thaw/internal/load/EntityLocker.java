package dev.thaw.internal.load;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Locks what a select's own lock clause cannot reach of a selected entity, and reads it anew. A select that waited for
 * one table still shows the others as they were before. This runs ahead of the reading of each row, so the entity is
 * made only once, from the locked values. It is immutable and shared by threads.
 */
public final class EntityLocker {
    private final EntityColumns columns;
    private final boolean joinsTables;
    private final boolean startsAtRoot;

    /** The select list must hold the entity already. */
    public EntityLocker(RuntimeModel runtime, EntitySource source, SelectList list, boolean hasFetches) {
        EntityMapping entity = source.entity();
        this.columns = EntityColumns.selecting(runtime, source, list);
        this.joinsTables = hasFetches
                || entity.tables().size() > 1
                || runtime.mappings().descendants(entity).stream()
                        .anyMatch(subclass -> subclass.tables().size() > 1);
        this.startsAtRoot = source.group().isInner()
                && source.firstTable() != null
                && entity.tables().get(0).equals(source.firstTable());
    }

    /** Whether there is anything to do after a select with, or without, a lock clause. */
    public boolean isNeeded(boolean hasLockClause) {
        return joinsTables || !(hasLockClause && startsAtRoot);
    }

    /** The locking of one result. */
    public static final class Run {
        private final List<EntityLocker> lockers;
        private final boolean hasLockClause;
        private final RowLock lock;
        private final JdbcSession jdbc;
        private final Load load;
        private final Map<List<Object>, Boolean> outcomes = new HashMap<>();
        private final List<Entry> loading = new ArrayList<>();

        public Run(List<EntityLocker> lockers, boolean hasLockClause, RowLock lock, JdbcSession jdbc, Load load) {
            this.lockers = lockers;
            this.hasLockClause = hasLockClause;
            this.lock = lock;
            this.jdbc = jdbc;
            this.load = load;
        }

        /** Returns false if the current row is no longer a result: an entity of it is gone, or locked and to be skipped. */
        public boolean lock(ResultSet result) throws SQLException {
            for (EntityLocker locker : lockers) {
                Object key = locker.columns.key(result);
                if (key == null) {
                    continue;
                }
                List<Object> id = List.of(locker.columns.model().root(), key);
                if (!outcomes.containsKey(id)) {
                    outcomes.put(id, lock(locker.columns.read(result, key), hasLockClause && locker.startsAtRoot));
                }
                if (Boolean.FALSE.equals(outcomes.get(id))) {
                    return false;
                }
            }
            return true;
        }

        private boolean lock(EntityRow row, boolean rootIsLocked) {
            EntityModel model = row.model();
            List<EntityTable> tables = model.mapping().tables();
            RowLock rest = lock.withoutSkipping();
            for (int i = rootIsLocked ? 1 : 0; i < tables.size(); i++) {
                if (!(i == 0 ? lock : rest).read(jdbc, model, tables.get(i), row.key(), row.row())
                        && !tables.get(i).optional()) {
                    return false;
                }
            }
            Entry entry = load.context().get(model, row.key());
            if (entry == null || entry.status() == Status.HOLLOW || load.rereads(entry)) {
                entry = load.accept(row, entry, true, true);
            } else if (entry.status() == Status.LOADING && entry.model() == model) {
                // An earlier row has fetched it, without a lock.
                for (int slot : model.layout().columnSlots()) {
                    entry.row()[slot] = row.row()[slot];
                }
            }
            if (entry.status() == Status.LOADING) {
                loading.add(entry);
            }
            return true;
        }

        /** To be called after the last row. It drops what was joined by a key that has changed since. */
        public void end() {
            for (Entry entry : loading) {
                for (ReferenceProperty reference : entry.layout().references()) {
                    Object joined = entry.row()[reference.objectSlot()];
                    if (joined != null && reference.holdsTargetId()) {
                        Object key = reference.key(entry.row());
                        Entry target = key == null ? null : load.context().get(reference.target(), key);
                        entry.row()[reference.objectSlot()] = target != null
                                        && target.visibleAs(reference.target().type()) == joined
                                ? joined
                                : null;
                    }
                }
            }
        }
    }
}
