package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.DatabaseException;
import dev.thaw.internal.container.EntityValidation;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.types.Times;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one set of changes, and then makes the snapshots say what the database now holds. */
final class Execution {
    private final ChangeSet changes;
    private final FlushSupport support;
    private final Dependencies dependencies;

    /** Entities that are validated only after their {@code PostPersist}, and after their {@code PostUpdate}. */
    private final List<Entry> validatedAfterInserts = new ArrayList<>(0);

    private final List<Entry> validatedAfterUpdates = new ArrayList<>(0);
    private @Nullable Instant now;
    private boolean calledBack;

    Execution(ChangeSet changes, FlushSupport support) {
        this.changes = changes;
        this.support = support;
        this.dependencies = new Dependencies(changes, support.plans().constraints(), support.jdbc());
    }

    Dependencies dependencies() {
        return dependencies;
    }

    void run(VersionLog versions) {
        changes.inserts.forEach(this::prepareInsert);
        changes.updates.forEach(this::prepareUpdate);
        changes.deletes.forEach(this::prepareDelete);
        for (CollectionChange change : changes.collections) {
            if (change.state.isStored() && !change.state.isUntouched() && change.isEdited()) {
                validateForCollection(change.state.owner());
            }
        }
        changes.queued.stream()
                .filter(CollectionState::isEdited)
                .forEach(state -> validateForCollection(state.owner()));
        support.context().invalidatePrefetched();
        send();
        changes.inserts.forEach(change -> record(change, change.writer.computedOnInsert));
        for (Change change : changes.updates) {
            BasicProperty version = change.entry.model().version();
            if (version != null && change.raisesVersion) {
                versions.add(change.entry, change.after[version.slot()]);
            }
            record(change, change.writer.computedOnUpdate);
        }
        changes.deletes.forEach(change -> support.context().markDeleted(change.entry));
        changes.withdrawn.forEach(support.context()::markDeleted);
        for (CollectionChange change : changes.collections) {
            if (!change.state.isUntouched()) {
                change.state.written(change.rows);
            }
        }
        changes.queued.forEach(CollectionState::queuedWritten);
    }

    private void send() {
        try {
            WriteOrder.send(changes, support, dependencies);
        } catch (PersistenceException e) {
            // A violation says more than the database's refusal of the same value.
            validateUpdated(validatedAfterInserts);
            validateUpdated(validatedAfterUpdates);
            DatabaseException failure = DatabaseException.find(e);
            if (changes.leftToDatabase != null
                    && failure != null
                    && failure.getKind() == DatabaseException.Kind.FOREIGN_KEY) {
                IllegalStateException refusal = changes.leftToDatabase.refusal();
                refusal.initCause(e);
                throw refusal;
            }
            throw e;
        }
    }

    private void prepareInsert(Change change) {
        stamp(change, change.writer.stampedOnInsert);
        check(change, EntityValidation.Event.PERSIST);
    }

    private void prepareUpdate(Change change) {
        Entry entry = change.entry;
        Change insert = change.followsInsert ? changes.of(entry) : null;
        if (insert != null && insert != change) {
            insert.followUp = change;
            change.need(insert, null);
        }
        if (change.followsInsert) {
            keep(change, change.writer.stampedOnInsert);
        }
        Property naturalId = change.writer.changedNaturalId(entry.entity(), change.before);
        if (naturalId != null) {
            throw new PersistenceException("Cannot update " + entry + ": " + naturalId
                    + " is a natural id. Leave it as it is, or make it mutable");
        }
        stamp(change, change.writer.stampedOnUpdate);
        check(change, EntityValidation.Event.UPDATE);
        BasicProperty version = entry.model().version();
        if (version != null && change.raisesVersion) {
            change.after[version.slot()] = Flusher.nextVersion(entry, version);
        }
        change.writesVersionAlone &= differsInVersionAlone(change);
        if (!change.writesVersionAlone && !ChangeFinder.isFrozen(entry) && !GuardedUpdates.appliesTo(entry)) {
            change.writer.tables.forEach(table -> table.convertUnchanged(entry.entity(), change.before, change.after));
        }
        change.writesNothing =
                change.writer.tables.stream().noneMatch(table -> table.differs(change.before, change.after));
    }

    private static boolean differsInVersionAlone(Change update) {
        BasicProperty version = update.entry.model().version();
        return version != null
                && Arrays.stream(update.entry.layout().columnSlots())
                        .allMatch(slot -> slot == version.slot() || update.before[slot] == update.after[slot]);
    }

    /** The values that the insert made came too late for the update's own row. */
    private static void keep(Change update, List<BasicProperty> properties) {
        for (BasicProperty property : properties) {
            update.after[property.slot()] = update.before[property.slot()];
        }
    }

