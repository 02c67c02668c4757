package dev.thaw.internal.flush;

import java.util.Collection;
import java.util.Comparator;

/**
 * The order in which one set of changes goes to the database. It is Hibernate's: orphans of a one-to-one, inserts,
 * updates, collections, deletes. Only a row that is sure to be in another's way goes earlier.
 */
final class WriteOrder {
    private WriteOrder() {}

    static void send(ChangeSet changes, FlushSupport support, Dependencies dependencies) {
        if (support.plans().ordersUpdates()) {
            changes.updates.sort(UpdateOrder.ENTITIES);
            changes.collections.sort(Comparator.comparing(change -> change.state, UpdateOrder.COLLECTIONS));
        }
        Batcher batcher = new Batcher(support.jdbc(), support.plans());
        RowWrites rows = new RowWrites(changes, support, batcher);
        CollectionWrites collections = new CollectionWrites(changes, support, batcher, rows, dependencies);
        Sequencer sequencer = new Sequencer(dependencies, rows);
        Collection<Change> first = dependencies.resolve();
        if (!first.isEmpty()) {
            collections.makeWayFor(dependencies.deletesNeededBy(first));
            sequencer.write(first);
            batcher.barrier();
        }
        sequencer.writeInTurn(changes.inserts);
        sequencer.write(changes.updates);
        rows.complete();
        collections.write();
        sequencer.writeInTurn(changes.deletes);
        batcher.send();
        collections.repair();
        batcher.send();
    }
}
