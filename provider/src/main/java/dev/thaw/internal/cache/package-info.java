/** The cache of entity rows that the entity managers of a factory share. */
@NullMarked
package dev.thaw.internal.cache;

import org.jspecify.annotations.NullMarked;
