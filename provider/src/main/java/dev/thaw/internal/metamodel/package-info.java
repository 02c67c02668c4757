/** The Metamodel API, as a view of the mappings that is built on first use. */
@NullMarked
package dev.thaw.internal.metamodel;

import org.jspecify.annotations.NullMarked;