    private void prepareDelete(Change change) {
        validate(change.entry, EntityValidation.Event.REMOVE);
        if (support.cache().isOn()) {
            for (EntityMapping affected :
                    support.plans().scopes().clearedWith(change.entry.model().mapping())) {
                support.cache().willWriteAll(affected);
            }
        }
    }

    private void stamp(Change change, List<BasicProperty> stamped) {
        for (int i = 0; i < stamped.size(); i++) {
            BasicProperty property = stamped.get(i);
            now = now == null ? Instant.now() : now;
            Object time = Times.at(property.type(), now);
            property.set(change.entry.entity(), time);
            property.extract(time, change.after);
        }
    }

    private void check(Change change, EntityValidation.Event event) {
        Entry entry = change.entry;
        if (entry.hasKey()
                && !entry.key()
                        .equals(Keys.of(change.after, entry.model().identity().slots()))) {
            throw new PersistenceException("The id of " + entry + " was changed to "
                    + Keys.of(change.after, entry.model().identity().slots())
                    + ". An id is fixed: persist a new entity instead");
        }
        if (change.followsInsert && entry.model().callbacks().has(Callback.Event.POST_PERSIST)) {
            validatedAfterInserts.add(entry);
        } else {
            validate(entry, event);
        }
        Property missing =
                support.plans().checksNulls() ? change.writer.missingValue(entry.entity(), change.after) : null;
        if (missing != null && !isSuppliedByOwner(change, missing)) {
            String column =
                    requireNonNull(entry.layout().column(missing.slot())).name().text();
            String message = "Cannot write " + entry + ": " + missing + " (column " + column + ") must not be null";
            throw new DatabaseException(
                    message, new SQLException(message, "23502"), DatabaseException.Kind.NOT_NULL, null, null, column);
        }
    }

    private static boolean isSuppliedByOwner(Change change, Property property) {
        Column column = requireNonNull(change.entry.layout().column(property.slot()));
        return change.entry.model().identity().includes(property.slot())
                || change.writer.holders.stream()
                        .anyMatch(holder ->
                                holder.mapping().ownerKey().columns().stream().anyMatch(column::isSameAs));
    }

    /** Hibernate writes collections after the entities' callbacks, and validates what those have left. */
    private void validateForCollection(Entry owner) {
        if (owner.model().callbacks().has(Callback.Event.POST_UPDATE)) {
            validatedAfterUpdates.add(owner);
        } else {
            validate(owner, EntityValidation.Event.UPDATE);
        }
    }

    private void validateUpdated(List<Entry> entries) {
        entries.forEach(entry -> validate(entry, EntityValidation.Event.UPDATE));
    }

    private void validate(Entry entry, EntityValidation.Event event) {
        EntityValidation validation = support.validation();
        if (validation != null) {
            validation.validate(event, entry.entity(), LoadStates::isAttributeLoaded);
        }
    }

    private void record(Change change, List<BasicProperty> computed) {
        Entry entry = change.entry;
        if (change.followsInsert) {
            Keys.write(entry.key(), change.after, entry.model().identity().slots());
            keep(change, change.writer.computedOnInsert);
        }
        if (change.writesNothing) {
            entry.setRow(change.after);
            return;
        }
        support.context().markWritten(entry, change.after);
        EntityRow stored = computed.isEmpty() ? null : support.loader().peek(entry.model(), entry.key());
        for (int i = 0; stored != null && i < computed.size(); i++) {
            BasicProperty property = computed.get(i);
            change.after[property.slot()] = stored.row()[property.slot()];
            property.set(entry.entity(), property.assemble(change.after));
        }
        if (change.writer.knowsRowAfter(change)) {
            support.cache().wrote(entry.model(), entry.key(), change.after);
        }
    }

    /** Returns whether any ran. An entity shows its new version only after its {@code PostPersist}, and a read-only one never does. */
    boolean runPostCallbacks() {
        changes.inserts.forEach(change -> run(change.entry, Callback.Event.POST_PERSIST));
        changes.withdrawn.forEach(entry -> run(entry, Callback.Event.POST_PERSIST));
        validateUpdated(validatedAfterInserts);
        for (Change change : changes.updates) {
            BasicProperty version = change.entry.model().version();
            if (version != null && change.raisesVersion && !change.entry.isReadOnly()) {
                version.set(change.entry.entity(), version.assemble(change.after));
            }
        }
        changes.updates.forEach(change -> run(change.entry, Callback.Event.POST_UPDATE));
        validateUpdated(validatedAfterUpdates);
        changes.deletes.forEach(change -> run(change.entry, Callback.Event.POST_REMOVE));
        changes.withdrawn.forEach(entry -> run(entry, Callback.Event.POST_REMOVE));
        return calledBack;
    }

    private void run(Entry entry, Callback.Event event) {
        calledBack |= entry.model().callbacks().run(event, entry.entity());
    }
}
