/** Entity graphs, named and built, and their translation to fetch plans. */
@NullMarked
package dev.thaw.internal.graph;

import org.jspecify.annotations.NullMarked;
