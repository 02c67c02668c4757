/** Turns the annotations of a unit into its mapping model, or into one list of everything that is wrong with them. */
@NullMarked
package dev.thaw.internal.binding;

import org.jspecify.annotations.NullMarked;
