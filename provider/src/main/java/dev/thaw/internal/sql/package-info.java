/** Builds SQL from the mapping: from clauses that join tables as their columns are needed, and select lists. */
@NullMarked
package dev.thaw.internal.sql;

import org.jspecify.annotations.NullMarked;
