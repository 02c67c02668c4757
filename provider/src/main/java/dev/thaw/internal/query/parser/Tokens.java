package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.support.Suggestions;
import java.util.List;

/** The parser's position among the tokens, and its depth. */
final class Tokens {
    private static final List<String> KEYWORDS = List.of(
            "select",
            "from",
            "where",
            "join",
            "left",
            "inner",
            "fetch",
            "group",
            "having",
            "order",
            "by",
            "and",
            "or",
            "not",
            "like",
            "between",
            "null",
            "empty",
            "member",
            "distinct",
            "asc",
            "desc",
            "update",
            "delete",
            "set",
            "union",
            "when",
            "then",
            "else",
            "end",
            "limit");

    private final List<Token> tokens;
    private int next;
    private int depth;

    Tokens(String text) {
        tokens = Lexer.tokens(text);
    }

    Token peek() {
        return tokens.get(next);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(next + ahead, tokens.size() - 1));
    }

    int position() {
        return peek().at();
    }

    Token take() {
        Token token = peek();
        next = Math.min(next + 1, tokens.size() - 1);
        return token;
    }

    boolean at(String key) {
        return peek().is(key);
    }

    boolean at(String first, String second) {
        return at(first) && peek(1).is(second);
    }

    boolean accept(String key) {
        boolean found = at(key);
        if (found) {
            next++;
        }
        return found;
    }

    boolean accept(String first, String second) {
        boolean found = at(first, second);
        if (found) {
            next += 2;
        }
        return found;
    }

    void expect(String key) {
        if (!accept(key)) {
            throw unexpected("'" + key + "'");
        }
    }

    Token word(String wanted) {
        if (!peek().isWord()) {
            throw unexpected(wanted);
        }
        return take();
    }

    String dottedName(String wanted) {
        StringBuilder name = new StringBuilder(word(wanted).text());
        while (accept(".")) {
            name.append('.').append(word("a name").text());
        }
        return name.toString();
    }

    int integer() {
        if (!(peek().value() instanceof Integer value)) {
            throw unexpected("a whole number");
        }
        next++;
        return value;
    }

    String string(String wanted) {
        if (!(peek().value() instanceof String value)) {
            throw unexpected(wanted);
        }
        next++;
        return value;
    }

    /** Goes one level down, and returns what {@link #leave} needs to come back. */
    int enter() {
        if (depth >= InvalidQueryException.NESTING_LIMIT) {
            throw InvalidQueryException.tooDeep(position());
        }
        return depth++;
    }

    int depth() {
        return depth;
    }

    void leave(int level) {
        depth = level;
    }

    InvalidQueryException unexpected(String wanted) {
        Token found = peek();
        String problem = "Expected " + wanted + " but found "
                + (found.kind() == Token.Kind.END ? "the end of the query." : "'" + abbreviated(found.text()) + "'.");
        // A misspelled keyword is often taken for an alias, so that the token after it is the first that does not fit.
        for (int i = next; i >= Math.max(0, next - 1); i--) {
            Token suspect = tokens.get(i);
            if (suspect.isWord()
                    && suspect.text().length() > 2
                    && !KEYWORDS.contains(suspect.key())
                    && (i == 0 || !tokens.get(i - 1).is("."))
                    && !tokens.get(i + 1).is(".")) {
                String keyword = Suggestions.nearest(suspect.text(), KEYWORDS);
                if (keyword != null && (i == next || found.isWord())) {
                    return new InvalidQueryException(
                            "Unexpected '" + suspect.text() + "'. Did you mean '" + keyword + "'?", suspect.at());
                }
            }
        }
        return new InvalidQueryException(problem, found.at());
    }

    private static String abbreviated(String text) {
        return text.length() > 40 ? text.substring(0, 40) + "..." : text;
    }
}
