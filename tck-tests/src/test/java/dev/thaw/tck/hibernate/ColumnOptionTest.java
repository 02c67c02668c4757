package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.mapping.Catalog;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SecondaryTable;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.annotations.Check;
import org.hibernate.annotations.Collate;
import org.hibernate.annotations.Comment;
import org.hibernate.annotations.CurrentTimestamp;
import org.hibernate.annotations.DiscriminatorFormula;
import org.hibernate.annotations.DiscriminatorOptions;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.EmbeddedColumnNaming;
import org.hibernate.annotations.FractionalSeconds;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.MapKeyJdbcTypeCode;
import org.hibernate.annotations.Nationalized;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.SecondaryRow;
import org.hibernate.type.NumericBooleanConverter;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.TrueFalseConverter;
import org.junit.jupiter.api.Test;

/** Hibernate's annotations for tables and columns. */
@Spec("11.1.9 Column Annotation")
@SuppressWarnings("deprecation") // applications still use Check and Comment
class ColumnOptionTest extends PersistenceTest {
    @Embeddable
    record Range(Integer low, Integer high) {}

    @Entity(name = "Product")
    @DynamicUpdate
    @Check(constraints = "stock >= 0")
    @SecondaryTable(name = "product_more")
    @SecondaryRow(optional = false)
    static class Product {
        @Id
        Long id = 1L;

        @NaturalId
        @Column(length = 20)
        String code = "a";

        @Comment("On the shelf")
        int stock;

        @Immutable
        String origin = "here";

        @Nationalized
        String title;

        @NotNull
        @Size(max = 1000)
        String summary = "";

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, List<Integer>> sizes;

        @JdbcTypeCode(SqlTypes.LONGVARCHAR)
        String story;

        @JdbcTypeCode(SqlTypes.VARCHAR)
        UUID token;

        @Convert(converter = TrueFalseConverter.class)
        boolean sold;

        @Convert(converter = NumericBooleanConverter.class)
        boolean listed = true;

        @Embedded
        @EmbeddedColumnNaming("price_%s")
        Range price;

        @Column(table = "product_more")
        String remark;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        @JdbcTypeCode(SqlTypes.VARCHAR)
        UUID id = UUID.randomUUID();
    }

    @Entity(name = "Stub")
    static class Stub {
        @Id
        @JdbcTypeCode(SqlTypes.VARCHAR)
        UUID id;

        @MapsId
        @OneToOne
        Voucher voucher = new Voucher();
    }

    @Entity(name = "Reading")
    @DiscriminatorColumn(name = "kind", columnDefinition = "varchar(9) default 'Reading'")
    @DiscriminatorOptions(insert = false)
    static class Reading {
        @Id
        Long id = 1L;

        @FractionalSeconds(3)
        LocalDateTime taken = LocalDateTime.of(2020, 1, 2, 3, 4, 5, 678_400_000);

        @CurrentTimestamp
        Instant saved;

        @ElementCollection
        @MapKeyJdbcTypeCode(SqlTypes.VARCHAR)
        Map<UUID, Integer> levels = new HashMap<>(Map.of(new UUID(0, 1), 2));
    }

    static final class Collated {
        private Collated() {}

        @Entity(name = "Word")
        static class Word {
            @Id
            Long id = 1L;

            @Collate("utf8mb4_bin")
            String spelling = "a";
        }
    }

    @Entity(name = "Event")
    @Immutable
    static class Event {
        @Id
        Long id = 1L;

        String body = "first";
    }

    @Entity(name = "Beast")
    @DiscriminatorFormula("case when wings > 0 then 'Bird' else 'Beast' end")
    static class Beast {
        @Id
        Long id = 1L;

        int wings;
    }

    @Entity(name = "Bird")
    static class Bird extends Beast {}

    private void change(Consumer<Product> change) {
        inTransaction(manager -> change.accept(manager.find(Product.class, 1L)));
    }

