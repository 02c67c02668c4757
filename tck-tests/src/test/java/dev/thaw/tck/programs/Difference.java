package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Trace.Event;
import dev.thaw.tck.programs.Trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The first event in which two traces differ.
 *
 * @param position its index in both
 * @param kind what was observed, or what Thaw threw
 */
record Difference(int position, String kind, List<String> hibernate, List<String> thaw) {
    static Optional<Difference> between(Trace hibernate, Trace thaw) {
        for (int i = 0; i < hibernate.events().size(); i++) {
            Event expected = hibernate.events().get(i);
            Event actual = thaw.events().get(i);
            if (actual.kind() == Kind.THROWS) {
                List<Throwable> chain = thaw.failures();
                Throwable root = chain.get(chain.size() - 1);
                List<String> lines = new ArrayList<>(chain.stream().map(Throwable::toString).toList());
                List.of(root.getStackTrace()).stream()
                        .filter(frame -> frame.getClassName().matches("dev\\.thaw\\.(?!tck).*"))
                        .limit(6)
                        .forEach(frame -> lines.add("  at " + frame));
                String kind = "THROWS " + root.getClass().getSimpleName();
                return Optional.of(new Difference(i, kind, List.of("goes on"), lines));
            }
            if (!expected.equals(actual)) {
                return Optional.of(new Difference(
                        i,
                        expected.kind() == Kind.CODE ? "PATH" : expected.kind().name(),
                        without(expected.lines(), actual.lines()),
                        without(actual.lines(), expected.lines())));
            }
        }
        return Optional.empty();
    }

    private static List<String> without(List<String> lines, List<String> common) {
        List<String> rest = new ArrayList<>(lines);
        common.forEach(rest::remove);
        return rest;
    }
}
