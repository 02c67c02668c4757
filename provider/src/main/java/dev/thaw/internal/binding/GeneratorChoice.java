package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import java.util.List;

/** Settles where an id comes from when Hibernate and the specification read its mapping differently. */
public interface GeneratorChoice {
    /** Returns one of the two candidates. */
    Generation choose(Candidates candidates);

    /** Whether Hibernate's "native" generator is a sequence on this database, and not an identity column. */
    boolean nativeIsSequence();

    /** The two readings of the id in a column of some tables, which is text unless it is {@code numeric}. */
    record Candidates(
            Generation hibernates, Generation specified, List<TableName> tables, Name column, boolean numeric) {}
}
