package dev.thaw.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Prints Markdown tables row by row, so that a long run shows its progress. */
final class Report {
    private Report() {}

    static void table(String title, List<String> headings) {
        System.out.println("\n### " + title + "\n");
        row(headings);
        System.out.println("|---".repeat(headings.size()) + "|");
    }

    static void row(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Starts a table with a column for each contender, and one for the verdict. */
    static void comparison(String title, List<Contender> contenders, String verdict) {
        table(title, cells("Job", contenders, contender -> contender.title, verdict));
    }

    static List<String> cells(String first, List<Contender> contenders, Function<Contender, String> cell, String last) {
        List<String> cells = new ArrayList<>(List.of(first));
        contenders.forEach(contender -> cells.add(cell.apply(contender)));
        cells.add(last);
        return cells;
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    /** Judges Thaw's cost: so many times lower than tuned Hibernate's, and lower than every other peer's. */
    static String againstPeers(Map<Contender, Double> costs, double target) {
        Double thaw = costs.get(Contender.THAW);
        Double tuned = costs.get(Contender.HIBERNATE_TUNED);
        if (thaw == null || tuned == null) {
            return "";
        }
        StringBuilder verdict = new StringBuilder(
                number(tuned / thaw) + "x (" + target + "x " + (tuned / thaw >= target ? "met" : "missed") + ")");
        for (Contender peer : List.of(Contender.HIBERNATE, Contender.ECLIPSELINK)) {
            if (costs.getOrDefault(peer, thaw) < thaw) {
                verdict.append(", behind ").append(peer.title);
            }
        }
        return verdict.toString();
    }

    static String atMost(double ratio, double limit) {
        return number(ratio) + "x (" + limit + "x " + (ratio <= limit ? "met" : "missed") + ")";
    }

    static double median(List<Double> samples) {
        List<Double> sorted = samples.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
