/** Connections, transactions and statements, with their errors, log and counts. */
@NullMarked
package dev.thaw.internal.jdbc;

import org.jspecify.annotations.NullMarked;
