/** Small tools that know nothing of persistence. */
@NullMarked
package dev.thaw.internal.support;

import org.jspecify.annotations.NullMarked;
