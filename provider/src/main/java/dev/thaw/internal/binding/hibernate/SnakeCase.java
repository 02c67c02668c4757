package dev.thaw.internal.binding.hibernate;

import java.util.Locale;

/** Hibernate's snake-case rule: an underscore goes before a capital with a small letter or a digit on both sides. */
public final class SnakeCase {
    private SnakeCase() {}

    public static String of(String text) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isUpperCase(c) && isLowerOrDigit(text, i - 1) && isLowerOrDigit(text, i + 1)) {
                result.append('_');
            }
            result.append(c == '.' ? '_' : c);
        }
        return result.toString().toLowerCase(Locale.ROOT);
    }

    private static boolean isLowerOrDigit(String text, int at) {
        return at >= 0
                && at < text.length()
                && (Character.isLowerCase(text.charAt(at)) || Character.isDigit(text.charAt(at)));
    }
}
