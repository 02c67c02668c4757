package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Lexicon;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits a script into statements. Semicolons end them. Hibernate's default is one statement a line, with or without a
 * semicolon, so a line that starts a statement also ends the one before wherever that cannot be mistaken.
 */
final class ScriptParser {
    private static final String NOT_CODE =
            "\"[^\"]*+\"|`[^`]*+`|(?<![\\w$])(\\$\\w*\\$).*?\\1|/\\*.*?\\*/|--[^\\n]*+|(?m:^)[ \\t]*+//[^\\n]*+";
    private static final String PLAIN_STRING = "(?<!\\w)[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'";
    private static final String ESCAPING_STRING = "'(?:[^'\\\\]++|\\\\.)*+'";
    private static final Set<String> STARTS = Set.of(
            "insert",
            "update",
            "delete",
            "merge",
            "replace",
            "create",
            "alter",
            "drop",
            "truncate",
            "call",
            "select",
            "set",
            "comment",
            "grant",
            "use",
            "commit");

    private final List<String> statements = new ArrayList<>();
    private final StringBuilder current = new StringBuilder();

    private ScriptParser() {}

    static List<String> split(String script, Lexicon lexicon) {
        Pattern token = Pattern.compile(
                NOT_CODE + "|" + (lexicon.hashComments() ? "#[^\\n]*+|" : "")
                        + (lexicon.backslashEscapes() ? ESCAPING_STRING : PLAIN_STRING) + "|\\w++|.",
                Pattern.DOTALL);
        String text = script.startsWith("\uFEFF") ? script.substring(1) : script;
        List<String> tokens =
                token.matcher(text).results().map(match -> match.group()).toList();
        ScriptParser parser = new ScriptParser();
        parser.read(tokens, tokens.contains(";"));
        return parser.statements;
    }

    private void read(List<String> tokens, boolean hasSemicolons) {
        int depth = 0;
        boolean lineStart = true;
        for (String token : tokens) {
            if (isComment(token)) {
                current.append(' ');
                continue;
            }
            if (token.equals(";")
                    || (lineStart && depth == 0 && startsStatement(token.toLowerCase(Locale.ROOT), hasSemicolons))) {
                finish();
                depth = 0;
            }
            if (!token.equals(";")) {
                current.append(token);
            }
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            lineStart = token.equals("\n") || (lineStart && token.isBlank());
        }
        finish();
    }

    private static boolean isComment(String token) {
        String text = token.stripLeading();
        return text.startsWith("--")
                || text.startsWith("//")
                || (text.startsWith("#") && text.length() > 1)
                || (text.startsWith("/*") && !text.startsWith("/*!"));
    }

    private boolean startsStatement(String word, boolean hasSemicolons) {
        if (!STARTS.contains(word)) {
            return false;
        }
        String soFar = current.toString().strip().toLowerCase(Locale.ROOT);
        if (hasSemicolons) {
            return word.equals("insert") && soFar.startsWith("insert");
        }
        return switch (word) {
            case "set" -> !soFar.startsWith("update") || soFar.contains("=");
            case "select" -> !soFar.startsWith("insert") || soFar.contains("values") || soFar.contains("select");
            default -> true;
        };
    }

    private void finish() {
        String statement = current.toString().strip();
        if (!statement.isEmpty()) {
            statements.add(statement);
        }
        current.setLength(0);
    }
}
