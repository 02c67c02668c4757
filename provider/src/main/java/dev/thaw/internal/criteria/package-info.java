/** The Criteria API, whose mutable objects are translated to the query tree when a query is created. */
@NullMarked
package dev.thaw.internal.criteria;

import org.jspecify.annotations.NullMarked;
