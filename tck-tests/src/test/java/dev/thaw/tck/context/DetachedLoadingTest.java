package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

@Spec("3.3.7 Detached Entities")
@Unit(properties = "hibernate.enable_lazy_load_no_trans=true")
class DetachedLoadingTest extends PersistenceTest {
    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id;

        @OneToMany(mappedBy = "shelf")
        List<Jar> jars = new ArrayList<>();

        List<Jar> getJars() {
            return jars;
        }
    }

    @Entity(name = "Jar")
    static class Jar {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Shelf shelf;
    }

    @Test
    void aUnitMayLetDetachedEntitiesLoad() {
        Jar stored = new Jar();
        stored.shelf = new Shelf();
        store(stored.shelf, stored);
        Jar jar = fromTransaction(manager -> manager.find(Jar.class, 0L));

        assertThat(jar.shelf.getJars()).hasSize(1);
        assertThat(Hibernate.unproxy(jar.shelf)).isExactlyInstanceOf(Shelf.class);
        assertThat(jdbc.openConnections()).isZero();
    }
}
