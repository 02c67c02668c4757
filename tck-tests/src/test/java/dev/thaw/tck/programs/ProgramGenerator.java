package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.EditOp.Change;
import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes a program as a few scenes, each something that applications do. */
final class ProgramGenerator {
    private final Script script;
    private final Dice dice;
    private final QueryScenes queries;
    private final MergeScenes merges;
    private final List<Runnable> scenes = new ArrayList<>();

    private ProgramGenerator(Script script) {
        this.script = script;
        dice = script.dice;
        queries = new QueryScenes(script);
        merges = new MergeScenes(script);
        scene(5, () -> script.read(script.some()));
        scene(10, () -> script.edit(script.some()));
        scene(5, this::follow);
        scene(6, this::walk);
        scene(5, () -> queries.select(script.anyEntity(), 2));
        scene(4, queries::findWithOptions);
        scene(7, queries::scalars);
        scene(2, queries::nativeScalars);
        scene(3, this::bulk);
        scene(6, this::persistGraph);
        scene(6, this::addChild);
        scene(6, this::relink);
        scene(5, this::unlink);
        scene(3, this::editAll);
        scene(6, this::remove);
        scene(1, this::replaceRow);
        scene(6, merges::mergeDetached);
        scene(3, merges::mergeNew);
        scene(3, merges::mergeCopy);
        scene(3, this::refresh);
        scene(2, this::detach);
        scene(4, this::lock);
        scene(4, this::elsewhere);
        scene(4, this::inspect);
        scene(5, () -> script.add(new ContextOp.Flush()));
        scene(9, this::boundary);
    }

    static List<Op> generate(Model model, Dice dice) {
        ProgramGenerator generator = new ProgramGenerator(new Script(model, dice, 10));
        for (int i = dice.between(2, 8); i > 0; i--) {
            dice.pick(generator.scenes).run();
        }
        Script script = generator.script;
        if (dice.percent(30)) {
            script.add(new ContextOp.Commit(dice.percent(50)));
        }
        for (int i = script.all.isEmpty() ? 0 : dice.below(4); i > 0; i--) {
            script.read(dice.pick(script.all));
        }
        return List.copyOf(script.ops);
    }

    private void scene(int weight, Runnable scene) {
        scenes.addAll(Collections.nCopies(weight, scene));
    }

    private void follow() {
        End end = script.anyEnd(script.anyEntity());
        Var target = script.follow(script.some(end.owner()), end);
        if (dice.percent(80)) {
            script.use(target);
        }
    }

    /** Goes through one association of several siblings, while their targets change underneath. */
    private void walk() {
        End end = script.anyEnd(script.anyEntity());
        List<Var> siblings = queries.select(end.owner(), dice.between(3, 4));
        int interruption = dice.below(8);
        for (Var sibling : siblings) {
            script.use(script.follow(sibling, end));
            if (dice.percent(50)) {
                switch (interruption) {
                    case 0, 1, 2 -> elsewhere(end.target());
                    case 3 -> queries.bulk(end.target());
                    case 4 -> script.add(new ContextOp.Commit(true));
                    default -> {}
                }
            }
        }
    }

    private void bulk() {
        String entity = script.anyEntity();
        queries.bulk(entity);
        if (dice.percent(50)) {
            refresh();
        }
    }

    private void persistGraph() {
        Var root = script.create(script.anyEntity(), null, true);
        boolean persistFirst = dice.percent(35);
        if (persistFirst) {
            script.add(new EntityOp.Persist(root));
        }
        List<Runnable> afterwards = new ArrayList<>();
        for (End end : script.model.endsOf(root.entity())) {
            Association association = script.model.associationOf(end);
            boolean hasParent = association.required() && end.equals(association.owning()) && end.isSingle();
            for (int i = hasParent ? 0 : dice.below(end.isSingle() ? 2 : 3); i > 0; i--) {
                if (association.sharesTargets(end) && i == 1 && dice.percent(60)) {
                    script.add(new EditOp.Link(root, end.name(), script.some(end.target()), true));
                } else {
                    Var target = script.linkNew(root, end);
                    afterwards.add(() -> script.persistUnlessCascaded(target, end));
                }
            }
        }
        if (!persistFirst) {
            script.add(new EntityOp.Persist(root));
        }
        script.managed.add(root);
        afterwards.forEach(Runnable::run);
        if (dice.percent(15)) {
            script.add(new ReadOp.HasId(root));
        }
        if (dice.percent(35)) {
            script.edit(root);
        }
    }

