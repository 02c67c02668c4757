package dev.thaw.internal.load;

/**
 * How the associations of a row are loaded.
 *
 * @param cohort the rows that it was read with
 * @param skipsEager whether eager ones stay unloaded
 * @param readOnly whether the entities and proxies that are made for them now are read-only
 * @param readOnlyBeyond the same for the associations of those entities
 */
record Reach(Cohort cohort, boolean skipsEager, boolean readOnly, boolean readOnlyBeyond) {
    Reach(Cohort cohort, boolean skipsEager, boolean readOnly) {
        this(cohort, skipsEager, readOnly, readOnly);
    }

    /** The reach of the rows that a branch gives. */
    Reach through(Branch branch) {
        return new Reach(branch.targets(), false, readOnlyBeyond);
    }
}
