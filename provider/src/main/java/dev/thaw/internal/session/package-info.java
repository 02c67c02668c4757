/** The {@code EntityManager} family. It checks arguments and states, and leaves the work to the packages below. */
@NullMarked
package dev.thaw.internal.session;

import org.jspecify.annotations.NullMarked;
