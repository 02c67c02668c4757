/** The helper class and the root exceptions of Hibernate that applications import. */
@NullMarked
package org.hibernate;

import org.jspecify.annotations.NullMarked;
