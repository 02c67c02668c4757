package dev.thaw.tck.programs;

import dev.thaw.tck.programs.End.Option;
import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.EntityType.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Steps that change an entity through its own methods. */
sealed interface EditOp extends Op {
    enum Field {
        AMOUNT,
        /** A column of the subclass, if there is one. */
        EXTRA,
        DUE,
        NOTE,
        SIDE,
        SECRET,
        LABELS,
        NEW_LABELS,
        CITY,
        NEW_PLACE;

        boolean existsIn(EntityType type) {
            return switch (this) {
                case AMOUNT, NOTE -> true;
                case EXTRA -> type.hierarchy() != EntityType.Hierarchy.NONE;
                case DUE -> type.has(Trait.DATE);
                case SIDE -> type.has(Trait.SECONDARY_TABLE);
                case SECRET -> type.has(Trait.CALLBACKS) && type.has(Trait.ENCRYPTS);
                case LABELS, NEW_LABELS -> type.has(Trait.CONVERTER);
                case CITY, NEW_PLACE -> type.has(Trait.EMBEDDABLE);
            };
        }
    }

    /** The value 0 stands for null, or for no change. */
    record Edit(Var entity, Field field, int value) implements EditOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            session.require(field.existsIn(bean.type()));
            session.require(!session.ask(() -> AllowedDifferences.editsSharedValue(session, bean, field)));
            session.edited();
            String name = field.name().toLowerCase(Locale.ROOT);
            String text = "v" + value;
            switch (field) {
                case AMOUNT, EXTRA, DUE -> {
                    String method = "add" + ModelSource.capitalised(name);
                    session.code(entity + "." + method + "(" + value + ");");
                    bean.call(method, value);
                }
                case NOTE, SIDE, SECRET -> {
                    session.code(bean.setter(name, value == 0 ? null : quoted(text)));
                    bean.set(name, value == 0 ? null : text);
                }
                case LABELS -> {
                    session.code(session.codeOf(bean, "labels") + ".add(" + quoted(text) + ");");
                    Elements.of(session.valueOf(bean, "labels")).add(text);
                }
                case NEW_LABELS -> {
                    session.code(bean.setter("labels", "listOf(" + quoted(text) + ")"));
                    bean.set("labels", new ArrayList<>(List.of(text)));
                }
                case CITY -> {
                    String code = session.codeOf(bean, "place");
                    session.code("if (" + code + " != null) " + code + ".setCity(" + quoted(text) + ");");
                    Object place = session.valueOf(bean, "place");
                    if (place != null) {
                        bean.classes().call("Place", place, "setCity", text);
                    }
                }
                case NEW_PLACE -> {
                    session.code(bean.setter("place", value == 0 ? null : placeCode(value)));
                    bean.set("place", value == 0 ? null : place(bean, value));
                }
            }
        }
    }

    /** Takes another entity's unique value, in upper case, so that only a database that ignores case objects. */
    record TakeCode(Var entity, Var from) implements EditOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            Bean other = session.usable(from);
            session.require(bean.type().has(Trait.UNIQUE_CODE));
            session.edited();
            session.code(bean.setter("code", other.getter("code") + ".toUpperCase()"));
            bean.set("code", String.valueOf(other.get("code")).toUpperCase(Locale.ROOT));
        }
    }

    enum Change {
        ADD,
        REMOVE,
        /** Changes an embeddable in place, or a list's order. */
        ALTER,
        CLEAR,
        /** Assigns a copy. */
        REPLACE
    }

    /** Edits an element collection. */
    record EditValues(Var entity, String attribute, Change change, int value) implements EditOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            Values values = session.present(bean.type().values().stream()
                    .filter(each -> each.name().equals(attribute))
                    .findFirst());
            session.require(session.isUsable(bean, attribute));
            session.edited();
            String code = session.codeOf(bean, attribute);
            Container kind = values.container();
            if (change == Change.ADD) {
                Object element = values.embeddable() ? place(bean, value) : "v" + value;
                String elementCode = values.embeddable() ? placeCode(value) : quoted("v" + value);
                if (kind == Container.MAP) {
                    session.code(code + ".put(\"k" + value % 3 + "\", " + elementCode + ");");
                    Elements.map(session.valueOf(bean, attribute)).put("k" + value % 3, element);
                } else {
                    session.code(code + ".add(" + elementCode + ");");
                    Elements.of(session.valueOf(bean, attribute)).add(element);
                }
            } else if (change == Change.REMOVE && kind == Container.MAP) {
                session.code("print(" + code + ".remove(\"k" + value % 3 + "\"));");
                session.observe(Elements.map(session.valueOf(bean, attribute)).remove("k" + value % 3));
            } else if (change == Change.REMOVE) {
                session.code(code + ".remove(least(" + code + "));");
                Object collection = session.valueOf(bean, attribute);
                Elements.sorted(collection).stream().findFirst().ifPresent(Elements.of(collection)::remove);
            } else if (change == Change.ALTER && values.embeddable() && kind != Container.SET) {
                session.code("each(" + code + ").setCity(\"v" + value + "\");");
                Elements.sorted(session.valueOf(bean, attribute))
                        .forEach(place -> bean.classes().call("Place", place, "setCity", "v" + value));
            } else {
                editWhole(session, bean, attribute, kind, change);
            }
        }
    }

    /** Reorders, empties or replaces a collection of entities. */
    record EditAll(Var entity, String attribute, Change change) implements EditOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            End end = session.end(entity.entity(), attribute);
            Links links = new Links(session);
            session.require(!end.isSingle() && links.canEdit(bean, end));
            session.require(change != Change.REPLACE || !end.has(Option.ORPHAN_REMOVAL) || !session.isManaged(bean));
            session.edited();
            End opposite = session.run().model().associationOf(end).opposite(end);
            if (change == Change.CLEAR && opposite != null) {
                links.takeFromTargets(bean, end, opposite);
            }
            editWhole(session, bean, attribute, end.container(), change);
        }

        @Override
        public String kind() {
            return ModelSource.capitalised(change.name().toLowerCase(Locale.ROOT)) + "All";
        }
    }

    private static void editWhole(Session session, Bean bean, String attribute, Container kind, Change change) {
        String code = session.codeOf(bean, attribute);
        if (change == Change.CLEAR) {
            session.code(code + ".clear();");
            Object collection = session.valueOf(bean, attribute);
            if (kind == Container.MAP) {
                Elements.map(collection).clear();
            } else {
                Elements.of(collection).clear();
            }
        } else if (change == Change.REPLACE) {
            session.code(bean.setter(attribute, "copyOf(" + code + ")"));
            bean.set(attribute, Elements.copy(session.valueOf(bean, attribute), kind));
        } else {
            session.require(kind == Container.INDEXED);
            session.code("Collections.reverse(" + code + ");");
            Collections.reverse(Elements.list(session.valueOf(bean, attribute)));
        }
    }

    record Link(Var entity, String attribute, Var target, boolean bothSides) implements EditOp {
        @Override
        public void run(Session session) {
            Bean owner = session.get(entity);
            Bean other = session.usable(target);
            End end = session.end(entity.entity(), attribute);
            Links links = new Links(session);
            session.require(links.canEdit(owner, end) && !session.ask(() -> owner.is(other.instance())));
            boolean ownerLives = session.isManaged(owner) || session.isCreated(owner);
            boolean otherLives = session.isManaged(other) || session.isCreated(other);
            // A managed entity should not come to refer to a detached or a removed one.
            session.require(otherLives || !session.isManaged(owner));
            session.edited();
            links.link(owner, end, other, bothSides && (ownerLives || !session.isManaged(other)));
        }
    }

    /** Cuts the link to one target, and keeps that target in {@code result}. */
    record Unlink(Var result, Var entity, String attribute, int index) implements EditOp {
        @Override
        public void run(Session session) {
            new ReadOp.Follow(result, entity, attribute, index).run(session);
            session.edited();
            new Links(session)
                    .unlink(session.get(entity), session.end(entity.entity(), attribute), session.get(result));
        }
    }

    record Hold(Var entity, String attribute) implements EditOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            boolean exists = attribute.equals("place")
                    ? bean.type().has(Trait.EMBEDDABLE)
                    : bean.type().values().stream().anyMatch(each -> each.name().equals(attribute))
                            || !session.end(entity.entity(), attribute).isSingle();
            session.require(exists);
            session.hold(bean, attribute);
        }
    }

    private static Object place(Bean bean, int value) {
        Object place = bean.classes().instantiate("Place");
        bean.classes().call("Place", place, "setCity", "v" + value);
        bean.classes().call("Place", place, "setZip", value);
        return place;
    }

    private static String placeCode(int value) {
        return "new Place(\"v" + value + "\", " + value + ")";
    }

    private static String quoted(String text) {
        return "\"" + text + "\"";
    }
}
