/** The immutable model of a persistence unit: entities, attributes, columns and tables. */
@NullMarked
package dev.thaw.internal.mapping;

import org.jspecify.annotations.NullMarked;
