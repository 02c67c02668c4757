package dev.thaw.internal.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Takes apart the lists and paths that mappings spell as text. */
final class Sql {
    /**
     * One term of an order or an index.
     *
     * @param direction "asc", "desc" or empty
     * @param nulls "first", "last" or empty
     */
    record Term(String expression, String direction, String nulls) {}

    private Sql() {}

    /** The non-blank pieces between separators that stand outside quotes and brackets. */
    static List<String> split(String text, char separator) {
        List<String> pieces = new ArrayList<>();
        int depth = 0;
        int start = 0;
        int at = 0;
        while (at <= text.length()) {
            char c = at < text.length() ? text.charAt(at) : separator;
            if (at == text.length()
                    || (depth == 0 && (c == separator || (separator == ' ' && Character.isWhitespace(c))))) {
                String piece = text.substring(start, at).strip();
                if (!piece.isEmpty()) {
                    pieces.add(piece);
                }
                start = at + 1;
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            at = isQuote(c) ? endOfQuote(text, at) : at + 1;
        }
        return pieces;
    }

    static List<Term> terms(String list) {
        List<Term> terms = new ArrayList<>();
        for (String term : split(list, ',')) {
            List<String> words = split(term, ' ');
            String nulls = takeLast(
                    words, words.size() > 1 && words.get(words.size() - 2).equalsIgnoreCase("nulls"));
            takeLast(words, !nulls.isEmpty());
            String last = words.isEmpty() ? "" : words.get(words.size() - 1);
            String direction = takeLast(words, last.equalsIgnoreCase("asc") || last.equalsIgnoreCase("desc"));
            terms.add(new Term(String.join(" ", words), direction, nulls));
        }
        return terms;
    }

    private static String takeLast(List<String> words, boolean wanted) {
        return wanted ? words.remove(words.size() - 1).toLowerCase(Locale.ROOT) : "";
    }

    static boolean isQuote(char c) {
        return c == '\'' || c == '"' || c == '`';
    }

    static int endOfQuote(String text, int open) {
        int close = text.indexOf(text.charAt(open), open + 1);
        return close < 0 ? text.length() : close + 1;
    }
}
