/** Thaw for Spring: the vendor adapter and its dialect. Spring Boot is not needed here. */
@NullMarked
package dev.thaw.spring;

import org.jspecify.annotations.NullMarked;
