/** The names of query hints. */
@NullMarked
package org.hibernate.jpa;

import org.jspecify.annotations.NullMarked;
