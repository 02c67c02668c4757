/** From a persistence.xml, a configuration or a container's description to a running factory. */
@NullMarked
package dev.thaw.internal.boot;

import org.jspecify.annotations.NullMarked;
