/** What a container supplies: JNDI, JTA, Bean Validation and CDI. An API that is absent is never loaded. */
@NullMarked
package dev.thaw.internal.container;

import org.jspecify.annotations.NullMarked;
