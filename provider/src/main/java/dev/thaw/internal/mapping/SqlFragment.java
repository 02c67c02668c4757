package dev.thaw.internal.mapping;

import java.util.List;

/** SQL written in a mapping, cut at each place where a column needs its table's alias. */
public record SqlFragment(List<String> parts) {
    /** The SQL, with {@code qualifier} (an alias and a dot, or nothing) before each column. */
    public String render(String qualifier) {
        return String.join(qualifier, parts);
    }
}
