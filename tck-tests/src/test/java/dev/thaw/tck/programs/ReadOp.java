package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Values;
import java.util.HashSet;
import java.util.List;
import org.hibernate.Hibernate;

/** Steps that look at an entity. */
sealed interface ReadOp extends Op {
    /** Reads every basic attribute. */
    record Read(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            session.code("print(" + entity + ");");
            session.observe(bean.call("show"));
        }
    }

    record ReadAll(Var entity, String attribute, boolean sizeOnly) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            Container kind = bean.type().values().stream()
                    .filter(each -> each.name().equals(attribute))
                    .map(Values::container)
                    .findFirst()
                    .orElseGet(() -> session.end(entity.entity(), attribute).container());
            session.require(kind != Container.ONE && session.isUsable(bean, attribute));
            session.code("print(" + bean.getter(attribute) + (sizeOnly ? ".size()" : "") + ");");
            Object collection = bean.get(attribute);
            session.observe(sizeOnly ? Elements.of(collection).size() : Elements.describe(collection, kind));
        }
    }

    /** Takes a reference without using it, or one element of a collection. */
    record Follow(Var result, Var entity, String attribute, int index) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            End end = session.end(entity.entity(), attribute);
            if (end.isSingle()) {
                session.code("var " + result + " = " + bean.getter(attribute) + ";");
                session.bind(result, bean.get(attribute));
                return;
            }
            session.require(session.isUsable(bean, attribute));
            session.code("var " + result + " = oneOf(" + bean.getter(attribute) + ");");
            Object collection = bean.get(attribute);
            List<Object> elements = Elements.sorted(collection);
            Object chosen = elements.isEmpty() ? null : elements.get(index % elements.size());
            session.observe(Elements.nameOf(chosen) + " of " + Elements.describe(collection, end.container()));
            session.bind(result, chosen);
        }
    }

    /** Whether the entity has an id yet. Which one is compared at the end, for the rows that were committed. */
    record HasId(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            session.code("print(isSet(" + bean.getter("id") + "));");
            Object id = bean.get("id");
            session.observe(id instanceof Long number ? number > 0 : id != null);
        }
    }

    record Contains(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.managerCode("contains(" + entity + ");");
            session.observe(session.manager().contains(bean.instance()));
        }
    }

    record GetLockMode(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            session.require(session.inTransaction());
            session.require(!session.ask(() -> session.damage().hasWrongLock(bean)));
            session.managerCode("getLockMode(" + entity + ");");
            session.observe(session.manager().getLockMode(bean.instance()));
        }
    }

    record Unproxy(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.usable(entity);
            session.code("print(Hibernate.unproxy(" + entity + ").getClass());");
            session.observe(Journal.className(Hibernate.unproxy(bean.instance())));
        }
    }

    /** Looks at the class of what an entity graph loaded, where Hibernate has a plain instance. */
    record PlainClass(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.require(session.ask(() -> !AllowedDifferences.hasReference(session, bean)));
            session.code("print(" + entity + ".getClass());");
            session.observe(Journal.className(bean.instance()));
        }
    }

    record Hash(Var entity) implements ReadOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            session.code("print(new HashSet<>(List.of(" + entity + ")).contains(" + entity + "));");
            session.observe(new HashSet<>(List.of(bean.instance())).contains(bean.instance()));
        }
    }
}
