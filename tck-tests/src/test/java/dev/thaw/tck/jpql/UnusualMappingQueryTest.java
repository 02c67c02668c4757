package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.Formula;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths, joins and bulk writes over the mappings that {@link Company} lacks. */
@Spec("4.4.4 Path Expressions")
class UnusualMappingQueryTest extends QueryTest {
    private static final UUID TOKEN = UUID.fromString("00000000-0000-0000-0000-00000000002a");
    private static final Instant OPENED = Instant.parse("2020-06-01T10:00:00Z");

    public record Cents(long amount) {}

    @Converter(autoApply = true)
    public static class CentsConverter implements AttributeConverter<Cents, Long> {
        @Override
        public Long convertToDatabaseColumn(Cents value) {
            return value == null ? null : value.amount;
        }

        @Override
        public Cents convertToEntityAttribute(Long stored) {
            return stored == null ? null : new Cents(stored);
        }
    }

    @Entity(name = "Country")
    public static class Country {
        @Id
        Long id;

        @Column(unique = true, nullable = false)
        String code;

        @Override
        public String toString() {
            return code;
        }
    }

    @Embeddable
    public static class Visit {
        int guests;

        @ManyToOne(fetch = FetchType.LAZY)
        Country origin;
    }

    @Embeddable
    public record Season(int fromMonth, int toMonth) {}

    @Embeddable
    public static class Contact {
        String mail;

        @ManyToOne(fetch = FetchType.LAZY)
        Country mailedTo;

        @ElementCollection
        Set<String> languages = new HashSet<>();
    }

    @Entity(name = "Hotel")
    public static class Hotel {
        @Id
        Long id;

        String name;
        char stars;
        UUID token;
        Instant opened;
        Cents rate;

        @Formula("upper(name)")
        String shout;

        @Embedded
        Contact contact;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "country_code", referencedColumnName = "code")
        Country country;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(name = "hotel_owner")
        Country ownedFrom;

        @OneToMany(mappedBy = "hotel")
        @MapKey(name = "door")
        Map<Integer, Room> rooms = new HashMap<>();

        @OneToMany
        @JoinColumn(name = "hotel_id")
        @OrderColumn(name = "place")
        List<Chef> chefs = new ArrayList<>();

        @ElementCollection
        List<Visit> visits = new ArrayList<>();

        @ElementCollection
        Map<Season, String> offers = new HashMap<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Chef")
    public static class Chef {
        @Id
        Long id;
    }

    public record RoomKey(Long hotel, int door) implements Serializable {}

    @Entity(name = "Room")
    @IdClass(RoomKey.class)
    public static class Room {
        @Id
        @ManyToOne
        Hotel hotel;

        @Id
        int door;

        String outlook;

        @Override
        public String toString() {
            return outlook;
        }
    }

    @Entity(name = "Booking")
    public static class Booking {
        @Id
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Room room;
    }

    @BeforeEach
    void populate() {
        Country norway = country(1, "NO");
        Country italy = country(2, "IT");
        Hotel grand = new Hotel();
        grand.id = 1L;
        grand.name = "Grand";
        grand.stars = 'A';
        grand.token = TOKEN;
        grand.opened = OPENED;
        grand.rate = new Cents(900);
        grand.country = norway;
        grand.ownedFrom = italy;
        grand.contact = new Contact();
        grand.contact.mailedTo = italy;
        grand.contact.languages.add("en");
        grand.offers.put(new Season(6, 8), "summer");
        Visit visit = new Visit();
        visit.guests = 3;
        visit.origin = italy;
        grand.visits.add(visit);
        for (long id = 2; id > 0; id--) {
            Chef chef = new Chef();
            chef.id = id;
            grand.chefs.add(chef);
        }
        Hotel inn = new Hotel();
        inn.id = 2L;
        inn.name = "Inn";
        inn.stars = 'C';
        Booking booking = new Booking();
        booking.id = 1L;
        booking.room = room(grand, 12, "sea");
        store(
                norway,
                italy,
                grand.chefs.get(0),
                grand.chefs.get(1),
                grand,
                inn,
                booking.room,
                room(grand, 14, "yard"),
                booking);
    }

    private static Country country(long id, String code) {
        Country country = new Country();
        country.id = id;
        country.code = code;
        return country;
    }

