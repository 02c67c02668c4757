package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Stage.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result of many programs, with the differences grouped by signature. */
final class Summary {
    /** The seeds of one signature, and the report of the shortest. */
    private static final class Group {
        final List<Long> seeds = new ArrayList<>();
        long shortestSeed;
        int size = Integer.MAX_VALUE;
        String report;
    }

    private final long started = System.nanoTime();
    private final Map<String, Group> groups = new TreeMap<>();
    private final Map<String, List<Long>> hibernateFailures = new TreeMap<>();
    private final Map<String, List<Long>> excused = new TreeMap<>();
    private int programs;
    private int finished;
    private int refusedModels;

    void count(long seed, Outcome outcome) {
        programs++;
        outcome.excuse()
                .ifPresent(name ->
                        excused.computeIfAbsent(name, key -> new ArrayList<>()).add(seed));
        if (outcome.hibernate().finished()) {
            finished++;
        } else {
            List<Throwable> chain = outcome.hibernate().failures();
            Throwable root = chain.get(chain.size() - 1);
            String words = String.valueOf(root.getMessage()).replaceFirst("(?s)[^A-Za-z ].*", "");
            hibernateFailures
                    .computeIfAbsent(root.getClass().getSimpleName() + ": " + words.strip(), name -> new ArrayList<>())
                    .add(seed);
        }
    }

    void countRefusedModel() {
        refusedModels++;
    }

    void add(String signature, Finding finding) {
        Group group = groups.computeIfAbsent(signature, key -> new Group());
        group.seeds.add(finding.seed());
        if (finding.size() < group.size) {
            group.size = finding.size();
            group.shortestSeed = finding.seed();
            group.report = finding.report();
        }
    }

    int differences() {
        return groups.values().stream().mapToInt(group -> group.seeds.size()).sum();
    }

    int percentFinished() {
        return 100 * finished / Math.max(1, programs);
    }

    String headline() {
        return "%d programs in %d s; Hibernate finished %d (%d%%) and refused %d models; %d are excused; %d differ, in %d groups"
                .formatted(
                        programs,
                        (System.nanoTime() - started) / 1_000_000_000,
                        finished,
                        percentFinished(),
                        refusedModels,
                        excused.values().stream().mapToInt(List::size).sum(),
                        differences(),
                        groups.size());
    }

    /** A line for each group, the largest first. */
    List<String> table() {
        return largestFirst()
                .map(entry -> "%5d  seed %-7d %s"
                        .formatted(entry.getValue().seeds.size(), entry.getValue().shortestSeed, entry.getKey()))
                .toList();
    }

    List<String> reports() {
        return largestFirst().map(entry -> entry.getValue().report).toList();
    }

    /** Writes {@code summary.txt}, and a file for each group, named by the seed of its example. */
    void write(Path folder) {
        List<String> lines = new ArrayList<>(List.of(headline(), ""));
        lines.addAll(table());
        lines.add("\nSeeds that differ: "
                + groups.values().stream()
                        .flatMap(group -> group.seeds.stream())
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(",")));
        lines.add("\nExcused:");
        lines.addAll(tally(excused));
        lines.add("\nWhere Hibernate did not finish:");
        lines.addAll(tally(hibernateFailures));
        try {
            Files.createDirectories(folder);
            try (Stream<Path> old = Files.list(folder)) {
                for (Path file : old.toList()) {
                    if (file.getFileName().toString().matches("seed-\\d+\\.txt")) {
                        Files.delete(file);
                    }
                }
            }
            Files.write(folder.resolve("summary.txt"), lines);
            for (Group group : groups.values()) {
                Files.writeString(
                        folder.resolve("seed-" + group.shortestSeed + ".txt"),
                        group.report + "\nSeeds of this group: " + first(group.seeds) + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Stream<Map.Entry<String, Group>> largestFirst() {
        return groups.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().seeds.size()));
    }

    private static List<String> tally(Map<String, List<Long>> seedsByName) {
        return seedsByName.entrySet().stream()
                .map(entry ->
                        "%5d  %s, seeds %s".formatted(entry.getValue().size(), entry.getKey(), first(entry.getValue())))
                .toList();
    }

    private static List<Long> first(List<Long> seeds) {
        return seeds.subList(0, Math.min(12, seeds.size()));
    }
}
