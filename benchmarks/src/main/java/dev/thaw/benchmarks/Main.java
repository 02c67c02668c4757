package dev.thaw.benchmarks;

import java.util.List;

/** Prints the tables that the options ask for. */
public final class Main {
    private static final String LOGGING_KEY = "org.jboss.logging.provider";

    /** Sends Hibernate's log to SLF4J, which this module sets to errors only. */
    static final String QUIET_HIBERNATE = "-D" + LOGGING_KEY + "=slf4j";

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        if (List.of(arguments).contains("--help")) {
            System.out.print(Options.USAGE);
            return;
        }
        Options options;
        try {
            options = Options.parse(arguments);
        } catch (IllegalArgumentException e) {
            System.err.print(e.getMessage() + "\n" + Options.USAGE);
            System.exit(2);
            return;
        }
        System.setProperty(LOGGING_KEY, "slf4j");
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                        + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        for (Options.Section section : options.sections()) {
            switch (section) {
                case JOBS -> {
                    for (Database database : options.databases()) {
                        new JobTimes(options).compare(database);
                    }
                }
                case STARTUP -> new StartUp(options).compare();
                case HEAP -> new Memory(options).perEntity();
                case SCALING -> new JobTimes(options).scale();
                case STREAM -> new Memory(options).stream();
            }
        }
    }
}
