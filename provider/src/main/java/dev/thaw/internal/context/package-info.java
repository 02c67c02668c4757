/** The persistence context: which instances an {@code EntityManager} manages, and what the database holds of each. */
@NullMarked
package dev.thaw.internal.context;

import org.jspecify.annotations.NullMarked;
