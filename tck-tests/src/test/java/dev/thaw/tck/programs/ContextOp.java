package dev.thaw.tck.programs;

import jakarta.persistence.FlushModeType;
import java.util.List;

/** Steps on a whole persistence context or its transaction. */
sealed interface ContextOp extends Op {
    record Flush() implements ContextOp {
        @Override
        public void run(Session session) {
            session.require(session.inTransaction());
            session.managerCode("flush();");
            session.mayFlush();
            session.manager().flush();
        }
    }

    record Clear() implements ContextOp {
        @Override
        public void run(Session session) {
            session.managerCode("clear();");
            session.dropHeld();
            session.manager().clear();
        }
    }

    record FlushMode(FlushModeType mode) implements ContextOp {
        @Override
        public void run(Session session) {
            session.managerCode("setFlushMode(" + mode + ");");
            session.manager().setFlushMode(mode);
        }
    }

    record Begin() implements ContextOp {
        @Override
        public void run(Session session) {
            session.require(!session.inTransaction());
            session.begin();
        }
    }

    record Commit(boolean thenBegin) implements ContextOp {
        @Override
        public void run(Session session) {
            session.require(session.inTransaction());
            session.end(true);
            if (thenBegin) {
                session.begin();
            }
        }
    }

    record Rollback() implements ContextOp {
        @Override
        public void run(Session session) {
            session.require(session.inTransaction());
            session.end(false);
            session.begin();
        }
    }

    /** Commits, and goes on with a new entity manager. */
    record NewManager() implements ContextOp {
        @Override
        public void run(Session session) {
            if (session.inTransaction()) {
                int event = session.run().trace().events().size();
                session.end(true);
                session.moves().look(event, new Commit(false));
            }
            session.dropHeld();
            session.replaceManager();
            session.begin();
        }
    }

    /** A whole transaction of a second entity manager. There is one thread, so it must not meet a lock of the first. */
    record Elsewhere(List<Op> ops) implements ContextOp {
        @Override
        public void run(Session session) {
            session.require(!session.mayHoldLocks());
            session.code("try (var other = factory.createEntityManager()) {");
            try (Session other = new Session(session.run(), "other")) {
                other.perform(ops);
            }
            session.code("}");
        }
    }
}
