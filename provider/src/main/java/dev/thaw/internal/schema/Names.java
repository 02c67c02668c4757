package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Name;
import java.util.List;
import java.util.StringJoiner;

/** Lists of column names. */
final class Names {
    private Names() {}

    static int indexOf(List<Name> names, Name name) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).matches(name)) {
                return i;
            }
        }
        return -1;
    }

    static boolean contain(List<Name> names, Name name) {
        return indexOf(names, name) >= 0;
    }

    /** Whether both have the same names, in any order. */
    static boolean same(List<Name> left, List<Name> right) {
        for (Name name : left) {
            if (!contain(right, name)) {
                return false;
            }
        }
        return left.size() == right.size();
    }

    static String inBrackets(List<Name> names, Dialect dialect) {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        for (Name name : names) {
            list.add(dialect.name(name));
        }
        return list.toString();
    }
}
