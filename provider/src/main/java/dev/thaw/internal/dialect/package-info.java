/** What differs between databases. No other package knows a database's name. */
@NullMarked
package dev.thaw.internal.dialect;

import org.jspecify.annotations.NullMarked;
