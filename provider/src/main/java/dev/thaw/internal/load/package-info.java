/** Reads rows into the persistence context: query results, {@code find}, and lazy and eager associations. */
@NullMarked
package dev.thaw.internal.load;

import org.jspecify.annotations.NullMarked;
