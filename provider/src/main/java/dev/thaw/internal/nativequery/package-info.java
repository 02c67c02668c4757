/** Native SQL queries, their result mappings, and stored procedures. */
@NullMarked
package dev.thaw.internal.nativequery;

import org.jspecify.annotations.NullMarked;
