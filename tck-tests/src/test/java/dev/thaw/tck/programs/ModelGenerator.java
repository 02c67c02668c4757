package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Makes a model from a seed. A required key always points to an earlier entity, so rows can be inserted in order. */
final class ModelGenerator {
    private final Dice dice;
    private final boolean hashesAssociations;
    private final List<EntityType> entities = new ArrayList<>();
    private final List<Association> associations = new ArrayList<>();
    private int eagerCollections;

    private ModelGenerator(Dice dice) {
        this.dice = dice;
        hashesAssociations = dice.percent(10);
    }

    static Model generate(Dice dice) {
        ModelGenerator generator = new ModelGenerator(dice);
        int entities = dice.between(2, 4);
        for (int i = 0; i < entities; i++) {
            generator.entities.add(generator.entity("ABCD".substring(i, i + 1)));
        }
        for (int i = 1; i < entities; i++) {
            generator.associate(dice.below(i), i);
        }
        for (int i = dice.between(0, 2); i > 0; i--) {
            generator.associate(dice.below(entities), dice.below(entities));
        }
        return new Model(List.copyOf(generator.entities), List.copyOf(generator.associations));
    }

    private EntityType entity(String name) {
        IdKind id = dice.percent(40)
                ? dice.oneOf(IdKind.ASSIGNED, IdKind.IDENTITY, IdKind.SEQUENCE)
                : dice.oneOf(IdKind.values());
        Hierarchy hierarchy = dice.percent(50) ? Hierarchy.NONE : dice.oneOf(Hierarchy.values());
        if (hierarchy == Hierarchy.TABLE_PER_CLASS && id == IdKind.IDENTITY) {
            hierarchy = Hierarchy.JOINED;
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        maybe(traits, Trait.PRIMITIVE_ID, id == IdKind.ASSIGNED || id.isCounted() ? 30 : 0);
        maybe(traits, Trait.PRESET_ID, id.isCounted() ? 10 : 0);
        maybe(traits, Trait.ZERO_ROW, id.isCounted() && traits.isEmpty() ? 25 : 0);
        maybe(traits, Trait.POOLED, id == IdKind.SEQUENCE || id == IdKind.TABLE ? 50 : 0);
        if (maybe(traits, Trait.VERSION, 45)) {
            maybe(traits, Trait.PRIMITIVE_VERSION, 50);
            maybe(traits, Trait.PRESET_VERSION, 10);
        }
        maybe(traits, Trait.SECONDARY_TABLE, hierarchy == Hierarchy.TABLE_PER_CLASS ? 0 : 20);
        maybe(traits, Trait.EMBEDDABLE, 35);
        maybe(traits, Trait.CONVERTER, 25);
        maybe(traits, Trait.DATE, 15);
        maybe(traits, Trait.MAPPED_SUPERCLASS, id == IdKind.ID_CLASS ? 0 : 20);
        maybe(traits, Trait.VALIDATED, 5);
        maybe(traits, Trait.UNIQUE_CODE, 25);
        maybe(traits, Trait.DYNAMIC_UPDATE, 15);
        maybe(traits, Trait.DYNAMIC_INSERT, 10);
        maybe(traits, Trait.UPDATE_TIMESTAMP, 12);
        if (maybe(traits, Trait.CALLBACKS, 55)) {
            maybe(traits, Trait.COUNTS_UPDATES, 25);
            maybe(traits, Trait.ENCRYPTS, 12);
        }
        maybe(traits, Trait.LISTENER, 15);
        maybe(traits, Trait.SHOWS_CLASS, 15);
        maybe(traits, Trait.EQUALS_BY_TAG, hashesAssociations ? 100 : 35);
        maybe(traits, Trait.HASHES_ASSOCIATIONS, hashesAssociations ? 100 : 0);

        List<Values> values = new ArrayList<>();
        if (dice.percent(30)) {
            values.add(new Values("words", collection(), false, eagerCollection()));
        }
        if (dice.percent(20)) {
            values.add(new Values("places", collection(), true, eagerCollection()));
        }
        return new EntityType(name, id, hierarchy, traits, List.copyOf(values));
    }

    private void associate(int parentIndex, int childIndex) {
        String parent = entities.get(parentIndex).name();
        String child = entities.get(childIndex).name();
        Shape shape = dice.percent(35) ? Shape.MANY_TO_ONE : dice.oneOf(Shape.values());
        if (shape == Shape.SHARED_KEY && !shareKey(parentIndex, childIndex)) {
            shape = Shape.ONE_TO_ONE;
        }
        int number = associations.size() + 1;
        boolean twoWay = dice.percent(70);
        boolean required = parentIndex < childIndex && dice.percent(20);
        Association association = switch (shape) {
            case MANY_TO_ONE ->
                new Association(
                        shape,
                        end("parent" + number, child, parent, Container.ONE, false),
                        twoWay ? end("children" + number, parent, child, entityCollection(), true) : null,
                        required);
            case ONE_TO_ONE, SHARED_KEY -> {
                boolean keyHolderRules = shape == Shape.ONE_TO_ONE && dice.percent(50);
                yield new Association(
                        shape,
                        end("partner" + number, child, parent, Container.ONE, keyHolderRules),
                        twoWay ? end("partnerOf" + number, parent, child, Container.ONE, !keyHolderRules) : null,
                        shape == Shape.SHARED_KEY);
            }
            case ONE_TO_MANY_BY_COLUMN, ONE_TO_MANY_BY_TABLE ->
                new Association(
                        shape,
                        end("parts" + number, parent, child, entityCollection(), true),
                        null,
                        required && shape == Shape.ONE_TO_MANY_BY_COLUMN);
            case MANY_TO_MANY ->
                new Association(
                        shape,
                        end("links" + number, parent, child, entityCollection(), false),
                        twoWay ? end("linkedBy" + number, child, parent, unindexedCollection(), false) : null,
                        false);
        };
        End owning = association.owning();
        boolean hasSubclass = entities.stream()
                .anyMatch(type -> type.name().equals(owning.owner()) && type.hierarchy() != Hierarchy.NONE);
        boolean movable = hasSubclass && association.inverse() == null && !association.required();
        maybe(owning.options(), Option.IN_SUBCLASS, movable ? 50 : 0);
        associations.add(association);
    }

    /** Takes the child's own id away, if it can have its parent's. */
    private boolean shareKey(int parentIndex, int childIndex) {
        EntityType child = entities.get(childIndex);
        boolean first = associations.stream()
                .noneMatch(each -> each.owning().owner().equals(child.name())
                        || each.owning().target().equals(child.name()));
        if (!first
                || parentIndex >= childIndex
                || entities.get(parentIndex).id().isComposite()) {
            return false;
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        traits.addAll(child.traits());
        traits.removeAll(EnumSet.of(Trait.PRIMITIVE_ID, Trait.PRESET_ID, Trait.ZERO_ROW, Trait.POOLED));
        entities.set(
                childIndex, new EntityType(child.name(), IdKind.ASSIGNED, child.hierarchy(), traits, child.values()));
        return true;
    }

    /** Only an end that holds its targets alone removes them. */
    private End end(String name, String owner, String target, Container container, boolean holdsAlone) {
        Set<Option> options = EnumSet.noneOf(Option.class);
        int cascade = dice.oneOf(0, 50, holdsAlone ? 100 : 0, holdsAlone ? 100 : 50);
        for (Option option : List.of(Option.PERSIST, Option.MERGE, Option.REFRESH, Option.DETACH)) {
            maybe(options, option, cascade);
        }
        maybe(options, Option.REMOVE, holdsAlone ? cascade : 0);
        maybe(options, Option.ORPHAN_REMOVAL, holdsAlone ? 10 + cascade / 2 : 0);
        if (container == Container.ONE ? dice.percent(30) : eagerCollection()) {
            options.add(Option.EAGER);
        }
        return new End(name, owner, target, container, options);
    }

    private boolean eagerCollection() {
        return dice.percent(12) && eagerCollections++ < AllowedDifferences.MOST_JOINED_COLLECTIONS;
    }

    private Container collection() {
        return dice.oneOf(
                Container.BAG,
                Container.BAG,
                Container.SET,
                Container.SET,
                Container.INDEXED,
                Container.SORTED,
                Container.MAP);
    }

    /** An entity whose hash changes cannot be kept in a set. */
    private Container entityCollection() {
        return hashesAssociations ? Container.BAG : collection();
    }

    private Container unindexedCollection() {
        Container container = entityCollection();
        return container == Container.INDEXED ? Container.BAG : container;
    }

    private <T> boolean maybe(Set<T> set, T member, int chance) {
        return dice.percent(chance) && set.add(member);
    }
}
