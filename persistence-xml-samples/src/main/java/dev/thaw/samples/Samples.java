package dev.thaw.samples;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.util.Map;

/** Runs the sample for the persistence unit that the first argument names, by default {@code h2}. */
public final class Samples {
    private Samples() {}

    public static void main(String[] arguments) {
        run(arguments.length == 0 ? "h2" : arguments[0], Map.of());
    }

    static void run(String unit, Map<String, ?> overrides) {
        System.out.println("== Start the unit '" + unit + "'");
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory(unit, overrides)) {
            if (unit.equals("jpabook")) {
                JpaBook.run(factory);
            } else {
                LifeCycle.run(factory);
            }
        }
    }
}
