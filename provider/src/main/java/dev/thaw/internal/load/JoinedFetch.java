package dev.thaw.internal.load;

import dev.thaw.internal.sql.ColumnSource;
import java.util.List;

/**
 * An association whose rows come with its owner's.
 *
 * @param path the attribute's name, after those of the embeddables that hold it, with dots between
 * @param nested the fetches from the target, or from each element
 */
public record JoinedFetch(String path, ColumnSource source, List<JoinedFetch> nested) {}
