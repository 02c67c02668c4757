/** The harness: which provider and database to test, a recording data source, and the base class of the tests. */
package dev.thaw.tck.support;
