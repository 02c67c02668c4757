/** A parameter type of naming strategies. */
@NullMarked
package org.hibernate.engine.jdbc.env.spi;

import org.jspecify.annotations.NullMarked;
