/** The public API: the provider, its exceptions and statistics. Nothing under {@code dev.thaw.internal} is API. */
@NullMarked
package dev.thaw;

import org.jspecify.annotations.NullMarked;
