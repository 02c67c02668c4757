package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.EditOp.Change;
import dev.thaw.tck.programs.EditOp.Field;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.ArrayList;
import java.util.List;

/** Makes the rows that a model's programs start from. The last row of each entity has few links, so it is easy to remove. */
final class FixtureGenerator {
    static final int ROWS = 5;

    private FixtureGenerator() {}

    static List<Op> generate(Model model, Dice dice) {
        List<Op> ops = new ArrayList<>();
        List<Op> persists = new ArrayList<>();
        for (EntityType type : model.entities()) {
            for (int number = 1; number <= ROWS; number++) {
                Var row = new Var(type.name(), number);
                ops.add(new EntityOp.New(row));
                persists.add(new EntityOp.Persist(row));
                for (Field field : List.of(Field.AMOUNT, Field.EXTRA, Field.SIDE, Field.LABELS, Field.NEW_PLACE)) {
                    if (field.existsIn(type) && dice.percent(70)) {
                        ops.add(new EditOp.Edit(row, field, dice.between(1, 9)));
                    }
                }
                for (Values values : type.values()) {
                    for (int i = dice.below(4); i > 0; i--) {
                        ops.add(new EditOp.EditValues(row, values.name(), Change.ADD, dice.between(1, 5)));
                    }
                }
            }
        }
        model.associations().stream().filter(Association::required).forEach(each -> link(each, dice, ops));
        ops.addAll(persists);
        model.associations().stream().filter(each -> !each.required()).forEach(each -> link(each, dice, ops));
        return List.copyOf(ops);
    }

    private static void link(Association association, Dice dice, List<Op> ops) {
        End end = association.owning();
        boolean toItself = end.owner().equals(end.target());
        for (int number = 1; number <= ROWS; number++) {
            if (!association.required() && dice.percent(number == ROWS ? 70 : 10)) {
                continue;
            }
            // Rows of one entity form a tree, not a cycle.
            int parent =
                    toItself ? dice.below(number) : dice.percent(50) ? Math.min(number, ROWS - 1) : dice.between(1, 3);
            if (parent == 0) {
                continue;
            }
            Shape shape = association.shape();
            if (shape == Shape.ONE_TO_ONE || shape == Shape.SHARED_KEY) {
                ops.add(link(end, number, toItself ? number - 1 : number));
            } else if (shape == Shape.MANY_TO_ONE) {
                ops.add(link(end, number, parent));
            } else {
                ops.add(link(end, parent, number));
                if (shape == Shape.MANY_TO_MANY && dice.percent(60)) {
                    ops.add(link(end, parent % (ROWS - 1) + 1, number));
                }
            }
        }
    }

    private static Op link(End end, int owner, int target) {
        return new EditOp.Link(new Var(end.owner(), owner), end.name(), new Var(end.target(), target), true);
    }
}
