package dev.thaw.tck.faults;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Fails each call of a converter or a callback in turn. */
@Spec("3.6 Entity Listeners and Callback Methods")
class ApplicationFaultsTest extends PersistenceTest {
    private static final AtomicInteger CALLS_LEFT = new AtomicInteger(-1);

    private static void call() {
        if (CALLS_LEFT.getAndDecrement() == 0) {
            throw new ArithmeticException("the application failed");
        }
    }

    public static class Fragile implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            call();
            return value;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            call();
            return stored;
        }
    }

    @Entity(name = "Parcel")
    static class Parcel {
        @Id
        long id;

        @Convert(converter = Fragile.class)
        String label = "new";

        Parcel() {}

        Parcel(long id) {
            this.id = id;
        }

        @PrePersist
        @PostPersist
        @PreUpdate
        @PostUpdate
        @PreRemove
        @PostRemove
        @PostLoad
        void onEveryEvent() {
            call();
        }
    }

    @Test
    void everyFailureLeavesNothing() {
        store(new Parcel(1), new Parcel(2));
        int call = 0;
        while (true) {
            CALLS_LEFT.set(call++);
            Throwable thrown = catchThrowable(() -> inTransaction(manager -> {
                manager.persist(new Parcel(3));
                manager.createQuery("select p from Parcel p order by p.id", Parcel.class)
                        .getResultList()
                        .get(0)
                        .label = "changed";
                manager.remove(manager.find(Parcel.class, 2L));
            }));
            jdbc.assertNoLeaks();
            if (CALLS_LEFT.getAndSet(-1) >= 0) {
                break;
            }
            assertThat(thrown).as("call " + call).hasStackTraceContaining("the application failed");
            assertThat(db.rows("select id, label from Parcel order by id"))
                    .containsExactly(row(1, "new"), row(2, "new"));
        }
        assertThat(call).isGreaterThan(10);
        assertThat(db.rows("select id, label from Parcel order by id"))
                .containsExactly(row(1, "changed"), row(3, "new"));
    }
}
