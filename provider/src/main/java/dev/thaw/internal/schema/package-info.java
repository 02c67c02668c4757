/** Creates, drops, updates, validates and empties the schema, in the database or as scripts. */
@NullMarked
package dev.thaw.internal.schema;

import org.jspecify.annotations.NullMarked;
