/** The lazy collections that stand in the attributes of loaded entities. */
@NullMarked
package dev.thaw.internal.collection;

import org.jspecify.annotations.NullMarked;
