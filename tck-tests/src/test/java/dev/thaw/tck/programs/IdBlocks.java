package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;

/** Empties the block of ids that a factory holds, so that a program's ids do not depend on the programs before it. */
final class IdBlocks {
    private static final long FAR_AHEAD = 1_000_000;

    private IdBlocks() {}

    /** Moves the generator far ahead, and takes ids up to the last of the block there. Nothing is flushed. */
    static void useUp(EntityType type, EntityManagerFactory factory, CompiledModel classes, Database database) {
        if (!type.has(Trait.POOLED) || (type.id() != IdKind.SEQUENCE && type.id() != IdKind.TABLE)) {
            return;
        }
        database.restartGenerator(type, FAR_AHEAD);
        for (int taken = 0; taken < 2 * ModelSource.BLOCK_SIZE; taken++) {
            Object entity = classes.instantiate(type.name());
            try (EntityManager manager = factory.createEntityManager()) {
                manager.persist(entity);
            } catch (RuntimeException incomplete) {
                // An entity without its required parent is refused, but only after it got its id.
            }
            if (classes.call(type.name(), entity, "getId") instanceof Long id && id >= FAR_AHEAD) {
                return;
            }
        }
    }
}
