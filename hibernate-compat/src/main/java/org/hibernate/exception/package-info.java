/** The exceptions by which Hibernate reports what the database refused. */
@NullMarked
package org.hibernate.exception;

import org.jspecify.annotations.NullMarked;
