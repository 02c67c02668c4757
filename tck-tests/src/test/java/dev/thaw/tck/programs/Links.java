package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import jakarta.persistence.FlushModeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Edits associations as a careful application does, keeping both sides in step. */
record Links(Session session) {
    void link(Bean owner, End end, Bean target, boolean bothSides) {
        Association association = session.run().model().associationOf(end);
        End opposite = bothSides ? association.opposite(end) : null;
        if (association.shape() == Shape.MANY_TO_MANY && !session.isCreated(target) && !session.isCreated(owner)) {
            session.code("print(" + valuesCode(owner, end) + ".contains(" + target.code() + "));");
            Collection<Object> elements = Elements.of(owner.get(end.name()));
            boolean linked = AllowedDifferences.withEitherInstance(session, elements, target, elements::contains);
            session.observe(linked);
            session.require(!linked);
        }
        if (opposite != null && end.isSingle()) {
            leave(owner, end, opposite, target);
        }
        if (opposite != null && opposite.isSingle()) {
            leave(target, opposite, end, owner);
        }
        put(owner, end, target);
        session.moves().given(owner, end, target);
        session.moves().given(target, association.opposite(end), owner);
        if (opposite != null && canEdit(target, opposite)) {
            put(target, opposite, owner);
        }
    }

    /** Takes {@code owner} out of the other side of what it refers to now. */
    private void leave(Bean owner, End end, End opposite, Bean next) {
        session.require(session.isUsable(owner));
        session.code("print(" + owner.getter(end.name()) + " == null);");
        Object current = owner.get(end.name());
        session.observe(current == null);
        session.require(!session.ask(() -> next.is(current)));
        if (current != null) {
            take(session.bean(owner.getter(end.name()), end.target(), current), opposite, owner);
        }
    }

    void unlink(Bean owner, End end, Bean target) {
        End opposite = session.run().model().associationOf(end).opposite(end);
        if (opposite != null) {
            take(target, opposite, owner);
        }
        take(owner, end, target);
    }

    void takeFromTargets(Bean owner, End end, End opposite) {
        targets(owner, end).forEach(other -> take(other, opposite, owner));
    }

    /** Takes an entity, and what its removal cascades to, out of everything that would outlive it. */
    void release(Bean doomed) {
        release(doomed, null, new ArrayList<>());
    }

    private void release(Bean doomed, Association reachedBy, List<Bean> seen) {
        if (session.ask(() -> seen.stream().anyMatch(earlier -> earlier.is(doomed.instance())))) {
            return;
        }
        seen.add(doomed);
        for (Association association : session.run().model().associations()) {
            if (association.equals(reachedBy)
                    && !association.owning().owner().equals(association.owning().target())) {
                continue;
            }
            End owning = association.owning();
            End inverse = association.inverse();
            if (owning.target().equals(doomed.type().name())) {
                for (Bean referrer : inverse == null ? referrers(owning, doomed) : targets(doomed, inverse)) {
                    if (inverse != null && inverse.cascadesRemoval()) {
                        release(referrer, association, seen);
                    } else if (association.required() && owning.isSingle()) {
                        release(referrer, association, seen);
                        remove(referrer);
                    } else {
                        take(referrer, owning, doomed);
                    }
                }
            }
            if (owning.owner().equals(doomed.type().name()) && (inverse != null || owning.cascadesRemoval())) {
                for (Bean target : targets(doomed, owning)) {
                    if (owning.cascadesRemoval()) {
                        release(target, association, seen);
                    } else {
                        take(target, inverse, doomed);
                    }
                }
            }
        }
    }

    private void remove(Bean bean) {
        session.managerCode("remove(" + bean.code() + ");");
        session.manager().remove(bean.instance());
    }

    private List<Bean> targets(Bean owner, End end) {
        if (!canEdit(owner, end)) {
            return List.of();
        }
        session.code("print(" + owner.getter(end.name()) + ");");
        Object value = owner.get(end.name());
        if (!end.isSingle()) {
            return byTag(Elements.sorted(value), end.target());
        }
        return value != null && !session.isUsable(session.bean("", end.target(), value))
                ? List.of()
                : byTag(value == null ? List.of() : List.of(value), end.target());
    }

    /** Asks without a flush, which would take away the pending work that the removal is meant to meet. */
    private List<Bean> referrers(End end, Bean target) {
        String jpql = "select x from %s x where x.tag in (select s.tag from %s s join s.%s y where y.tag = '%s')"
                .formatted(end.owner(), end.declaringEntity(), end.name(), target.get("tag"));
        session.managerCode("createQuery(\"" + jpql + "\").setFlushMode(COMMIT).getResultList();");
        List<?> found = session.manager()
                .createQuery(jpql)
                .setFlushMode(FlushModeType.COMMIT)
                .getResultList();
        return byTag(Elements.sorted(found), end.owner());
    }

    private List<Bean> byTag(List<Object> entities, String entity) {
        session.observe(Elements.describe(entities, Container.BAG));
        return entities.stream()
                .map(each -> session.bean("the(\"" + Elements.nameOf(each) + "\")", entity, each))
                .toList();
    }

    boolean canEdit(Bean owner, End end) {
        return session.isUsable(owner) && (end.isSingle() || session.isUsable(owner, end.name()));
    }

    private void put(Bean owner, End end, Bean target) {
        if (end.isSingle()) {
            session.code(owner.setter(end.name(), target.code()));
            owner.set(end.name(), target.instance());
            return;
        }
        if (session.isCreated(target) && (end.container() == Container.SET || end.container() == Container.MAP)) {
            session.run().addedNewEntityToHashedCollection();
        }
        String collection = session.codeOf(owner, end.name());
        if (end.container() == Container.MAP) {
            session.code(collection + ".put(" + target.getter("tag") + ", " + target.code() + ");");
            Elements.map(session.valueOf(owner, end.name())).put(target.get("tag"), target.instance());
        } else {
            session.code(collection + ".add(" + target.code() + ");");
            Elements.of(session.valueOf(owner, end.name())).add(target.instance());
        }
    }

    private void take(Bean holder, End end, Bean held) {
        if (!canEdit(holder, end) || !session.isUsable(held)) {
            return;
        }
        session.moves().taken(holder, end, held);
        if (end.isSingle()) {
            // An id cannot be taken back.
            Association association = session.run().model().associationOf(end);
            if (association.shape() != Shape.SHARED_KEY || !end.equals(association.owning())) {
                session.code(holder.setter(end.name(), null));
                holder.set(end.name(), null);
            }
        } else if (end.container() == Container.MAP) {
            session.code(session.codeOf(holder, end.name()) + ".remove(" + held.getter("tag") + ");");
            Elements.map(session.valueOf(holder, end.name())).remove(held.get("tag"));
        } else {
            session.code("print(" + session.codeOf(holder, end.name()) + ".remove(" + held.code() + "));");
            Collection<Object> elements = Elements.of(session.valueOf(holder, end.name()));
            session.observe(AllowedDifferences.withEitherInstance(session, elements, held, elements::remove));
        }
    }

    private static String valuesCode(Bean owner, End end) {
        return owner.getter(end.name()) + (end.container() == Container.MAP ? ".values()" : "");
    }
}
