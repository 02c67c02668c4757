package dev.thaw.internal.flush;

import java.util.Collection;

/** The order in which one set of changes goes to the database. */
final class WriteOrder {
    private WriteOrder() {}

    static void send(ChangeSet changes, FlushSupport support, Dependencies dependencies) {
        Batcher batcher = new Batcher(support.jdbc(), support.plans());
        RowWrites rows = new RowWrites(changes, support, batcher);
        CollectionWrites collections = new CollectionWrites(changes, support, batcher, rows);
        Sequencer sequencer = new Sequencer(dependencies, rows);
        Collection<Change> urgent = dependencies.resolve();
        if (!urgent.isEmpty()) {
            collections.writeRemovals();
            sequencer.write(urgent, true);
        }
        sequencer.write(changes.inserts, false);
        sequencer.write(changes.updates, false);
        rows.complete();
        if (urgent.isEmpty()) {
            collections.writeRemovals();
        }
        collections.writeAdditions();
        sequencer.write(changes.deletes, false);
        batcher.send();
        collections.repair();
        batcher.send();
    }
}
