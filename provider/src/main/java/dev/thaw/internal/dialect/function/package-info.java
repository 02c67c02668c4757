/** How each database spells the functions, casts and clauses of a query. */
@NullMarked
package dev.thaw.internal.dialect.function;

import org.jspecify.annotations.NullMarked;
