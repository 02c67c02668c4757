package dev.thaw.internal.support;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelled one was probably meant to be. */
public final class Suggestions {
    private static final int LONGEST_WORD = 200;

    private Suggestions() {}

    /** The candidate with the fewest edits from {@code word}, ignoring case, or null if none is close. */
    public static @Nullable String nearest(String word, Iterable<String> candidates) {
        if (word.length() > LONGEST_WORD) {
            return null;
        }
        String wanted = word.toLowerCase(Locale.ROOT);
        String best = null;
        int fewest = Math.max(2, wanted.length() / 3) + 1;
        for (String candidate : candidates) {
            int edits = distance(wanted, candidate.toLowerCase(Locale.ROOT));
            if (edits < fewest && edits < Math.max(wanted.length(), candidate.length())) {
                best = candidate;
                fewest = edits;
            }
        }
        return best;
    }

    /** A sentence to append to a message, with a space before it, or nothing if no candidate is close. */
    public static String didYouMean(String word, Iterable<String> candidates) {
        String nearest = nearest(word, candidates);
        return nearest == null ? "" : " Did you mean '" + nearest + "'?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
