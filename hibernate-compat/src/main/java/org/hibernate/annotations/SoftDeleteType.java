package org.hibernate.annotations;

/** What the column of a {@link SoftDelete} holds: a flag of either sense, or the time of deletion. */
public enum SoftDeleteType {
    ACTIVE,
    DELETED,
    TIMESTAMP
}
