package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Trace.Event;
import dev.thaw.tck.programs.Trace.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first event in which two traces differ.
 *
 * @param position its index in both
 * @param kind what was observed, or what Thaw threw
 */
record Difference(int position, String kind, List<String> hibernate, List<String> thaw) {
    private static final Pattern SUBJECT = Pattern.compile("([a-zA-Z]{2,})\\w*=|((?:Pre|Post|Valid)\\w+)");
    private static final Set<String> FOLLOW_FROM_AN_UPDATE = Set.of("version", "stamp", "updates");

    static Optional<Difference> between(Trace hibernate, Trace thaw) {
        for (int i = 0; i < hibernate.events().size(); i++) {
            Event expected = hibernate.events().get(i);
            Event actual = thaw.events().get(i);
            if (actual.kind() == Kind.THROWS) {
                List<Throwable> chain = thaw.failures();
                Throwable root = chain.get(chain.size() - 1);
                List<String> lines =
                        new ArrayList<>(chain.stream().map(Throwable::toString).toList());
                Stream.of(root.getStackTrace())
                        .filter(frame -> frame.getClassName().matches("dev\\.thaw\\.(?!tck).*"))
                        .limit(6)
                        .forEach(frame -> lines.add("  at " + frame));
                String kind = "THROWS " + root.getClass().getSimpleName();
                return Optional.of(new Difference(i, kind, List.of("goes on"), lines));
            }
            if (!expected.equals(actual)) {
                List<String> left = without(expected.lines(), actual.lines());
                List<String> right = without(actual.lines(), expected.lines());
                return Optional.of(new Difference(i, kind(expected.kind(), left, right), left, right));
            }
        }
        return Optional.empty();
    }

    /** Names the column, attribute or callback too, so that shrinking does not slip from one fault into another. */
    private static String kind(Kind kind, List<String> left, List<String> right) {
        if (kind == Kind.CODE) {
            return "PATH";
        }
        if (kind == Kind.ROWS && left.size() != right.size()) {
            return "ROWS(count)";
        }
        return Stream.concat(without(words(left), words(right)).stream(), without(words(right), words(left)).stream())
                .map(SUBJECT::matcher)
                .filter(Matcher::lookingAt)
                .map(subject -> subject.group(1) != null ? subject.group(1) : subject.group(2))
                .min(Comparator.<String, Boolean>comparing(FOLLOW_FROM_AN_UPDATE::contains)
                        .thenComparing(Comparator.naturalOrder()))
                .map(subject -> kind + "(" + subject + ")")
                .orElse(kind.name());
    }

    private static List<String> words(List<String> lines) {
        return lines.stream()
                .flatMap(Pattern.compile("[ ,\\[\\]]+")::splitAsStream)
                .toList();
    }

    private static List<String> without(List<String> lines, List<String> common) {
        List<String> rest = new ArrayList<>(lines);
        common.forEach(rest::remove);
        return rest;
    }
}
