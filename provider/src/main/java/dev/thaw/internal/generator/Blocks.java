package dev.thaw.internal.generator;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Provisional;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Hands out ids from the current block without a lock, and reserves the next one when it runs out.
 *
 * <p>A reservation in a table needs a transaction of its own, and so a second connection. If every connection is held
 * by a transaction that waits for an id, there is none. The reservation is then made in the caller's transaction, and
 * that block stays the caller's until it commits.
 */
final class Blocks {
    private static final long PATIENCE_MILLIS = 500;
    private static final int ATTEMPTS = 20;

    private final BlockSource source;
    private final ReentrantLock reserving = new ReentrantLock();
    private final Queue<Block> leftovers = new ConcurrentLinkedQueue<>();
    private volatile Block current = Block.empty();
    private volatile int schemaGeneration;

    Blocks(BlockSource source) {
        this.source = source;
    }

    long next(JdbcSession session) {
        if (schemaGeneration != session.database().schemaGeneration()) {
            forget(session.database().schemaGeneration());
        }
        long id = current.take();
        return id != Block.EMPTY ? id : refill(session);
    }

    private synchronized void forget(int generation) {
        if (schemaGeneration != generation) {
            leftovers.clear();
            current = Block.empty();
            schemaGeneration = generation;
        }
    }

    private long refill(JdbcSession session) {
        boolean transactional = source.isTransactional(session);
        // A transaction that has written the counter's row must not wait for it on another connection.
        if (session.provisional(this) == null && lock(session)) {
            try {
                long id = current.take();
                while (id == Block.EMPTY) {
                    Block block = leftovers.poll();
                    if (block == null) {
                        block = transactional ? separately(session) : source.reserve(session);
                    }
                    if (block == null) {
                        break;
                    }
                    id = block.take();
                    current = block;
                }
                if (id != Block.EMPTY) {
                    return id;
                }
            } finally {
                reserving.unlock();
            }
        }
        return transactional ? withinTransaction(session) : alone(session);
    }

    /** The thread that has the lock may be waiting for a connection, so one that holds a connection waits only briefly. */
    private boolean lock(JdbcSession session) {
        try {
            if (session.holdsConnection() && source.allowsRivals()) {
                return reserving.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            }
            reserving.lockInterruptibly();
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PersistenceException("Interrupted while waiting for an id", e);
        }
    }

    /** Rivals for a counter's row can deadlock while it is missing, or conflict under strict isolation. */
    private @Nullable Block separately(JdbcSession session) {
        for (int attempt = 1; ; attempt++) {
            try {
                return session.inSeparateTransaction(source::reserve);
            } catch (PessimisticLockException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private long alone(JdbcSession session) {
        Block block = source.reserve(session);
        long id = block.take();
        leftovers.add(block);
        return id;
    }

    private long withinTransaction(JdbcSession session) {
        if (session.provisional(this) instanceof Unconfirmed own) {
            long id = own.block.take();
            if (id != Block.EMPTY) {
                return id;
            }
        }
        Block block = source.reserve(session);
        if (session.isInTransaction()) {
            session.keep(this, new Unconfirmed(block));
        }
        return block.take();
    }

    private final class Unconfirmed implements Provisional {
        private final Block block;

        Unconfirmed(Block block) {
            this.block = block;
        }

        @Override
        public void committed() {
            leftovers.add(block);
        }
    }
}
