/** The Query API: parameters, hints, named queries and the running of cached plans. */
@NullMarked
package dev.thaw.internal.query;

import org.jspecify.annotations.NullMarked;
