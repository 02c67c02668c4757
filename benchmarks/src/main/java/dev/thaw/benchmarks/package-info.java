/** Runs the same jobs on Thaw, its peers and hand-written JDBC, and prints the tables. */
@NullMarked
package dev.thaw.benchmarks;

import org.jspecify.annotations.NullMarked;
