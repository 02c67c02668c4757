/** Entities whose generators are declared on their package. */
@SequenceGenerator(initialValue = 300, allocationSize = 1)
@SequenceGenerator(name = "of_package", initialValue = 900, allocationSize = 1)
package dev.thaw.tck.mapping.packaged;

import jakarta.persistence.SequenceGenerator;
