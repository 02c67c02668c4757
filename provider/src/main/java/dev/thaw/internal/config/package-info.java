/** The settings of a persistence unit. */
@NullMarked
package dev.thaw.internal.config;

import org.jspecify.annotations.NullMarked;
