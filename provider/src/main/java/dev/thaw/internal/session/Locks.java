package dev.thaw.internal.session;

import dev.thaw.internal.cache.TableWrites;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.flush.Flusher;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.LoadStates;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockScope;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The locks that a transaction holds on entities. */
final class Locks {
    /** From weak to strong. */
    private static final List<LockModeType> STRENGTH = List.of(
            LockModeType.NONE,
            LockModeType.OPTIMISTIC,
            LockModeType.OPTIMISTIC_FORCE_INCREMENT,
            LockModeType.PESSIMISTIC_READ,
            LockModeType.PESSIMISTIC_WRITE,
            LockModeType.PESSIMISTIC_FORCE_INCREMENT);

    private final EntityContext context;
    private final JdbcSession jdbc;
    private final Loader loader;
    private final Flusher flusher;
    private final VersionCheck versions;
    private final Map<Entry, EnumSet<LockModeType>> held = new LinkedHashMap<>();
    /** The entities whose version goes up at the commit, on top of what their changes add. */
    private final Set<Entry> toIncrement = new HashSet<>();

    Locks(EntityContext context, JdbcSession jdbc, Loader loader, Flusher flusher, TableWrites written) {
        this.versions = new VersionCheck(jdbc, written);
        this.context = context;
        this.jdbc = jdbc;
        this.loader = loader;
        this.flusher = flusher;
    }

    private static LockModeType modern(LockModeType mode) {
        return mode == LockModeType.READ
                ? LockModeType.OPTIMISTIC
                : mode == LockModeType.WRITE ? LockModeType.OPTIMISTIC_FORCE_INCREMENT : mode;
    }

    /** A row that this transaction writes is locked anyway, so an optimistic read lock on it needs no version. */
    void requireSupported(Entry entry, LockModeType mode) {
        boolean needsVersion = switch (modern(mode)) {
            case OPTIMISTIC -> !isWritten(entry);
            case OPTIMISTIC_FORCE_INCREMENT, PESSIMISTIC_FORCE_INCREMENT -> true;
            default -> false;
        };
        if (needsVersion && entry.model().version() == null) {
            throw new PersistenceException("The lock mode " + mode + " needs a version, and " + entry.model()
                    + " has none. Add a @Version attribute, or use PESSIMISTIC_WRITE");
        }
    }

    /** As on Hibernate, an entity that the transaction writes counts as having the strongest lock. */
    LockModeType modeOf(Entry entry) {
        return isWritten(entry) && !jdbc.database().settings().strict()
                ? LockModeType.PESSIMISTIC_FORCE_INCREMENT
                : strongestOn(entry);
    }

    private LockModeType strongestOn(Entry entry) {
        EnumSet<LockModeType> modes = held.get(entry);
        return modes == null ? LockModeType.NONE : Collections.max(modes, Comparator.comparing(STRENGTH::indexOf));
    }

    private boolean isWritten(Entry entry) {
        return entry.status() == Status.NEW || context.wasWrittenInTransaction(entry);
    }

    /** Returns false if a pessimistic lock found no row. */
    boolean lock(Entry entry, CallOptions options) {
        requireSupported(entry, options.lockMode());
        RowLock lock = options.rowLock();
        if (lock == null) {
            LoadStates.load(entry.entity());
        } else if (entry.status() != Status.NEW
                && STRENGTH.indexOf(strongestOn(entry)) < STRENGTH.indexOf(options.lockMode())
                && !loader.lock(entry, options.load(), lock)) {
            return false;
        }
        acquired(entry, options);
        return true;
    }

    /** Does what is left once the entity is loaded and, for a pessimistic mode, its rows are locked. */
    void acquired(Entry entry, CallOptions options) {
        LockModeType mode = modern(options.lockMode());
        if (mode == LockModeType.NONE) {
            return;
        }
        requireSupported(entry, mode);
        context.invalidatePrefetched();
        RowLock lock = options.rowLock();
        if (lock != null && entry.status() == Status.STORED && options.lockScope() == PessimisticLockScope.EXTENDED) {
            lockCollections(entry, lock);
        }
        if (!isWritten(entry) && strongestOn(entry) != LockModeType.PESSIMISTIC_FORCE_INCREMENT) {
            if (mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT && entry.status() == Status.STORED) {
                flusher.incrementNow(entry);
            } else if (mode == LockModeType.OPTIMISTIC_FORCE_INCREMENT) {
                toIncrement.add(entry);
            }
        }
        held.computeIfAbsent(entry, key -> EnumSet.noneOf(LockModeType.class)).add(mode);
    }

    private void lockCollections(Entry entry, RowLock lock) {
        for (CollectionProperty collection : entry.layout().collections()) {
            Plural plural = collection.mapping();
            TableName table = plural.table();
            if (table != null && !plural.isInverse()) {
                Object key = entry.model().keyFor(plural.ownerKey(), entry.row());
                if (key != null) {
                    lock.lock(
                            jdbc,
                            table,
                            plural.ownerKey().columns(),
                            key,
                            plural.ownerKey().columns().get(0));
                }
            }
        }
    }

    /** After the last flush, checks or raises the versions under optimistic locks. */
    void verify() {
        for (Entry entry : held.keySet()) {
            if (toIncrement.remove(entry) && entry.status() == Status.STORED) {
                flusher.incrementNow(entry);
            } else {
                verifyIfLocked(entry);
            }
        }
    }

    /** An entity that leaves the context is checked now, as its version will not be followed any longer. */
    void beforeDetach(Entry entry) {
        verifyIfLeaving(entry);
        held.remove(entry);
        toIncrement.remove(entry);
    }

    void beforeClear() {
        held.keySet().forEach(this::verifyIfLeaving);
        release();
    }

    /** Applications clear the context after a bulk write, which may be what has changed the version. */
    private void verifyIfLeaving(Entry entry) {
        if (!context.wasBypassed()) {
            verifyIfLocked(entry);
        }
    }

    private void verifyIfLocked(Entry entry) {
        Set<LockModeType> modes = held.get(entry);
        if (modes != null
                && entry.model().version() != null
                && entry.status() == Status.STORED
                && (modes.contains(LockModeType.OPTIMISTIC)
                        || modes.contains(LockModeType.OPTIMISTIC_FORCE_INCREMENT))) {
            versions.verify(entry);
        }
    }

    void release() {
        held.clear();
        toIncrement.clear();
        versions.reset();
    }
}