    private static Room room(Hotel hotel, int door, String outlook) {
        Room room = new Room();
        room.hotel = hotel;
        room.door = door;
        room.outlook = outlook;
        return room;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Hotel h where h.country.id = 1 and h.country.code = 'NO' => Grand
            from Hotel h where h.country is null => Inn
            select h from Hotel h, Country c where h.country = c and c.id = 1 => Grand
            from Hotel h where h.ownedFrom.code = 'IT' => Grand
            from Hotel h where h.ownedFrom is null => Inn
            select h.shout from Hotel h where h.shout like 'G%' order by h.shout => GRAND
            from Hotel h where h.stars = 'C' => Inn
            from Hotel h where h.opened < current_timestamp => Grand
            select max(h.rate) from Hotel h => Cents[amount=900]
            select key(r), r from Hotel h join h.rooms r => 12,sea; 14,yard
            select index(c), c.id from Hotel h join h.chefs c => 0,2; 1,1
            select v.guests, v.origin.code from Hotel h join h.visits v => 3,IT
            select c from Hotel h join h.visits v join v.origin c => IT
            select key(o).fromMonth, key(o), o from Hotel h join h.offers o => 6,Season[fromMonth=6, toMonth=8],summer
            select l from Hotel h join h.contact.languages l where h.contact.mailedTo.code = 'IT' => en
            from Hotel h where h.contact.languages is empty => Inn
            from Room r where r.hotel.name = 'Grand' and r.door = 14 => yard
            select b.room.door, b.room.hotel.id, b.room.hotel.name, b.room from Booking b => 12,1,Grand,sea
            from Room r where r not in (select b.room from Booking b) => yard
            select count(distinct r) from Hotel h join h.rooms r => 2
            """)
    void selects(String query, String expected) {
        assertResults(query, expected);
    }

    @ThawOnly("Hibernate refuses these")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select id(r) from Room r where r.door = 12 => RoomKey[hotel=1, door=12]
            from Hotel h where h.token = '00000000-0000-0000-0000-00000000002a' => Grand
            from Hotel h where h.rate > 800 => Grand
            """)
    void selectsByIdAndLiteral(String query, String expected) {
        assertResults(query, expected);
    }

    @Test
    @Spec("4.6.14.1 Queries Using Input Parameters")
    void bindsParameters() {
        Map<String, Object> cases = Map.of(
                "h.country = :p",
                em.getReference(Country.class, 1L),
                "h.token in :p",
                List.of(TOKEN),
                "h.opened = :p",
                OPENED,
                "h.rate >= :p",
                new Cents(900),
                "h.stars = :p",
                'A',
                ":p member of h.rooms",
                em.find(Room.class, new RoomKey(1L, 12)));
        cases.forEach((condition, value) ->
                assertResults(em.createQuery("from Hotel h where " + condition).setParameter("p", value), "Grand"));
    }

    @Test
    @Spec("4.4.5.3 Fetch Joins")
    void fetchesThroughEmbeddables() {
        Hotel grand = em.createQuery(
                        "select h from Hotel h join fetch h.visits v join fetch v.origin join fetch h.contact.mailedTo"
                                + " join fetch h.contact.languages join fetch h.country join fetch h.ownedFrom",
                        Hotel.class)
                .getSingleResult();
        em.clear();
        assertThat(List.of(
                        grand.visits.get(0).origin.code,
                        grand.contact.mailedTo.code,
                        grand.country.code,
                        grand.ownedFrom.code))
                .containsExactly("IT", "IT", "NO", "IT");
        assertThat(grand.contact.languages).containsExactly("en");
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    @ThawOnly("Hibernate sets no reference that lies in a join table")
    void setsReferencesWhereverTheirKeysAre() {
        begin();
        em.createQuery("update Hotel h set h.ownedFrom = :c, h.country = :c, h.rate = :r")
                .setParameter("c", em.getReference(Country.class, 1L))
                .setParameter("r", new Cents(5))
                .executeUpdate();
        em.createQuery("update Hotel h set h.ownedFrom = null where h.id = 1").executeUpdate();
        assertResults(
                "select h.name, h.ownedFrom, h.country, h.rate from Hotel h",
                "Grand,null,NO,Cents[amount=5]; Inn,NO,NO,Cents[amount=5]");
        em.createQuery("update Hotel h set h.country = h.contact.mailedTo").executeUpdate();
        assertResults("select h.country from Hotel h", "IT; null");
        assertThat(em.createQuery("delete from Hotel h where h.id = 2").executeUpdate())
                .isEqualTo(1);
        commit();
        assertThat(db.count("hotel_owner")).isZero();
    }
}
