package dev.thaw.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The command line. */
record Options(
        List<Section> sections,
        List<Database> databases,
        List<Job> jobs,
        List<Contender> contenders,
        boolean quick,
        List<String> profilers) {
    static final String USAGE = """
            usage: scripts/benchmark [options]. Without any, everything runs.
              --sections=jobs,startup,heap,scaling,stream
              --databases=h2,postgresql,mariadb        for the sections jobs and stream
              --jobs=find,query,criteria,read,lazy,crowded,update,insert,fetch,merge
              --contenders=jdbc,thaw,hibernate,hibernate_tuned,eclipselink
              --quick                                  short runs: rough figures only
              --profile=stack                          a JMH profiler for the jobs on H2, such as stack, gc or jfr
            """;

    enum Section {
        JOBS,
        STARTUP,
        HEAP,
        SCALING,
        STREAM
    }

    static Options parse(String[] arguments) {
        Map<String, String> given = new HashMap<>();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            given.put(parts[0], parts.length == 2 ? parts[1] : "");
        }
        var options = new Options(
                choose(Section.class, given.remove("--sections")),
                choose(Database.class, given.remove("--databases")),
                choose(Job.class, given.remove("--jobs")),
                choose(Contender.class, given.remove("--contenders")),
                given.remove("--quick") != null,
                Stream.ofNullable(given.remove("--profile")).toList());
        if (!given.isEmpty()) {
            throw new IllegalArgumentException("Unknown options " + given.keySet());
        }
        return options;
    }

    private static <E extends Enum<E>> List<E> choose(Class<E> type, @Nullable String names) {
        return names == null
                ? List.of(type.getEnumConstants())
                : Arrays.stream(names.toUpperCase(Locale.ROOT).split(","))
                        .map(name -> Enum.valueOf(type, name))
                        .distinct()
                        .toList();
    }
}
