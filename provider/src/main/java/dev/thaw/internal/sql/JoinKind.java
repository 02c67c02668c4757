package dev.thaw.internal.sql;

/** How a source is joined to the sources before it. */
public enum JoinKind {
    INNER(" join "),
    LEFT(" left join "),
    RIGHT(" right join "),
    FULL(" full join ");

    final String keyword;

    JoinKind(String keyword) {
        this.keyword = keyword;
    }
}
