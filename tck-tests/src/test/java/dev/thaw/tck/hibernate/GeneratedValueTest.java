package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.GeneratedColumn;
import org.hibernate.annotations.GenericGenerator;
import org.hibernate.annotations.Parameter;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.annotations.UuidGenerator;
import org.junit.jupiter.api.Test;

/** Hibernate's annotations for values that the provider or the database makes. */
@Spec("11.1.21 GeneratedValue Annotation")
@SuppressWarnings({"removal", "JavaUtilDate"}) // applications still use GenericGenerator and Date
class GeneratedValueTest extends PersistenceTest {
    @Embeddable
    static class Times {
        @CreationTimestamp
        LocalDateTime opened;

        @UpdateTimestamp
        LocalDateTime touched;
    }

    @Entity(name = "Stamped")
    static class Stamped {
        @Id
        Long id = 1L;

        String body;

        @CreationTimestamp
        Instant created;

        @UpdateTimestamp
        Instant updated;

        @CreationTimestamp
        OffsetDateTime asOffset;

        @CreationTimestamp
        ZonedDateTime asZoned;

        @CreationTimestamp
        Date asDate;

        @CreationTimestamp
        Timestamp asTimestamp;

        Times times = new Times();
    }

    @Entity(name = "Defaulted")
    @DynamicInsert
    static class Defaulted {
        @Id
        Long id = 1L;

        @ColumnDefault("'open'")
        String state;
    }

    @Entity(name = "Computed")
    static class Computed {
        @Id
        Long id = 1L;

        int amount = 4;

        @Generated
        @ColumnDefault("7")
        Integer start;
    }

    @Entity(name = "Doubled")
    static class Doubled {
        @Id
        Long id = 1L;

        int amount = 4;

        @GeneratedColumn("amount * 2")
        Integer twice;
    }

    @Entity(name = "Basket")
    static class Basket {
        @Id
        Long id = 1L;

        String name = "it's id";
        LocalDate opened = LocalDate.of(2020, 2, 3);

        @ManyToOne
        Basket parent;

        @Formula("concat(upper(name), ' name')")
        String shout;

        @Formula("(select count(*) from Basket b where b.parent_id = id)")
        int children;

        @Formula(
                "case when extract(year from opened) = 2020 and parent_id is null then cast(id as decimal(9, 0)) else 0 end")
        long mark;
    }

    @Entity(name = "Uuids")
    static class Uuids {
        @Id
        @GeneratedValue
        @UuidGenerator(style = UuidGenerator.Style.VERSION_7)
        UUID id;

        @UuidGenerator
        String token;
    }

    @Entity(name = "Incremented")
    static class Incremented {
        @Id
        @GeneratedValue(generator = "inc")
        @GenericGenerator(name = "inc", strategy = "increment")
        Long id;
    }

    @Entity(name = "Sequenced")
    static class Sequenced {
        @Id
        @GeneratedValue(generator = "seq")
        @GenericGenerator(
                name = "seq",
                strategy = "org.hibernate.id.enhanced.SequenceStyleGenerator",
                parameters = {
                    @Parameter(name = "sequence_name", value = "custom_seq"),
                    @Parameter(name = "initial_value", value = "40"),
                    @Parameter(name = "increment_size", value = "1")
                })
        Long id;
    }

    @Entity(name = "Legacy")
    static class Legacy {
        @Id
        @GeneratedValue(generator = "uuid")
        @GenericGenerator(name = "uuid", strategy = "uuid2")
        String id;
    }

    @Entity(name = "Compact")
    static class Compact {
        @Id
        @GeneratedValue(generator = "hex")
        @GenericGenerator(name = "hex", strategy = "uuid")
        @Column(length = 32)
        String id;
    }

    @Entity(name = "Detail")
    static class Detail {
        @Id
        @Column(name = "compact_key")
        @GeneratedValue(generator = "copy")
        @GenericGenerator(
                name = "copy",
                strategy = "foreign",
                parameters = @Parameter(name = "property", value = "compact"))
        String id;

