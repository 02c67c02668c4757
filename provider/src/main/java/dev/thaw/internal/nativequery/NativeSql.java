package dev.thaw.internal.nativequery;

import dev.thaw.internal.query.ParameterList;
import java.util.List;

/**
 * The application's SQL, cut at its parameters. Pieces and markers alternate, starting and ending with a piece.
 *
 * @param pageAt where a page clause goes in the last piece, or -1 if the statement cannot take one
 * @param mayWrite whether it can be anything but a plain select
 */
record NativeSql(
        String text,
        List<String> pieces,
        List<Marker> markers,
        ParameterList parameters,
        int pageAt,
        boolean mayWrite) {
    /** One use of the parameter at an index. */
    record Marker(int parameter, Context context) {}

    /** What stands around a marker, which decides how a collection is spread there. */
    enum Context {
        /** The whole list of an IN. The pieces do not hold its brackets. */
        IN,
        NOT_IN,
        /** An item of an IN list or of an array, with its own brackets or commas. */
        ITEM,
        /** Between other brackets or commas, as an argument of a function is. */
        LISTED,
        ALONE
    }
}
