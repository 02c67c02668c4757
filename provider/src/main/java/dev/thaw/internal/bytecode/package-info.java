/** Access to the fields and constructors of the application's classes, and the classes generated for them. */
@NullMarked
package dev.thaw.internal.bytecode;

import org.jspecify.annotations.NullMarked;
