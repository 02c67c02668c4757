package dev.thaw.tck.programs;

/** How an attribute holds its values. */
enum Container {
    /** A reference to one entity. */
    ONE,
    BAG,
    SET,
    /** A list with an order column. */
    INDEXED,
    /** A list with {@code @OrderBy}. */
    SORTED,
    MAP;

    boolean isOrdered() {
        return this == INDEXED || this == SORTED;
    }

    String javaType(String element) {
        return switch (this) {
            case ONE -> element;
            case BAG, INDEXED, SORTED -> "List<" + element + ">";
            case SET -> "Set<" + element + ">";
            case MAP -> "Map<String, " + element + ">";
        };
    }

    String emptyValue() {
        return switch (this) {
            case ONE -> "null";
            case BAG, INDEXED, SORTED -> "new ArrayList<>()";
            case SET -> "new LinkedHashSet<>()";
            case MAP -> "new LinkedHashMap<>()";
        };
    }
}
