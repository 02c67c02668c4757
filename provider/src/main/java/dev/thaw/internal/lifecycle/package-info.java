/** Persist, remove, merge, refresh and detach, with their cascades. They change the context and write no SQL. */
@NullMarked
package dev.thaw.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
