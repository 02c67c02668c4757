package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Steps that make an entity, or hand one to the entity manager. */
sealed interface EntityOp extends Op {
    record New(Var result) implements EntityOp {
        @Override
        public void run(Session session) {
            EntityType type = session.type(result.entity());
            String className = type.classNameOf(result.number());
            session.code("var " + result + " = new " + className + "(\"" + result + "\");");
            Bean bean = session.create(result, className);
            name(bean, result);
            if (session.run().model().needsAssignedId(type)) {
                bean.call("assignId", result.number());
            }
        }
    }

    /** An object built by hand with the id and version of a row, as from a web form. */
    record Copy(Var result, Var row) implements EntityOp {
        @Override
        public void run(Session session) {
            EntityType type = session.type(row.entity());
            Object id = session.present(Optional.ofNullable(session.run().fixtureId(row)));
            Object version = session.run().committed().byTag(type, "version").get(row.toString());
            session.require(version != null || !type.has(Trait.VERSION));
            String className = type.classNameOf(row.number());
            session.code("var %s = new %s(\"%s\"); %1$s.setId(%s);%s"
                    .formatted(
                            result,
                            className,
                            row,
                            session.idCode(row),
                            version == null ? "" : " " + result + ".setVersion(" + version + ");"));
            Bean bean = session.create(result, className);
            name(bean, row);
            bean.set("id", id);
            if (version != null) {
                bean.set("version", version);
            }
        }
    }

    private static void name(Bean bean, Var tag) {
        bean.set("tag", tag.toString());
        if (bean.type().has(Trait.UNIQUE_CODE)) {
            bean.set("code", tag.toString());
        }
    }

    record Find(Var result, Var row, LockModeType lock, Hints hints) implements EntityOp {
        Find(Var result, Var row) {
            this(result, row, LockModeType.NONE, Hints.NONE);
        }

        @Override
        public void run(Session session) {
            Class<?> type = session.javaType(row.entity());
            Object id = session.idOf(row);
            session.require(!AllowedDifferences.missesLockedRow(session.type(row.entity()), lock));
            boolean locks = prepareLock(session, row, lock);
            Map<String, Object> properties = hints.resolve(session, row.entity());
            session.managerCode(
                    result,
                    "find(" + row.entity() + ".class, " + session.idCode(row) + (locks ? ", " + lock : "")
                            + (properties.isEmpty() ? "" : ", " + hints) + ");");
            Object found;
            if (locks) {
                found = session.manager().find(type, id, lock, properties);
            } else {
                found = properties.isEmpty()
                        ? session.manager().find(type, id)
                        : session.manager().find(type, id, properties);
            }
            if (locks && found != null) {
                session.damage().locked(lock, List.of(found));
            }
            session.bind(result, found);
        }

        @Override
        public String kind() {
            return "Find" + (lock == LockModeType.NONE ? "" : "Locked") + hints.kind();
        }
    }

    record GetReference(Var result, Var row) implements EntityOp {
        @Override
        public void run(Session session) {
            Class<?> type = session.javaType(row.entity());
            Object id = session.idOf(row);
            session.managerCode(result, "getReference(" + row.entity() + ".class, " + session.idCode(row) + ");");
            session.bind(result, session.manager().getReference(type, id));
        }
    }

    /** A reference to the row of a detached entity. */
    record Reattach(Var result, Var entity) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.managerCode(result, "getReference(" + entity + ");");
            session.bind(result, session.manager().getReference(bean.instance()));
        }
    }

    record Persist(Var entity) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.managerCode("persist(" + entity + ");");
            session.edited();
            mayInsertAtOnce(session);
            session.manager().persist(bean.instance());
        }
    }

    record Merge(Var result, Var entity) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.managerCode(result, "merge(" + entity + ");");
            session.edited();
            session.dropHeld();
            mayInsertAtOnce(session);
            Object merged = session.manager().merge(bean.instance());
            session.moves().merged(bean, merged);
            session.bind(result, merged);
        }
    }

    private static void mayInsertAtOnce(Session session) {
        if (session.run().model().entities().stream().anyMatch(type -> type.id() == EntityType.IdKind.IDENTITY)) {
            session.takesLocks();
        }
    }

    /** {@code tidily} first takes the entity out of whatever refers to it. */
    record Remove(Var entity, boolean tidily) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            session.edited();
            if (tidily) {
                new Links(session).release(bean);
            }
            session.managerCode("remove(" + entity + ");");
            session.manager().remove(bean.instance());
        }
    }

    record Refresh(Var entity, LockModeType lock) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            boolean locks = prepareLock(session, entity, lock);
            session.managerCode("refresh(" + entity + (locks ? ", " + lock : "") + ");");
            session.dropHeld();
            if (locks) {
                session.manager().refresh(bean.instance(), lock);
                session.damage().locked(lock, List.of(bean.instance()));
            } else {
                session.manager().refresh(bean.instance());
            }
        }
    }

    record Detach(Var entity) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.get(entity);
            session.managerCode("detach(" + entity + ");");
            session.dropHeld();
            session.manager().detach(bean.instance());
        }
    }

    record Lock(Var entity, LockModeType lock) implements EntityOp {
        @Override
        public void run(Session session) {
            Bean bean = session.managed(entity);
            session.require(prepareLock(session, entity, lock));
            session.managerCode("lock(" + entity + ", " + lock + ");");
            session.manager().lock(bean.instance(), lock);
            session.damage().locked(lock, List.of(bean.instance()));
        }
    }

    /** Passes over a lock that cannot be had, and tells whether there is one to take. */
    static boolean prepareLock(Session session, Var entity, LockModeType lock) {
        if (lock == LockModeType.NONE) {
            return false;
        }
        boolean needsVersion = lock != LockModeType.PESSIMISTIC_READ && lock != LockModeType.PESSIMISTIC_WRITE;
        session.require(session.inTransaction()
                && (!needsVersion || session.type(entity.entity()).has(Trait.VERSION)));
        session.takesLocks();
        return true;
    }
}
