/** Runs generated programs over generated models on Hibernate and on Thaw, and shrinks what differs. */
package dev.thaw.tck.programs;
