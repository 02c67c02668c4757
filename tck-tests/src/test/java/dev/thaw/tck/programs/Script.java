package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.EditOp.Change;
import dev.thaw.tck.programs.EditOp.Field;
import dev.thaw.tck.programs.End.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A program while it is written, with a guess at which of its variables are managed. */
final class Script {
    final Model model;
    final Dice dice;
    final List<Op> ops = new ArrayList<>();
    final List<Var> managed = new ArrayList<>();
    final List<Var> all = new ArrayList<>();
    private int nextNumber;

    Script(Model model, Dice dice, int firstNumber) {
        this.model = model;
        this.dice = dice;
        nextNumber = firstNumber;
    }

    void add(Op op) {
        ops.add(op);
    }

    Var variable(String entity) {
        Var variable = new Var(entity, nextNumber++);
        all.add(variable);
        return variable;
    }

    Var managedVariable(String entity) {
        Var variable = variable(entity);
        managed.add(variable);
        return variable;
    }

    /** A script for the second manager, whose variables have names of their own. */
    Script inner() {
        nextNumber += 20;
        return new Script(model, dice, nextNumber - 20);
    }

    EntityType type(String entity) {
        return model.entity(entity).orElseThrow();
    }

    /** Favours what the program has in hand, so that its steps meet. */
    String anyEntity() {
        return !managed.isEmpty() && dice.percent(50)
                ? dice.pick(managed).entity()
                : dice.pick(model.entities()).name();
    }

    Var row(String entity) {
        return new Var(entity, dice.between(1, dice.oneOf(2, FixtureGenerator.ROWS)));
    }

    Var load(String entity) {
        Var result = managedVariable(entity);
        add(dice.percent(75) ? new EntityOp.Find(result, row(entity)) : new EntityOp.GetReference(result, row(entity)));
        return result;
    }

    Var some(String entity) {
        List<Var> known =
                managed.stream().filter(each -> each.entity().equals(entity)).toList();
        return !known.isEmpty() && dice.percent(70) ? dice.pick(known) : load(entity);
    }

    Var some() {
        return some(anyEntity());
    }

    Var follow(Var from, End end) {
        Var result = managed.contains(from) ? managedVariable(end.target()) : variable(end.target());
        add(new ReadOp.Follow(result, from, end.name(), dice.below(3)));
        return result;
    }

    /** Edits or reads. */
    void use(Var entity) {
        if (dice.percent(50)) {
            edit(entity);
        } else {
            read(entity);
        }
    }

    /** Unlinks one target, and returns its variable. */
    Var cut(Var owner, End end) {
        Var target = variable(end.target());
        add(new EditOp.Unlink(target, owner, end.name(), dice.below(3)));
        return target;
    }

    End anyEnd(String entity) {
        return dice.pick(model.endsOf(entity).isEmpty() ? model.ends() : model.endsOf(entity));
    }

    List<String> collectionsOf(String entity) {
        return Stream.concat(
                        type(entity).values().stream().map(EntityType.Values::name),
                        model.endsOf(entity).stream()
                                .filter(end -> !end.isSingle())
                                .map(End::name))
                .toList();
    }

    /** Changes a basic attribute, an embeddable or an element collection. */
    void edit(Var entity) {
        EntityType type = type(entity.entity());
        if (!type.values().isEmpty() && dice.percent(40)) {
            Change change = dice.percent(30) ? Change.ADD : dice.oneOf(Change.values());
            add(new EditOp.EditValues(entity, dice.pick(type.values()).name(), change, dice.between(1, 5)));
        } else {
            List<Field> fields = Stream.of(Field.values())
                    .filter(each -> each.existsIn(type))
                    .toList();
            add(new EditOp.Edit(entity, dice.pick(fields), dice.below(8)));
        }
    }

    void read(Var entity) {
        List<String> collections = collectionsOf(entity.entity());
        add(
                collections.isEmpty() || dice.percent(55)
                        ? new ReadOp.Read(entity)
                        : new ReadOp.ReadAll(entity, dice.pick(collections), dice.percent(20)));
    }

    /**
     * A new entity with the parents that it needs, but for the one that the caller links it to by {@code except}.
     *
     * @param bothSides false for an object that is to be merged, which no managed entity should hold
     */
    Var create(String entity, Association except, boolean bothSides) {
        Var result = variable(entity);
        add(new EntityOp.New(result));
        if (dice.percent(50)) {
            edit(result);
        }
        linkRequiredParents(result, except, bothSides);
        return result;
    }

    void linkRequiredParents(Var child, Association except, boolean bothSides) {
        for (Association association : model.associations()) {
            End end = association.owning();
            if (!association.required() || !association.child().equals(child.entity()) || association.equals(except)) {
                continue;
            }
            if (association.shape() == Shape.ONE_TO_MANY_BY_COLUMN) {
                add(new EditOp.Link(some(end.owner()), end.name(), child, true));
            } else {
                Var parent = association.shape() == Shape.SHARED_KEY ? persistNew(end.target()) : some(end.target());
                add(new EditOp.Link(child, end.name(), parent, bothSides));
            }
        }
    }

    Var persistNew(String entity) {
        Var result = create(entity, null, true);
        persist(result);
        return result;
    }

    void persist(Var entity) {
        add(new EntityOp.Persist(entity));
        managed.add(entity);
    }

    /** Links a new entity to {@code owner}. Returns null if the end cannot take one. */
    Var linkNew(Var owner, End end) {
        Association association = model.associationOf(end);
        boolean ownersKey = association.shape() == Shape.SHARED_KEY
                && (end.equals(association.owning()) || managed.contains(owner));
        if (ownersKey || !end.owner().equals(owner.entity())) {
            return null;
        }
        boolean targetIsChild = association.child().equals(end.target());
        Var target = create(end.target(), targetIsChild ? association : null, true);
        add(new EditOp.Link(owner, end.name(), target, true));
        return target;
    }

    /** Mostly leaves it to the cascade, if there is one. */
    void persistUnlessCascaded(Var target, End end) {
        if (target != null && (!end.has(Option.PERSIST) || dice.percent(25))) {
            persist(target);
        }
    }
}
