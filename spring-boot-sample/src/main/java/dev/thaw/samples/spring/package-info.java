/** A Spring Data application. Its code does not mention Thaw: the starter in its pom is all it takes. */
@NullMarked
package dev.thaw.samples.spring;

import org.jspecify.annotations.NullMarked;
