package dev.thaw.tck.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.WithHibernate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program that works on Hibernate reads the same values, fires the same callbacks and commits the same rows. */
@Spec("3.3 Entity Instance's Life Cycle")
@WithHibernate
class GeneratedProgramsTest {
    /** They meet what hardly one program in 10,000 does. A change to the generators gives them other programs. */
    private static final long[] RARE_SEEDS = {
        6579, 9553, 11681, 11761, 14351, 14762, 21437, 22639, 24494, 30407, 31187, 32956, 33543, 33622, 35320, 35353,
        36113, 37119, 39044, 39178, 39429, 42025, 43914, 45893
    };

    @Test
    void alsoInRareCases() {
        assumeTrue(TestDatabase.current() == TestDatabase.H2, "Models differ by database");
        Summary summary = new Programs().run(RARE_SEEDS);

        assertThat(summary.reports()).isEmpty();
        assertThat(summary.percentFinished()).isEqualTo(100);
    }

    @Test
    void thawDoesWhatHibernateDoes() {
        Long replayed = Long.getLong("tck.programs.replay");
        if (replayed != null) {
            assertThat(new Programs().replay(replayed).reports()).isEmpty();
            return;
        }
        // The quick run takes every fourth seed, to meet more models.
        Integer count = Integer.getInteger("tck.programs");
        int quick = TestDatabase.current() == TestDatabase.H2 ? 300 : 150;
        Summary summary =
                new Programs().run(Long.getLong("tck.seed", 0), count == null ? quick : count, count == null ? 4 : 1);
        System.out.println(summary.headline());

        List<String> reports = summary.reports();
        assertThat(summary.differences())
                .as(() -> String.join("\n", summary.table()) + "\n\n"
                        + String.join("\n", reports.subList(0, Math.min(3, reports.size()))))
                .isZero();
        assertThat(summary.percentFinished())
                .as("percent of programs that Hibernate finishes")
                .isGreaterThan(50);
    }
}
