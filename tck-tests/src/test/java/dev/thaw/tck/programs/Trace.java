package dev.thaw.tck.programs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one run of a program did and saw. */
final class Trace {
    enum Kind {
        /** A line of the program. */
        CODE,
        VALUE,
        ROWS,
        CALLBACKS,
        IDS,
        THROWS
    }

    record Event(Kind kind, List<String> lines) {}

    private final Trace oracle;
    private final List<Event> events = new ArrayList<>();
    private final List<Boolean> answers = new ArrayList<>();
    private final List<Op> performed = new ArrayList<>();
    private final Map<Integer, List<String>> statements = new HashMap<>();
    private final List<Moves.Sighting> sightings = new ArrayList<>();
    private final List<Damage.Mark> damage = new ArrayList<>();
    private final List<Damage.Mark> incidentalLoads = new ArrayList<>();
    private final List<Damage.Mark> leftByGraph = new ArrayList<>();
    private int asked;
    private Throwable failure;

    /** {@code oracle} is Hibernate's trace of the same program, or null if this is that trace. */
    Trace(Trace oracle) {
        this.oracle = oracle;
    }

    static Trace failed(Throwable failure) {
        Trace trace = new Trace(null);
        trace.fail(failure);
        return trace;
    }

    void add(Kind kind, List<String> lines) {
        events.add(new Event(kind, lines));
    }

    /**
     * A question that only keeps the program sane, such as whether a detached object is loaded. Hibernate alone is asked,
     * and Thaw's run takes the same path, so the question is no part of the program.
     */
    boolean ask(BooleanSupplier question) {
        if (oracle != null) {
            return asked < oracle.answers.size() && oracle.answers.get(asked++);
        }
        boolean answer = question.getAsBoolean();
        answers.add(answer);
        return answer;
    }

    void prepared(String sql) {
        statements
                .computeIfAbsent(events.size() - 1, event -> new ArrayList<>())
                .add(sql);
    }

    /** The statements that followed an event. They are never compared, and only explain a report. */
    List<String> statementsAfter(int event) {
        return statements.getOrDefault(event, List.of());
    }

    void fail(Throwable thrown) {
        failure = thrown;
        add(Kind.THROWS, List.of(thrown.toString()));
    }

    boolean isOracle() {
        return oracle == null;
    }

    List<Moves.Sighting> sightings() {
        return sightings;
    }

    List<Damage.Mark> damage() {
        return damage;
    }

    List<Damage.Mark> incidentalLoads() {
        return incidentalLoads;
    }

    /** The targets of a fetch graph whose eager collections stayed unloaded. */
    List<Damage.Mark> leftByGraph() {
        return leftByGraph;
    }

    /** The rows after each transaction that ended at an event or later. */
    Stream<String> rowsFrom(int start) {
        return events.stream()
                .skip(start)
                .filter(event -> event.kind() == Kind.ROWS)
                .flatMap(event -> event.lines().stream());
    }

    /** The statements up to an event. */
    Stream<String> statementsBefore(int end) {
        return IntStream.range(0, end).mapToObj(this::statementsAfter).flatMap(List::stream);
    }

    /** Those of them that followed a call of one entity manager. */
    Stream<String> statementsOf(String manager, int end) {
        return IntStream.range(0, end)
                .filter(i -> events.get(i).kind() == Kind.CODE
                        && events.get(i).lines().get(0).contains(manager))
                .mapToObj(this::statementsAfter)
                .flatMap(List::stream);
    }

    boolean finished() {
        return failure == null;
    }

    /** The failure and its causes. */
    List<Throwable> failures() {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = failure; link != null; link = link.getCause()) {
            chain.add(link);
        }
        return chain;
    }

    List<Event> events() {
        return events;
    }

    /** The steps that were not passed over, with those of the second manager. */
    List<Op> performed() {
        return performed;
    }
}
