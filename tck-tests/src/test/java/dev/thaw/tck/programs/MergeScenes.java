package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.End.Option;

/** Writes the merges of a program: of detached, new and hand-built objects. */
final class MergeScenes {
    private final Script script;
    private final Dice dice;

    MergeScenes(Script script) {
        this.script = script;
        dice = script.dice;
    }

    void mergeDetached() {
        Var root = script.some();
        End end = script.anyEnd(root.entity());
        script.read(root);
        Var neighbour = end.owner().equals(root.entity()) && dice.percent(65) ? script.follow(root, end) : root;
        script.read(neighbour);
        if (dice.percent(70)) {
            script.add(new ContextOp.NewManager());
        } else {
            script.add(new ContextOp.Flush());
            script.add(new ContextOp.Clear());
        }
        script.managed.clear();
        for (int i = dice.below(3); i > 0; i--) {
            script.edit(dice.oneOf(root, neighbour));
        }
        if (!neighbour.equals(root) && dice.percent(45)) {
            if (end.has(Option.MERGE) && dice.percent(60)) {
                script.linkNew(root, end);
            } else if (!script.model.associationOf(end).required() || end.has(Option.ORPHAN_REMOVAL)) {
                script.cut(root, end);
            }
        }
        if (dice.percent(30)) {
            script.use(script.some(dice.oneOf(root, neighbour).entity()));
        }
        if (dice.percent(8)) {
            Var reference = script.managedVariable(root.entity());
            script.add(new EntityOp.Reattach(reference, root));
            script.use(reference);
        } else {
            merge(root);
        }
    }

    void mergeNew() {
        Var root = script.create(script.anyEntity(), null, false);
        for (End end : script.model.endsOf(root.entity())) {
            Association association = script.model.associationOf(end);
            if (end.has(Option.MERGE) && dice.percent(50)) {
                script.linkNew(root, end);
            } else if (association.shape() == Shape.MANY_TO_ONE && !end.isSingle() && dice.percent(40)) {
                script.add(new EditOp.Link(root, end.name(), script.some(end.target()), end.has(Option.MERGE)));
            } else if (association.sharesTargets(end) && dice.percent(50)) {
                script.add(new EditOp.Link(root, end.name(), script.some(end.target()), false));
            }
        }
        merge(root);
    }

    void mergeCopy() {
        String entity = script.anyEntity();
        Var copy = script.variable(entity);
        Var row = script.row(entity);
        script.add(new EntityOp.Copy(copy, row));
        script.edit(copy);
        for (End end : script.model.endsOf(entity)) {
            Association association = script.model.associationOf(end);
            if (association.shape() == Shape.SHARED_KEY && end.equals(association.owning())) {
                Var parent = script.managedVariable(end.target());
                script.add(new EntityOp.Find(parent, new Var(end.target(), row.number())));
                script.add(new EditOp.Link(copy, end.name(), parent, false));
            } else if (association.sharesTargets(end) && (association.required() || dice.percent(40))) {
                script.add(new EditOp.Link(copy, end.name(), script.some(end.target()), false));
            }
        }
        merge(copy);
    }

    void merge(Var argument) {
        Var result = script.managedVariable(argument.entity());
        script.add(new EntityOp.Merge(result, argument));
        if (dice.percent(60)) {
            script.use(result);
        }
    }
}
