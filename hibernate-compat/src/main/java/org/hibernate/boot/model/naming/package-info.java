/** What an application's own naming strategy is built from. */
@NullMarked
package org.hibernate.boot.model.naming;

import org.jspecify.annotations.NullMarked;
