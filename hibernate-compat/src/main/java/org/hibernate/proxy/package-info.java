/** The view of a lazy reference that generated equals methods use. */
@NullMarked
package org.hibernate.proxy;

import org.jspecify.annotations.NullMarked;
