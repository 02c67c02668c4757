/** Auto-configuration that puts Thaw in Hibernate's place. */
@NullMarked
package dev.thaw.spring.boot;

import org.jspecify.annotations.NullMarked;
