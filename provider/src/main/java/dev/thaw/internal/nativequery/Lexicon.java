package dev.thaw.internal.nativequery;

import dev.thaw.internal.dialect.Dialect;

/**
 * How a database writes strings and comments.
 *
 * @param hashComments whether {@code #} starts a comment. Such a database also wants a blank after {@code --}
 */
record Lexicon(
        boolean backslashEscapes,
        boolean hashComments,
        boolean nestedComments,
        boolean dollarQuotes,
        boolean slashComments) {
    static Lexicon of(Dialect dialect) {
        boolean backslashEscapes = !dialect.stringLiteral("\\").equals("'\\'");
        return switch (dialect.product()) {
            case H2 -> new Lexicon(backslashEscapes, false, true, true, true);
            case POSTGRESQL -> new Lexicon(backslashEscapes, false, true, true, false);
            case MYSQL, MARIADB -> new Lexicon(backslashEscapes, true, false, false, false);
        };
    }
}
