/** What the classes of a unit say about their mapping: annotations, with the mapping files laid over them. */
@NullMarked
package dev.thaw.internal.source;

import org.jspecify.annotations.NullMarked;
