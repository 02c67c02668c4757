/**
 * The unresolved form of a query, which JPQL text and Criteria objects share. Nodes are immutable and equal by
 * structure, so a tree can be a cache key. An {@code at} component is an offset into the query's text, or
 * {@link dev.thaw.internal.query.tree.Expression#NOWHERE} if there is no text.
 */
@NullMarked
package dev.thaw.internal.query.tree;

import org.jspecify.annotations.NullMarked;
