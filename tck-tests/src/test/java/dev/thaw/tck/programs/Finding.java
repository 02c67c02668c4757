package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Stage.Outcome;
import dev.thaw.tck.programs.Trace.Event;
import dev.thaw.tck.programs.Trace.Kind;
import java.util.List;
import java.util.stream.Collectors;

/** A program on which the providers differ. {@code rows} are those that it starts from. */
record Finding(long seed, Model model, Program program, List<String> rows, Outcome outcome) {
    Difference difference() {
        return outcome.difference().orElseThrow();
    }

    /** What differs, and after which kinds of step. Plain ways of getting hold of an entity are left out. */
    String signature() {
        return difference().kind() + " after "
                + outcome.hibernate().performed().stream()
                        .map(Op::kind)
                        .filter(kind -> !kind.matches("Find|New|Follow|Read|ReadAll"))
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", ", "[", "]"));
    }

    int size() {
        return outcome.hibernate().events().size();
    }

    String report() {
        StringBuilder text = new StringBuilder("Seed " + seed + ": " + signature() + "\n\n");
        text.append(ModelSource.readable(model)).append("\n// Rows at the start; #a1 is the id of the row tagged a1\n");
        rows.forEach(row -> text.append("// ").append(row).append('\n'));
        text.append('\n').append(listing(outcome.hibernate(), difference().position()));
        text.append("\n\n").append(difference().kind()).append(" here\n");
        difference().hibernate().forEach(line -> text.append("  Hibernate: " + line + "\n"));
        difference().thaw().forEach(line -> text.append("  Thaw:      " + line + "\n"));
        text.append("\nHibernate's statements:\n").append(statements(outcome.hibernate()));
        text.append("\nThaw's statements:\n").append(statements(outcome.thaw()));
        return text.toString();
    }

    private String statements(Trace trace) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(difference().position(), trace.events().size()); i++) {
            if (!trace.statementsAfter(i).isEmpty()) {
                text.append("  ")
                        .append(String.join(" ", trace.events().get(i).lines()).strip())
                        .append('\n');
                trace.statementsAfter(i)
                        .forEach(sql -> text.append("    ").append(sql).append('\n'));
            }
        }
        return text.toString();
    }

    /** The lines of a program up to an event, each with what it read. */
    static String listing(Trace trace, int end) {
        StringBuilder text = new StringBuilder();
        for (Event event : trace.events().subList(0, end)) {
            String first = event.lines().isEmpty() ? "" : event.lines().get(0);
            if (event.kind() == Kind.CODE) {
                text.append(text.isEmpty() ? "" : "\n").append(first);
            } else if (event.kind() == Kind.THROWS || (event.kind() == Kind.VALUE && !first.endsWith("variable"))) {
                text.append("  // ").append(first);
            }
        }
        return text.toString();
    }
}
