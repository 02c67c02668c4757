package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Stage.Start;
import dev.thaw.tck.programs.Trace.Kind;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One program on one provider: what its entity managers share. */
final class Run {
    private final Stage stage;
    private final EntityManagerFactory factory;
    private final Start start;
    private final Trace trace;
    private final Map<String, Object> ids = new HashMap<>();
    private Rows committed;
    private int hashedAdditions;

    Run(Stage stage, EntityManagerFactory factory, Start start, Trace trace) {
        this.stage = stage;
        this.factory = factory;
        this.start = start;
        this.trace = trace;
        committed = start.rows();
    }

    /** Callbacks and ids come last, so that a difference in them does not hide one in values or rows. */
    void perform(List<Op> ops) {
        Journal.restart();
        try (Session session = new Session(this, "em")) {
            session.perform(ops);
            session.created().forEach((tag, entity) -> ids.put(tag, entity.get("id")));
            trace.add(Kind.CALLBACKS, Journal.histories());
            // A cascade through a set or a map has no order, so its elements may swap their ids.
            trace.add(Kind.IDS, hashedAdditions > 1 ? List.of() : committedIds());
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            trace.fail(e);
        } catch (AssertionError e) {
            // Providers have assertions too.
            if (e.getStackTrace()[0].getClassName().startsWith(Run.class.getPackageName())) {
                throw e;
            }
            trace.fail(e);
        }
    }

    private List<String> committedIds() {
        List<String> lines = new ArrayList<>();
        for (EntityType type : model().entities()) {
            if (!model().hasRandomIds(type)) {
                committed.byTag(type, "id").forEach((tag, id) -> lines.add(tag + " has the id " + id));
            }
        }
        lines.sort(null);
        return lines;
    }

    void transactionEnded() {
        Journal.transactionEnded();
        committed = stage.readRows();
        trace.add(Kind.ROWS, committed.lines());
    }

    void addedNewEntityToHashedCollection() {
        hashedAdditions++;
    }

    Object fixtureId(Var row) {
        return start.ids().get(row.toString());
    }

    /** The ids of the entities that the program made, by tag. */
    Map<String, Object> ids() {
        return ids;
    }

    Rows committed() {
        return committed;
    }

    Model model() {
        return stage.model();
    }

    CompiledModel classes() {
        return stage.classes();
    }

    EntityManagerFactory factory() {
        return factory;
    }

    Trace trace() {
        return trace;
    }
}
