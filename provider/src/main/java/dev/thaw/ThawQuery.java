package dev.thaw;

import org.jspecify.annotations.Nullable;

/** What Thaw tells about any of its queries. Get it with {@code query.unwrap(ThawQuery.class)}. */
public interface ThawQuery {
    /** The JPQL or SQL that the query was made from, or null for a Criteria query. */
    @Nullable
    String queryText();

    /** Whether the text is SQL or the name of a stored procedure, and not JPQL. */
    boolean isNative();
}
