package dev.thaw.internal.flush;

import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** Writes the changes of one kind, none before its turn if the database could tell. */
    void writeInTurn(List<Change> phase) {
        if (dependencies.mustKeepPlaces(phase)) {
            keepPlaces(phase);
        }
        write(phase);
    }

    void write(Collection<Change> changes) {
        for (Change change : changes) {
            write(change, false);
        }
    }

    private void write(Change change, boolean keepsPlaces) {
        if (change.progress == Change.Progress.WAITING) {
            push(change, false);
            drain(change, keepsPlaces);
        }
    }

    /** As Hibernate does: a key to a later row is null meanwhile, and an insert whose key cannot be null waits. */
    private void keepPlaces(List<Change> phase) {
        Map<Change, List<Change>> waiters = new HashMap<>();
        Deque<Change> ready = new ArrayDeque<>();
        for (Change next : phase) {
            ready.add(next);
            while (!ready.isEmpty()) {
                Change change = ready.remove();
                Change awaited = change.kind == WriteStatement.Kind.INSERT ? awaitedBy(change) : null;
                if (awaited != null) {
                    waiters.computeIfAbsent(awaited, first -> new ArrayList<>()).add(change);
                } else {
                    write(change, true);
                    ready.addAll(Objects.requireNonNullElse(waiters.remove(change), List.of()));
                }
            }
        }
    }

    private static @Nullable Change awaitedBy(Change insert) {
        for (Change.Need need : insert.needs) {
            if (need.first() != insert && need.first().progress == Change.Progress.WAITING && !isLoose(insert, need)) {
                return need.first();
            }
        }
        return null;
    }

    private static boolean isLoose(Change change, Change.Need need) {
        ReferenceProperty reference = need.reference();
        return reference != null
                && RowWrites.mayBeNullMeanwhile(
                        reference, change.kind == WriteStatement.Kind.DELETE ? need.first() : change);
    }

    private void push(Change change, boolean moved) {
        if (moved) {
            dependencies.keepBehindHiddenKeys(change);
        }
        change.progress = Change.Progress.ON_STACK;
        stack.add(change);
    }

    private void drain(Change root, boolean keepsPlaces) {
        while (!stack.isEmpty()) {
            Change change = stack.get(stack.size() - 1);
            if (change.nextNeed == change.needs.size()) {
                stack.remove(stack.size() - 1);
                rows.write(change);
                change.progress = Change.Progress.WRITTEN;
                continue;
            }
            Change.Need need = change.needs.get(change.nextNeed);
            Change first = need.first();
            switch (first.progress) {
                case WRITTEN -> {
                    change.lastBatch = Math.max(change.lastBatch, first.lastBatch);
                    change.nextNeed++;
                }
                case WAITING -> {
                    if (keepsPlaces && isLoose(change, need)) {
                        cut(stack.size() - 1, need.reference());
                    } else {
                        push(first, first.order != root.order + 1 || first.kind != root.kind);
                    }
                }
                case ON_STACK -> breakCycle(first);
            }
        }
    }

    /** The cycle runs from {@code head} to the top of the stack, each link being the current need of its change. */
    private void breakCycle(Change head) {
        int guessed = -1;
        int unmapped = -1;
        for (int i = stack.size() - 1; ; i--) {
            Change change = stack.get(i);
            Change.Need need = change.needs.get(change.nextNeed);
            if (isLoose(change, need)) {
                cut(i, need.reference());
                return;
            }
            guessed = guessed < 0 && need.guessed() ? i : guessed;
            unmapped = unmapped < 0 && need.reference() == null ? i : unmapped;
            if (change == head) {
                break;
            }
        }
        // Whether the order then matters is for the database to say: its constraint may be deferred, or absent.
        cut(guessed >= 0 ? guessed : unmapped >= 0 ? unmapped : stack.size() - 1, null);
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
