/** Reads Hibernate's annotations and naming strategies by name, so that the provider never links against Hibernate. */
@NullMarked
package dev.thaw.internal.binding.hibernate;

import org.jspecify.annotations.NullMarked;
