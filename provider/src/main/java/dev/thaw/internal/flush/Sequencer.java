package dev.thaw.internal.flush;

import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes each change after those that it needs, and otherwise in the order given. It breaks a cycle at a foreign key
 * that may be null for a moment.
 */
final class Sequencer {
    private final Dependencies dependencies;
    private final RowWrites rows;
    private final List<Change> stack = new ArrayList<>();

    Sequencer(Dependencies dependencies, RowWrites rows) {
        this.dependencies = dependencies;
        this.rows = rows;
    }

    /** Changes that are {@code moved} are ahead of their default place. */
    void write(Collection<Change> changes, boolean moved) {
        for (Change change : changes) {
            if (change.progress == Change.Progress.WAITING) {
                push(change, moved);
                drain(change);
            }
        }
    }

    private void push(Change change, boolean moved) {
        if (moved && change.nextNeed == 0) {
            dependencies.keepBehindHiddenKeys(change);
        }
        change.progress = Change.Progress.ON_STACK;
        stack.add(change);
    }

    private void drain(Change root) {
        while (!stack.isEmpty()) {
            Change change = stack.get(stack.size() - 1);
            if (change.nextNeed == change.needs.size()) {
                stack.remove(stack.size() - 1);
                rows.write(change);
                change.progress = Change.Progress.WRITTEN;
                continue;
            }
            Change first = change.needs.get(change.nextNeed).first();
            switch (first.progress) {
                case WRITTEN -> {
                    change.lastBatch = Math.max(change.lastBatch, first.lastBatch);
                    change.nextNeed++;
                }
                case WAITING -> push(first, first.order != root.order + 1 || first.kind != root.kind);
                case ON_STACK -> breakCycle(first);
            }
        }
    }

    /** The cycle runs from {@code head} to the top of the stack, each link being the current need of its change. */
    private void breakCycle(Change head) {
        int weakest = -1;
        for (int i = stack.size() - 1; ; i--) {
            Change change = stack.get(i);
            ReferenceProperty reference = change.needs.get(change.nextNeed).reference();
            if (reference != null && RowWrites.mayBeNullMeanwhile(reference, referrer(change))) {
                cut(i, reference);
                return;
            }
            if (weakest < 0 && reference == null) {
                weakest = i;
            }
            if (change == head) {
                break;
            }
        }
        // Whether the order then matters is for the database to say: its constraint may be deferred, or absent.
        cut(weakest < 0 ? stack.size() - 1 : weakest, null);
    }

    private static Change referrer(Change change) {
        return change.kind == WriteStatement.Kind.DELETE
                ? change.needs.get(change.nextNeed).first()
                : change;
    }

    private void cut(int position, @Nullable ReferenceProperty reference) {
        Change change = stack.get(position);
        if (reference != null && change.kind == WriteStatement.Kind.DELETE) {
            change.lastBatch = Math.max(change.lastBatch, rows.release(referrer(change), reference));
        } else if (reference != null) {
            change.postpone(reference);
        }
        change.nextNeed++;
        while (stack.size() > position + 1) {
            stack.remove(stack.size() - 1).progress = Change.Progress.WAITING;
        }
    }
}
