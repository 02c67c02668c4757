package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs take the first element of a set, or print a map, and get the same as on Hibernate. */
@Spec("2.7 Collections of Embeddable Classes and Basic Types")
class HashOrderTest extends PersistenceTest {
    @Entity(name = "Lexicon")
    static class Lexicon {
        @Id
        long id = 1;

        @ElementCollection
        Set<String> words = new HashSet<>();

        @ElementCollection
        Map<String, Integer> lengths = new HashMap<>();
    }

    @ParameterizedTest
    @CsvSource({"2, 16, 4", "3, 16, 8", "5, 16, 8", "6, 16, 16", "12, 32, 32", "20, 32, 64", "40, 64, 128"})
    void aLoadedSetOrMapIteratesByHashCode(int size, int setCapacity, int mapCapacity) {
        var lexicon = new Lexicon();
        Set<String> words = new HashSet<>(setCapacity);
        Map<String, Integer> lengths = new HashMap<>(mapCapacity);
        for (int i = 0; i < size; i++) {
            String word = Integer.toString(7919 * (i + 3), 36);
            words.add(word);
            lengths.put(word, word.length());
        }
        lexicon.words.addAll(words);
        lexicon.lengths.putAll(lengths);
        store(lexicon);

        Lexicon found = em.find(Lexicon.class, 1L);

        // The order within a bucket is that of the rows, which the database chooses.
        assertThat(buckets(found.words, setCapacity)).isEqualTo(buckets(words, setCapacity));
        assertThat(buckets(found.lengths.keySet(), mapCapacity)).isEqualTo(buckets(lengths.keySet(), mapCapacity));
    }

    private static List<Integer> buckets(Set<String> words, int capacity) {
        return words.stream()
                .map(word -> (word.hashCode() ^ (word.hashCode() >>> 16)) & (capacity - 1))
                .toList();
    }

    @Test
    void addingOrRemovingNothingLoadsNothing() {
        store(new Lexicon());
        Lexicon detached = fromTransaction(manager -> manager.find(Lexicon.class, 1L));

        assertThat(detached.words.addAll(List.of())).isFalse();
        assertThat(detached.words.removeAll(List.of())).isFalse();
    }

    @Test
    void aMapThatWasLoadedEmptyHasTheDefaultCapacity() {
        store(new Lexicon());
        Map<String, Integer> lengths = em.find(Lexicon.class, 1L).lengths;

        List.of("b", "i", "t").forEach(word -> lengths.put(word, 1));

        assertThat(lengths.keySet()).containsExactly("b", "t", "i");
    }

    @Test
    void aMapThatWasLoadedWithOneEntryIsSmall() {
        var lexicon = new Lexicon();
        lexicon.lengths.put("b", 1);
        store(lexicon);
        Map<String, Integer> lengths = em.find(Lexicon.class, 1L).lengths;

        List.of("i", "t").forEach(word -> lengths.put(word, 1));

        assertThat(lengths.keySet()).containsExactly("t", "i", "b");
    }
}
