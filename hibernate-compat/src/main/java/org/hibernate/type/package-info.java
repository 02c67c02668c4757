/** Type codes, and converters for booleans. */
@NullMarked
package org.hibernate.type;

import org.jspecify.annotations.NullMarked;
