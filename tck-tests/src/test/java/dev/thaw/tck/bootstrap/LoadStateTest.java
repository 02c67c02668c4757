package dev.thaw.tck.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceUtil;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("9.9.1 Contracts for Determining the Load State of an Entity or Entity Attribute")
class LoadStateTest extends PersistenceTest {
    private final PersistenceUtil util = Persistence.getPersistenceUtil();

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id = 1;

        @ElementCollection
        Set<String> labels = new HashSet<>();

        Set<String> labels() {
            return labels;
        }
    }

    @Test
    void theStateIsToldWithoutLoading() {
        store(new Shelf());
        Shelf shelf = em.getReference(Shelf.class, 1L);
        assertThat(util.isLoaded(shelf)).isFalse();
        assertThat(util.isLoaded(shelf, "labels")).isFalse();
        assertThat(jdbc.statements()).isEmpty();

        Set<String> labels = shelf.labels();
        assertThat(util.isLoaded(shelf)).isTrue();
        assertThat(util.isLoaded(shelf, "labels")).isFalse();

        assertThat(labels).isEmpty();
        assertThat(util.isLoaded(shelf, "labels")).isTrue();
    }

    @Test
    void aForeignObjectCountsAsLoaded() {
        assertThat(util.isLoaded("text")).isTrue();
        assertThat(util.isLoaded(new Shelf(), "labels")).isTrue();
    }
}
