/**
 * Writes the changes of a persistence context. A flush finds the changes, orders them, turns them into statements, and
 * sends equal statements together.
 */
@NullMarked
package dev.thaw.internal.flush;

import org.jspecify.annotations.NullMarked;