        @OneToOne
        @PrimaryKeyJoinColumn
        Compact compact = new Compact();
    }

    @Test
    void aForeignGeneratorCopiesTheIdOfAOneToOne() {
        Detail detail = new Detail();
        store(detail.compact, detail);

        assertThat(detail.id).isEqualTo(detail.compact.id).matches("[0-9a-f]{32}");
        assertThat(db.value("select compact_key from Detail")).isEqualTo(detail.id);
    }

    @Test
    void timestampsAreSetOnInsertAndOnlyTheUpdateOneAfterwards() {
        Instant before = Instant.now().minusSeconds(1);
        Stamped stored = new Stamped();
        store(stored);
        assertThat(List.of(
                        stored.created,
                        stored.updated,
                        stored.asOffset.toInstant(),
                        stored.asZoned.toInstant(),
                        stored.asDate.toInstant(),
                        stored.asTimestamp.toInstant()))
                .allSatisfy(time -> assertThat(time).isBetween(before, Instant.now()));

        inTransaction(manager -> manager.find(Stamped.class, 1L));
        assertThat(jdbc.writes()).isEmpty();

        Stamped changed = fromTransaction(manager -> {
            Stamped found = manager.find(Stamped.class, 1L);
            found.body = "new";
            return found;
        });
        Stamped reloaded = em.find(Stamped.class, 1L);
        assertThat(reloaded.created).isEqualTo(stored.created);
        assertThat(reloaded.updated).isAfter(stored.updated).isEqualTo(changed.updated);
        assertThat(reloaded.times.opened).isEqualTo(stored.times.opened);
        assertThat(reloaded.times.touched).isAfter(stored.times.touched);
    }

    @Test
    void aDynamicInsertLeavesANullToTheColumnDefault() {
        store(new Defaulted());

        assertThat(db.value("select state from Defaulted")).isEqualTo("open");
    }

    @Test
    void aGeneratedValueIsReadBackAfterTheInsert() {
        Computed computed = new Computed();
        store(computed);

        assertThat(computed.start).isEqualTo(7);
    }

    @Test
    void aGeneratedColumnIsReadBackAfterEveryWrite() {
        Doubled doubled = new Doubled();
        begin();
        em.persist(doubled);
        em.flush();
        assertThat(doubled.twice).isEqualTo(8);

        doubled.amount = 5;
        commit();
        assertThat(doubled.twice).isEqualTo(10);
    }

    @Test
    void formulasAreLoadedAndQueriedWithTheirColumnsQualified() {
        Basket parent = new Basket();
        Basket child = new Basket();
        child.id = 2L;
        child.parent = parent;
        store(parent, child);

        Basket found = em.createQuery("select c from Basket c join fetch c.parent p where p.children = 1", Basket.class)
                .getSingleResult();
        assertThat(found.shout).isEqualTo("IT'S ID name");
        assertThat(List.of(found.children, found.parent.children)).containsExactly(0, 1);
        assertThat(List.of(found.mark, found.parent.mark)).containsExactly(0L, 1L);
    }

    @Test
    void uuidsAreGeneratedForIdsAndOtherAttributes() {
        Uuids uuids = new Uuids();
        store(uuids);

        assertThat(uuids.id.version()).isEqualTo(7);
        assertThat(UUID.fromString(em.find(Uuids.class, uuids.id).token).version())
                .isEqualTo(4);
    }

    @Test
    void genericGeneratorsWithCommonStrategies() {
        db.execute("insert into Incremented (id) values (17)");
        Incremented incremented = new Incremented();
        Sequenced sequenced = new Sequenced();
        Legacy legacy = new Legacy();
        store(incremented, sequenced, legacy);

        assertThat(incremented.id).isEqualTo(18);
        assertThat(sequenced.id).isEqualTo(40);
        assertThat(UUID.fromString(legacy.id).version()).isEqualTo(4);
    }
}
