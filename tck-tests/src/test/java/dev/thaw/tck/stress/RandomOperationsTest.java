package dev.thaw.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Set {@code tck.seeds} to try more sequences. */
@Spec("3.3.4 Synchronization to the Database")
@ThawOnly("Hibernate refuses many of these sequences")
@Unit(Club.class)
class RandomOperationsTest extends PersistenceTest {
    private static final int TRANSACTIONS = 25;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tck.seeds", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDatabaseHoldsWhatASimpleModelSays(long seed) {
        jdbc.stopRecording();
        RandomSession session = new RandomSession(em, seed);
        for (int i = 0; i < TRANSACTIONS; i++) {
            List<String> expected = session.transaction().rows();

            assertThat(ClubState.rowsIn(db))
                    .as(() -> String.join("\n", session.log()))
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }
}
