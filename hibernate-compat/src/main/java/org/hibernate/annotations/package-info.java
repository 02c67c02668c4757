/** Hibernate's mapping annotations. Thaw reads them by name, here as in Hibernate's own jar. */
@NullMarked
package org.hibernate.annotations;

import org.jspecify.annotations.NullMarked;
