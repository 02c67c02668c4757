package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("2.4.1 Composite primary keys")
class CompositeIdTest extends MappingTest {
    @Embeddable
    record Code(@Column(length = 10) String zone, int number) implements Serializable {}

    @Entity(name = "Room")
    static class Room extends Model {
        @EmbeddedId
        Code code = new Code("a", 1);

        String name;

        @ElementCollection
        Set<String> features = new HashSet<>();

        @OneToMany(mappedBy = "room", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Desk> desks = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.ALL)
        List<Seat> seats = new ArrayList<>();
    }

    @Entity(name = "Desk")
    static class Desk extends Model {
        @Id
        Long id;

        @ManyToOne
        Room room;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "spare_number", referencedColumnName = "number")
        @JoinColumn(name = "spare_zone", referencedColumnName = "zone")
        Room spare;

        @ManyToOne
        @JoinColumn(name = "first_part")
        @JoinColumn(name = "second_part")
        Room unpaired;

        static void add(Room room, long id) {
            Desk desk = new Desk();
            desk.id = id;
            desk.room = room;
            desk.spare = room;
            desk.unpaired = room;
            room.desks.add(desk);
        }
    }

    record SeatId(int place, String aisle) implements Serializable {}

    @Entity(name = "Seat")
    @IdClass(SeatId.class)
    static class Seat extends Model {
        @Id
        @Column(length = 10)
        String aisle = "x";

        @Id
        int place;

        String note;
    }

    static class TicketId implements Serializable {
        String office;

        Long serial;

        @Override
        public boolean equals(Object other) {
            return other instanceof TicketId id && office.equals(id.office) && serial.equals(id.serial);
        }

        @Override
        public int hashCode() {
            return Objects.hash(office, serial);
        }
    }

    @Entity(name = "Ticket")
    @IdClass(TicketId.class)
    static class Ticket extends Model {
        @Id
        @Column(length = 10)
        String office = "north";

        @Id
        @GeneratedValue
        Long serial;
    }

    record LockerId(@Column(name = "wing", length = 10) String side, int door) implements Serializable {}

    @Entity(name = "Locker")
    @IdClass(LockerId.class)
    static class Locker {
        @Id
        String side;

        @Id
        int door;
    }

    @Embeddable
    static class GrantId extends Model {
        @ManyToOne
        Tag tag;

        int level;

        @Override
        public boolean equals(Object other) {
            return other instanceof GrantId id && tag.equals(id.tag) && level == id.level;
        }

        @Override
        public int hashCode() {
            return Objects.hash(tag, level);
        }
    }

    @Entity(name = "Permit")
    static class Permit extends Model {
        @EmbeddedId
        GrantId id = new GrantId();

        String note;
    }

    @Entity(name = "Pair")
    static class Pair extends Model {
        @Id
        int low = 1;

        @Id
        int high = 2;

        String note;
    }

    @Test
    @Spec("11.1.17 EmbeddedId Annotation")
    void anEmbeddedIdIsTheKeyOfCollectionsAndReferences() {
        roundTrip(
                manager -> {
                    Room room = new Room();
                    room.features.add("window");
                    room.seats.add(new Seat());
                    Desk.add(room, 1);
                    return room;
                },
                (room, manager) -> {
                    room.name = "new";
                    room.features.add("door");
                    room.desks.clear();
                    Desk.add(room, 2);
                });

        assertThat(catalog().columns("Room_Seat"))
                .containsOnly("room_zone!", "room_number!", "seats_aisle!", "seats_place!");
    }

    @Test
    @Spec("11.1.27 JoinColumns Annotation")
    void joinColumnsPairByNameOrElseInTheOrderOfTheRecord() {
        Room room = new Room();
        Desk.add(room, 1);
        store(room);

        assertThat(db.rows("select spare_number, spare_zone, first_part, second_part from Desk"))
                .containsExactly(SecondConnection.row(1, "a", "a", 1));
    }

    @Test
    @Spec("11.1.23 IdClass Annotation")
    void aRecordAsIdClass() {
        roundTrip(manager -> new Seat(), (seat, manager) -> seat.note = "new");

        store(new Seat());
        assertThat(em.find(Seat.class, new SeatId(0, "x"))).isNotNull();
        assertThat(em.find(Seat.class, new SeatId(1, "x"))).isNull();
    }

    @Test
    @Spec("11.1.23 IdClass Annotation")
    void anIdClassMayDescribeTheColumns() {
        assertThat(catalog().primaryKey("Locker")).containsOnly("wing", "door");
        assertThat(catalog().detail("Locker", "wing", "COLUMN_SIZE")).isEqualTo("10");
    }

    @Test
    @Spec("11.1.21 GeneratedValue Annotation")
    void onePartOfAnIdClassMayBeGenerated() {
        Ticket first = new Ticket();
        Ticket second = new Ticket();
        store(first, second);

        assertThat(db.column("select serial from Ticket")).containsExactlyInAnyOrder(first.serial, second.serial);
        assertThat(find(em, second).serial).isEqualTo(second.serial).isNotEqualTo(first.serial);
    }

    @Test
    @Spec("11.1.17 EmbeddedId Annotation")
    void anEmbeddedIdMayHoldAReference() {
        roundTrip(
                manager -> {
                    Permit permit = new Permit();
                    permit.id.tag = Tag.tag(manager, 2);
                    return permit;
                },
                (permit, manager) -> permit.note = "new");
    }

    @Test
    @Spec("11.1.22 Id Annotation")
    void withoutAnIdClassTheEntityIsItsOwnId() {
        store(new Pair());
        inTransaction(manager -> manager.find(Pair.class, new Pair()).note = "new");

        assertThat(db.rows("select low, high, note from Pair")).containsExactly(SecondConnection.row(1, 2, "new"));
    }
}
