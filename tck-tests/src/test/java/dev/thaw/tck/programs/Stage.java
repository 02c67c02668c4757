package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.EntityManagerFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One model, started on both providers. They take turns on the schema that Hibernate made, as they would after a
 * migration, and each run starts from the same rows and the same next ids.
 */
final class Stage implements AutoCloseable {
    /** The rows that a fixture left, and the id of each by its tag. */
    record Start(Rows rows, Map<String, Object> ids) {}

    /** {@code thaw} is null if Hibernate did not finish. A difference that has an excuse is left out. */
    record Outcome(Trace hibernate, Trace thaw, Optional<Difference> difference, Optional<String> excuse) {
        static Outcome unfinished(Trace hibernate) {
            return new Outcome(hibernate, null, Optional.empty(), Optional.empty());
        }

        Outcome orExcused(String name) {
            return difference.isPresent() ? this : new Outcome(hibernate, thaw, difference, Optional.of(name));
        }
    }

    private static final int FIXTURE_IDS = 10;
    private static final int PROGRAM_IDS = 100;

    private final Model model;
    private final CompiledModel classes;
    private final ClassLoader outerLoader = Thread.currentThread().getContextClassLoader();
    private final Database database = new Database();
    private final Connections connections = new Connections();
    private final Map<List<Op>, Start> starts = new HashMap<>();
    private EntityManagerFactory hibernate;
    private EntityManagerFactory thaw;
    private RuntimeException thawRefusal;
    private Start empty;
    private Rows current;

    private Stage(Model model) {
        this.model = model;
        classes = new CompiledModel(model);
    }

    /** Empty if Hibernate refuses the model. */
    static Optional<Stage> open(Model model) {
        Stage stage = new Stage(model);
        Thread.currentThread().setContextClassLoader(stage.classes);
        try {
            stage.hibernate = stage.factory(TestProvider.HIBERNATE, "create");
        } catch (RuntimeException refused) {
            stage.close();
            return Optional.empty();
        }
        stage.database.findTables();
        stage.current = stage.database.read();
        stage.empty = new Start(stage.current, Map.of());
        stage.starts.put(List.of(), stage.empty);
        try {
            stage.thaw = stage.factory(TestProvider.className(), "none");
        } catch (RuntimeException refused) {
            stage.thawRefusal = refused;
        }
        return Optional.of(stage);
    }

    private EntityManagerFactory factory(String provider, String schemaAction) {
        return TestUnit.of(classes.managedClasses())
                .provider(provider)
                .schemaAction(schemaAction)
                .dataSource(connections.dataSource())
                .property("jakarta.persistence.validation.mode", model.has(Trait.VALIDATED) ? "callback" : "none")
                .property("hibernate.hbm2ddl.halt_on_error", "true")
                .build();
    }

    /** What one of Hibernate's locks loads depends on the locks, merges and refreshes that its factory ran before. */
    void restartHibernate() {
        hibernate.close();
        hibernate = factory(TestProvider.HIBERNATE, "none");
    }

    Model model() {
        return model;
    }

    CompiledModel classes() {
        return classes;
    }

    Rows readRows() {
        current = database.read();
        return current;
    }

    /** Has Hibernate write a fixture. Empty if it cannot. */
    Optional<Start> start(List<Op> fixture) {
        if (!starts.containsKey(fixture)) {
            Run run = run(hibernate, empty, fixture, new Trace(null));
            starts.put(fixture, run.trace().finished() ? aged(run.ids()) : null);
        }
        return Optional.ofNullable(starts.get(fixture));
    }

    /** Makes the rows that were just written look like old ones. */
    private Start aged(Map<String, Object> ids) {
        Rows rows = database.read();
        rows.backdate();
        for (EntityType source : model.entities()) {
            Object first = ids.get(source.letter() + 1);
            if (source.has(Trait.ZERO_ROW) && source.id().isCounted() && first != null) {
                for (EntityType type : model.entities()) {
                    if (model.idSource(type).equals(source)) {
                        rows.renumber(type, first, 0L);
                        ids.replaceAll((tag, id) -> tag.startsWith(type.letter()) && first.equals(id) ? 0L : id);
                    }
                }
            }
        }
        return new Start(rows, ids);
    }

    Outcome compare(Program program) {
        Optional<Start> start = start(program.fixture());
        if (start.isEmpty()) {
            return Outcome.unfinished(Trace.failed(new IllegalStateException("No fixture")));
        }
        Trace expected =
                run(hibernate, start.get(), program.ops(), new Trace(null)).trace();
        if (!expected.finished()) {
            return Outcome.unfinished(expected);
        }
        Trace actual = thaw == null
                ? Trace.failed(thawRefusal)
                : run(thaw, start.get(), program.ops(), new Trace(expected)).trace();
        Optional<Difference> difference = Difference.between(expected, actual);
        Optional<String> excuse = difference.flatMap(found -> Excuses.find(found, model, expected, actual));
        return new Outcome(expected, actual, excuse.isPresent() ? Optional.empty() : difference, excuse);
    }

    private Run run(EntityManagerFactory factory, Start start, List<Op> ops, Trace trace) {
        database.restore(current, start.rows());
        current = start.rows();
        if (Program.mayTakeIds(ops)) {
            for (EntityType type : model.entities()) {
                IdBlocks.useUp(type, factory, classes, database);
                database.restartGenerator(type, start.ids().isEmpty() ? FIXTURE_IDS : PROGRAM_IDS);
            }
        }
        Run run = new Run(this, factory, start, trace);
        connections.tell(trace::prepared);
        run.perform(ops);
        connections.tell(sql -> {});
        connections.reclaim();
        if (!trace.finished()) {
            readRows();
        }
        return run;
    }

    @Override
    public void close() {
        if (hibernate != null) {
            hibernate.close();
        }
        if (thaw != null) {
            thaw.close();
        }
        connections.close();
        database.close();
        Thread.currentThread().setContextClassLoader(outerLoader);
    }
}
