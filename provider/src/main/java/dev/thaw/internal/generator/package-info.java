/** Generates ids, with Hibernate's arithmetic, so that both can draw from one database. */
@NullMarked
package dev.thaw.internal.generator;

import org.jspecify.annotations.NullMarked;
