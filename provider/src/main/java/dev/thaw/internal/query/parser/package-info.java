/** Turns JPQL text, and the HQL that people mix into it, into a tree. It knows nothing of the mapping. */
@NullMarked
package dev.thaw.internal.query.parser;

import org.jspecify.annotations.NullMarked;