    private void addChild() {
        End end = script.anyEnd(script.anyEntity());
        Var owner = script.some(end.owner());
        script.persistUnlessCascaded(script.linkNew(owner, end), end);
    }

    private void relink() {
        End end = script.anyEnd(script.anyEntity());
        Association association = script.model.associationOf(end);
        if (association.shape() == Shape.SHARED_KEY) {
            return;
        }
        Var owner = script.some(end.owner());
        boolean movesItself = association.shape() == Shape.MANY_TO_ONE || association.sharesTargets(end);
        Var target = movesItself ? script.some(end.target()) : script.cut(script.some(end.owner()), end);
        if (!movesItself && end.isSingle() && dice.percent(70)) {
            script.add(new ContextOp.Flush());
        }
        script.add(new EditOp.Link(owner, end.name(), target, dice.percent(90)));
    }

    private void unlink() {
        End end = script.anyEnd(script.anyEntity());
        Association association = script.model.associationOf(end);
        if (association.required() && end.owner().equals(association.child())) {
            return;
        }
        Var target = script.cut(script.some(end.owner()), end);
        if (association.required() || dice.percent(end.has(Option.ORPHAN_REMOVAL) ? 30 : 10)) {
            script.add(new EntityOp.Remove(target, true));
        }
    }

    private void editAll() {
        End end = script.anyEnd(script.anyEntity());
        boolean mayEmpty = !script.model.associationOf(end).required() || end.has(Option.ORPHAN_REMOVAL);
        Change change = end.container() == Container.INDEXED && dice.percent(50)
                ? Change.ALTER
                : mayEmpty && dice.percent(50) ? Change.CLEAR : Change.REPLACE;
        if (!end.isSingle()) {
            script.add(new EditOp.EditAll(script.some(end.owner()), end.name(), change));
        }
    }

    private void remove() {
        Var doomed = script.some();
        boolean undone = dice.percent(20);
        script.add(new EntityOp.Remove(doomed, !undone && dice.percent(88)));
        script.managed.remove(doomed);
        if (undone) {
            for (End end : script.model.ends()) {
                if (end.target().equals(doomed.entity()) && dice.percent(60)) {
                    script.follow(script.some(end.owner()), end);
                }
            }
            script.persist(doomed);
        } else if (dice.percent(20)) {
            script.add(new EntityOp.Find(script.variable(doomed.entity()), doomed));
        }
    }

    /** A new row takes the place of an old one, with its children and nearly its unique value. */
    private void replaceRow() {
        Var old = script.some();
        Var next = script.create(old.entity(), null, true);
        script.add(new EditOp.TakeCode(next, old));
        script.persist(next);
        for (End end : script.model.endsOf(old.entity())) {
            for (int i = end.isSingle() ? 0 : 3; i > 0; i--) {
                script.add(new EditOp.Link(next, end.name(), script.cut(old, end), true));
            }
        }
        script.add(new EntityOp.Remove(old, true));
        script.managed.remove(old);
    }

    private void refresh() {
        Var entity = script.some();
        if (dice.percent(40)) {
            script.edit(script.some());
        } else {
            script.add(new ContextOp.Flush());
        }
        script.add(
                new EntityOp.Refresh(entity, dice.percent(15) ? queries.lockMode(entity.entity()) : LockModeType.NONE));
        script.read(dice.percent(50) ? entity : script.some());
    }

