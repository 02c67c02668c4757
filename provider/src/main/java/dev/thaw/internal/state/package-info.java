/**
 * How objects become rows and rows become objects.
 *
 * <p>A <em>row</em> is an array with a slot for the stored value of each column, and one more for each association,
 * which holds the referenced object or the state of the collection. The same array is what a select reads, what an
 * entity is filled from, its snapshot, and what a write binds.
 */
@NullMarked
package dev.thaw.internal.state;

import org.jspecify.annotations.NullMarked;
