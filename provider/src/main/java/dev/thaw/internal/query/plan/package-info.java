/**
 * Translates a query tree into an immutable plan: SQL, how to bind its parameters, and how to read its rows.
 *
 * <p>SQL is built as plain text in which a marker stands for each value to bind, so equal expressions have equal text.
 * One {@code Translation} holds the state, and there is a class for each clause and each family of expressions.
 */
@NullMarked
package dev.thaw.internal.query.plan;

import org.jspecify.annotations.NullMarked;