    private void detach() {
        Var entity = script.some();
        if (dice.percent(50)) {
            script.add(new ContextOp.Flush());
        }
        script.add(new EntityOp.Detach(entity));
        script.managed.remove(entity);
        script.add(new ReadOp.Contains(dice.pick(script.all)));
        script.edit(entity);
        if (dice.percent(40)) {
            merges.merge(entity);
        }
    }

    /** Often edits, after the lock, a collection or an embeddable that was in hand before it. */
    private void lock() {
        Var entity = script.some();
        EntityType type = script.type(entity.entity());
        End end = script.anyEnd(entity.entity());
        Runnable edit = () -> script.use(entity);
        if (type.has(Trait.EMBEDDABLE) && dice.percent(50)) {
            script.add(new EditOp.Hold(entity, "place"));
            edit = () -> script.add(new EditOp.Edit(entity, EditOp.Field.CITY, 9));
        } else if (!type.values().isEmpty() && dice.percent(50)) {
            String name = dice.pick(type.values()).name();
            script.add(new EditOp.Hold(entity, name));
            edit = () -> script.add(new EditOp.EditValues(entity, name, Change.ADD, 9));
        } else if (!end.isSingle() && dice.percent(40)) {
            script.add(new EditOp.Hold(entity, end.name()));
            edit = () -> script.persistUnlessCascaded(script.linkNew(entity, end), end);
        }
        if (!type.has(Trait.VERSION) && dice.percent(25)) {
            elsewhere(entity.entity());
        }
        script.add(new EntityOp.Lock(entity, queries.lockMode(entity.entity())));
        edit.run();
        if (dice.percent(30)) {
            script.add(new ReadOp.GetLockMode(entity));
        }
    }

    private void elsewhere() {
        if (dice.percent(40)) {
            script.add(new ContextOp.Commit(true));
        }
        elsewhere(script.anyEntity());
    }

    private void elsewhere(String entity) {
        ProgramGenerator other = new ProgramGenerator(script.inner());
        switch (dice.below(10)) {
            case 0 -> other.addChild();
            case 1 -> other.unlink();
            case 2 -> other.relink();
            case 3 -> other.queries.bulk(entity);
            default -> {
                for (int i = dice.between(1, 3); i > 0; i--) {
                    Var row = other.script.managedVariable(entity);
                    other.script.add(new EntityOp.Find(row, new Var(entity, dice.between(1, 4))));
                    other.script.edit(row);
                }
            }
        }
        script.add(new ContextOp.Elsewhere(List.copyOf(other.script.ops)));
    }

    private void inspect() {
        Var entity = script.some();
        boolean hashes = script.model.has(Trait.HASHES_ASSOCIATIONS) && dice.percent(70);
        script.add(
                hashes
                        ? new ReadOp.Hash(entity)
                        : dice.<Op>oneOf(
                                new ReadOp.Contains(dice.pick(script.all)),
                                new ReadOp.Contains(dice.pick(script.all)),
                                new ReadOp.GetLockMode(entity),
                                new ReadOp.HasId(dice.pick(script.all)),
                                new ReadOp.Unproxy(entity),
                                new ReadOp.Hash(entity)));
    }

    private void boundary() {
        int variant = dice.below(100);
        if (variant < 40) {
            script.add(new ContextOp.Commit(true));
        } else if (variant < 52) {
            script.add(new ContextOp.Commit(false));
            dice.<Runnable>oneOf(this::follow, this::walk, this::addChild, this::persistGraph, queries::scalars)
                    .run();
            script.add(new ContextOp.Begin());
        } else if (variant < 64) {
            script.add(new ContextOp.FlushMode(dice.percent(75) ? FlushModeType.COMMIT : FlushModeType.AUTO));
        } else {
            script.add(dice.<Op>oneOf(new ContextOp.NewManager(), new ContextOp.Rollback(), new ContextOp.Clear()));
            script.managed.clear();
        }
    }
}
