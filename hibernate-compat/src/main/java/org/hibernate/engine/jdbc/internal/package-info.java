/** The SQL formatter that applications call from their own statement logs. */
@NullMarked
package org.hibernate.engine.jdbc.internal;

import org.jspecify.annotations.NullMarked;