    @Test
    void annotationsShapeTheSchema() {
        Catalog catalog = new Catalog(db);

        assertThat(catalog.columns("Product")).contains("price_low", "price_high", "summary!");
        assertThat(catalog.detail("Product", "summary", "COLUMN_SIZE")).isEqualTo("1000");
        assertThat(catalog.detail("Product", "stock", "REMARKS")).isEqualTo("On the shelf");
    }

    @Test
    void valuesTakeTheFormAskedFor() {
        Product product = new Product();
        product.title = "한글";
        product.sizes = Map.of("shoe", List.of(40, 41));
        product.story = "x".repeat(5000);
        product.token = UUID.randomUUID();
        store(product);

        assertThat(db.rows("select token, sold, listed from Product"))
                .containsExactly(SecondConnection.row(product.token.toString(), "F", 1));
        assertThat(db.count("product_more")).isEqualTo(1);
        assertThat(em.find(Product.class, 1L)).usingRecursiveComparison().isEqualTo(product);
    }

    @Test
    void aChangeInsideJsonIsWrittenAndNothingElse() {
        Product product = new Product();
        product.sizes = Map.of("shoe", List.of(40));
        store(product);
        change(found -> found.sizes.get("shoe").add(41));

        assertThat(jdbc.writes()).singleElement().asString().contains("sizes").doesNotContain("stock");
        assertThat(em.find(Product.class, 1L).sizes).isEqualTo(Map.of("shoe", List.of(40, 41)));
    }

    @Test
    void aDerivedIdTakesTheFormOfItsSource() {
        Stub stub = new Stub();
        store(stub.voucher, stub);

        assertThat(db.value("select voucher_id from Stub")).isEqualTo(stub.voucher.id.toString());
    }

    @Test
    void precisionKeysTimestampsAndDiscriminatorsCanBeAdjusted() {
        inTransaction(manager -> manager.persist(new Reading()));

        assertThat(jdbc.statements()).isNotEmpty().noneMatch(sql -> sql.contains("kind"));
        assertThat(db.value("select levels_KEY from Reading_levels")).isEqualTo(new UUID(0, 1).toString());
        Reading found = em.find(Reading.class, 1L);
        assertThat(found.taken).isEqualTo("2020-01-02T03:04:05.678");
        assertThat(found.saved).isAfter(Instant.now().minus(Duration.ofDays(1)));
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL},
            because = "the collation is MySQL's")
    void aCollationDecidesHowTextsCompare() {
        try (EntityManagerFactory words = unit(Collated.class).build()) {
            words.runInTransaction(manager -> manager.persist(new Collated.Word()));
        }

        assertThat(List.of(db.count("Word where spelling = 'a'"), db.count("Word where spelling = 'A'")))
                .containsExactly(1L, 0L);
    }

    @Test
    void aCheckIsEnforced() {
        store(new Product());

        assertThatThrownBy(() -> change(product -> product.stock = -1))
                .hasRootCauseInstanceOf(SQLException.class)
                .isInstanceOf(RollbackException.class);
    }

    @Test
    void aNaturalIdIsUniqueAndCannotChange() {
        store(new Product());
        Product twin = new Product();
        twin.id = 2L;

        assertThatThrownBy(() -> store(twin)).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> change(product -> product.code = "b")).isInstanceOf(PersistenceException.class);
        assertThat(db.column("select code from Product")).containsExactly("a");
    }

    @Test
    void changesToWhatIsImmutableAreNotWritten() {
        store(new Product(), new Event());
        change(product -> {
            product.origin = "there";
            product.stock = 3;
        });
        inTransaction(manager -> manager.find(Event.class, 1L).body = "second");

        assertThat(db.rows("select origin, stock from Product")).containsExactly(SecondConnection.row("here", 3));
        assertThat(db.value("select body from Event")).isEqualTo("first");
    }

    @Test
    void aFormulaCanTellTheClassOfARow() {
        Bird bird = new Bird();
        bird.id = 2L;
        bird.wings = 2;
        store(new Beast(), bird);

        assertThat(em.find(Beast.class, 2L)).isInstanceOf(Bird.class);
        assertThat(em.createQuery("select b.id from Bird b", Long.class).getResultList())
                .containsExactly(2L);
    }
}
