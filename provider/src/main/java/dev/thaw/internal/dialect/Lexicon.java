package dev.thaw.internal.dialect;

/**
 * What counts as a string or a comment in a database's SQL, beyond the standard's forms.
 *
 * @param backslashEscapes whether a backslash escapes the next character of a string
 * @param hashComments whether {@code #} starts a comment. Where it does, two hyphens need a blank after them
 * @param slashComments whether two slashes start a comment
 */
public record Lexicon(
        boolean backslashEscapes,
        boolean hashComments,
        boolean nestedComments,
        boolean dollarQuotes,
        boolean slashComments) {}
