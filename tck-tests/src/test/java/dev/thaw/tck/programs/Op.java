package dev.thaw.tck.programs;

/**
 * One step of a program. A step that makes no sense when its turn comes, because its variable is null or the shrinker
 * dropped what it needs, is passed over. So any part of a program is a program.
 */
sealed interface Op permits ContextOp, EntityOp, EditOp, ReadOp, QueryOp {
    void run(Session session);

    /** Its name in the signature of a difference. */
    default String kind() {
        return getClass().getSimpleName();
    }
}
