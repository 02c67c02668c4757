/** The events on which values are generated. */
@NullMarked
package org.hibernate.generator;

import org.jspecify.annotations.NullMarked;
