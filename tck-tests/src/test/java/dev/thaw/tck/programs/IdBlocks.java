package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;

/** Empties the block of ids that a factory holds, so that a program's ids do not depend on the programs before it. */
final class IdBlocks {
    private IdBlocks() {}

    /**
     * Takes ids until one comes from a new block, which shows as a jump since the generator is moved on first, and then
     * takes the rest of that block. The entities are never flushed.
     */
    static void useUp(EntityType type, EntityManagerFactory factory, CompiledModel classes, Database database) {
        if (!type.has(Trait.POOLED) || !type.id().isCounted()) {
            return;
        }
        database.moveGeneratorFarAhead(type);
        int left = ModelSource.BLOCK_SIZE;
        for (int taken = 0; left > 0 && taken < 3 * ModelSource.BLOCK_SIZE; taken++) {
            Object entity = classes.instantiate(type.name());
            try (EntityManager manager = factory.createEntityManager()) {
                manager.persist(entity);
            } catch (RuntimeException incomplete) {
                // An entity without its required parent is refused, but only after it got its id.
            }
            if (classes.call(type.name(), entity, "getId") instanceof Long id && id > Database.FAR_AHEAD / 2) {
                left--;
            }
        }
    }
}
