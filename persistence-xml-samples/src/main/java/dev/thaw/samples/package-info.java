/** Small programs for the units in {@code META-INF/persistence.xml}. They use nothing but Jakarta Persistence. */
@NullMarked
package dev.thaw.samples;

import org.jspecify.annotations.NullMarked;
