package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.Stage.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Runs a range of seeds. The properties are listed in {@code docs/testing.md}. */
public final class Programs {
    /** Seeds 0 to 99 share a model and a fixture, 100 to 199 the next, and so on. */
    static final int PER_MODEL = 100;

    private static final int ALL_THE_TRIES = 2000;

    private final Summary summary = new Summary();
    private final Path folder = Path.of(System.getProperty("tck.programs.out", "target/programs"));
    private final int triesEach = Integer.getInteger("tck.programs.tries", 150);
    private final int shrinksPerModel = Integer.getInteger("tck.programs.shrink", 10);
    private final List<Trait> unwanted = Pattern.compile(",")
            .splitAsStream(System.getProperty("tck.programs.without", ""))
            .filter(name -> !name.isEmpty())
            .map(Trait::valueOf)
            .toList();
    private int shrinksLeft;

    /** A model that Hibernate accepts, started, with its fixture. */
    private record Setting(Stage stage, List<Op> fixture) {
        /** The first program of a model is its fixture, so that Thaw writes that too. */
        Program program(long seed) {
            return seed % PER_MODEL == 0
                    ? new Program(List.of(), fixture)
                    : new Program(fixture, ProgramGenerator.generate(stage.model(), new Dice(seed)));
        }
    }

    Programs() {}

    public static void main(String[] arguments) {
        System.setProperty("org.jboss.logging.provider", "slf4j");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Programs programs = new Programs();
        Long seed = Long.getLong("tck.programs.replay");
        String listed = System.getProperty("tck.programs.seeds");
        Summary summary;
        if (seed != null) {
            summary = programs.replay(seed);
        } else if (listed != null) {
            summary = programs.run(Pattern.compile(",")
                    .splitAsStream(listed)
                    .mapToLong(Long::parseLong)
                    .sorted()
                    .toArray());
        } else {
            summary = programs.run(Long.getLong("tck.seed", 0), Integer.getInteger("tck.programs", 1000), 1);
        }
        if (seed == null) {
            summary.table().stream().limit(40).forEach(System.out::println);
            System.out.println(summary.headline() + "\nReports are in " + programs.folder);
        }
        System.exit(summary.differences() == 0 ? 0 : 1);
    }

    /** Runs {@code count} seeds, {@code step} apart. A larger step meets more models with as many programs. */
    Summary run(long first, int count, int step) {
        return run(LongStream.range(0, count).map(i -> first + i * step).toArray());
    }

    Summary run(long[] seeds) {
        for (int next = 0; next < seeds.length; ) {
            long model = seeds[next] / PER_MODEL;
            Setting setting = open(model);
            shrinksLeft = shrinksPerModel;
            try (Stage stage = setting.stage()) {
                for (; next < seeds.length && seeds[next] / PER_MODEL == model; next++) {
                    Program program = setting.program(seeds[next]);
                    Outcome outcome = stage.compare(program);
                    if (outcome.difference().isPresent()) {
                        stage.restartHibernate();
                        outcome = stage.compare(program).orExcused("differs only after other programs");
                    }
                    summary.count(seeds[next], outcome);
                    Shrinker.check(stage, seeds[next], program, outcome).ifPresent(finding -> record(stage, finding));
                }
            }
            if (model % 5 == 4) {
                System.out.println(summary.headline());
                summary.write(folder);
            }
        }
        summary.write(folder);
        return summary;
    }

    private void record(Stage stage, Finding finding) {
        if (shrinksLeft-- <= 0) {
            summary.add(finding.difference().kind() + ", not shrunk", finding);
            return;
        }
        Shrinker shrinker = new Shrinker(finding, triesEach);
        shrinker.shrinkSteps(stage);
        summary.add(shrinker.best().signature(), shrinker.best());
    }

    /** Runs one seed and prints it. A difference is shrunk as far as it goes, the model included. */
    Summary replay(long seed) {
        Setting setting = open(seed / PER_MODEL);
        Shrinker shrinker;
        try (Stage stage = setting.stage()) {
            Program program = setting.program(seed);
            Outcome outcome = stage.compare(program);
            summary.count(seed, outcome);
            Optional<Finding> finding = Shrinker.check(stage, seed, program, outcome);
            if (finding.isEmpty()) {
                Trace trace = outcome.hibernate();
                System.out.println(ModelSource.readable(stage.model()));
                System.out.println(Finding.listing(trace, trace.events().size()));
                System.out.println(trace.finished() ? "\nNo difference" : "\nHibernate does not finish");
                return summary;
            }
            shrinker = new Shrinker(finding.get(), ALL_THE_TRIES);
            shrinker.shrinkSteps(stage);
            shrinker.shrinkFixture(stage);
            shrinker.shrinkSteps(stage);
        }
        if (Boolean.parseBoolean(System.getProperty("tck.programs.model", "true"))) {
            shrinker.shrinkModel();
        }
        summary.add(shrinker.best().signature(), shrinker.best());
        System.out.println(shrinker.best().report());
        return summary;
    }

    private Setting open(long number) {
        for (int attempt = 0; attempt < 20; attempt++) {
            Dice dice = new Dice(-1 - (number * 20 + attempt));
            Model model = ModelGenerator.generate(dice);
            List<Op> fixture = FixtureGenerator.generate(model, dice);
            Optional<Stage> stage = Stage.open(SimplerModels.lacking(model, unwanted));
            if (stage.isPresent() && stage.get().start(fixture).isPresent()) {
                return new Setting(stage.get(), fixture);
            }
            stage.ifPresent(Stage::close);
            summary.countRefusedModel();
        }
        throw new IllegalStateException("Hibernate refuses every model; turn its logging on to see why");
    }
}
