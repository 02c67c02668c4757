package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Stage.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Makes a finding smaller for as long as the same kind of difference remains, within a number of tries. */
final class Shrinker {
    private Finding best;
    private int triesLeft;

    Shrinker(Finding finding, int tries) {
        best = finding;
        triesLeft = tries;
    }

    Finding best() {
        return best;
    }

    static Optional<Finding> check(Stage stage, long seed, Program program, Outcome outcome) {
        return outcome.difference()
                .map(found -> new Finding(
                        seed,
                        stage.model(),
                        program,
                        stage.start(program.fixture()).orElseThrow().rows().lines(),
                        outcome));
    }

    void shrinkSteps(Stage stage) {
        int before;
        do {
            before = best.program().ops().size();
            drop(best.program().ops(), ops -> keeps(stage, withOps(ops)));
        } while (best.program().ops().size() < before);
        for (int i = 0; i < best.program().ops().size(); i++) {
            int index = i;
            Op op = best.program().ops().get(i);
            if (op instanceof ContextOp.Elsewhere other) {
                drop(other.ops(), inner -> keeps(stage, replacing(index, new ContextOp.Elsewhere(inner))));
            } else if (op instanceof EntityOp.Remove remove && remove.tidily()) {
                keeps(stage, replacing(i, new EntityOp.Remove(remove.entity(), false)));
            } else if (op instanceof EntityOp.GetReference reference) {
                keeps(stage, replacing(i, new EntityOp.Find(reference.result(), reference.row())));
            }
        }
    }

    /** Drops whole rows first, since a row without its {@code persist} is no fixture, and then links and values. */
    void shrinkFixture(Stage stage) {
        List<Op> fixture = best.program().fixture();
        List<Op> rows = fixture.stream().filter(EntityOp.New.class::isInstance).toList();
        drop(rows, kept -> keepsFixture(stage, fixture, op -> rows.contains(op) && !kept.contains(op)));

        List<Op> smaller = best.program().fixture();
        List<Op> edits = smaller.stream().filter(EditOp.class::isInstance).toList();
        drop(edits, kept -> keepsFixture(stage, smaller, op -> op instanceof EditOp && !kept.contains(op)));
    }

    /** Each try compiles and starts a model, so no other stage may be open. */
    void shrinkModel() {
        for (int i = 0; triesLeft > 0; i++) {
            List<Model> candidates = SimplerModels.of(best.model());
            if (i >= candidates.size()) {
                return;
            }
            Optional<Stage> opened = Stage.open(candidates.get(i));
            if (opened.isPresent()) {
                try (Stage stage = opened.get()) {
                    if (keeps(stage, best.program())) {
                        i--;
                    }
                }
            }
        }
    }

    private boolean keepsFixture(Stage stage, List<Op> fixture, Predicate<Op> dropped) {
        List<Op> rest = fixture.stream().filter(dropped.negate()).toList();
        return keeps(stage, new Program(rest, best.program().ops()));
    }

    private Program withOps(List<Op> ops) {
        return new Program(best.program().fixture(), ops);
    }

    private Program replacing(int index, Op op) {
        List<Op> ops = new ArrayList<>(best.program().ops());
        ops.set(index, op);
        return withOps(ops);
    }

    /** Tries without ever smaller runs of steps, from the end. */
    private void drop(List<Op> start, Predicate<List<Op>> keeps) {
        List<Op> ops = start;
        for (int run = Math.max(1, ops.size() / 2); run >= 1; run /= 2) {
            for (int end = ops.size(); end > 0 && triesLeft > 0; end -= run) {
                List<Op> fewer = new ArrayList<>(ops);
                fewer.subList(Math.max(0, end - run), end).clear();
                if (keeps.test(fewer)) {
                    ops = fewer;
                }
            }
        }
    }

    private boolean keeps(Stage stage, Program program) {
        if (triesLeft-- <= 0) {
            return false;
        }
        Optional<Finding> found = check(stage, best.seed(), program, stage.compare(program))
                .filter(finding ->
                        finding.difference().kind().equals(best.difference().kind()));
        found.ifPresent(finding -> best = finding);
        return found.isPresent();
    }
}
