package dev.thaw.tck.nativesql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityResult;
import jakarta.persistence.FetchType;
import jakarta.persistence.FieldResult;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.Tuple;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@Spec("3.11.11 SQL Queries")
@Unit(keepRows = true)
class NativeResultTest extends PersistenceTest {
    private static final String CARGO =
            "select c.id as c_id, c.label as c_label, c.width as c_width, c.height as c_height, c.ship_flag as c_flag, c.ship_hull as c_hull, c.DTYPE as c_kind, c.degrees as c_degrees";

    @Embeddable
    public record Box(Integer width, Integer height) {}

    @Embeddable
    public record Registration(String flag, int hull) {}

    public record Line(long id, String label) {}

    @Entity(name = "Ship")
    static class Ship {
        @EmbeddedId
        Registration registration;

        String name;
        LocalDateTime launched;

        @Column(precision = 8, scale = 2)
        BigDecimal tons;

        String name() {
            return name;
        }
    }

    @Entity(name = "Cargo")
    @SqlResultSetMapping(
            name = "everything",
            entities = {
                @EntityResult(
                        entityClass = Cargo.class,
                        discriminatorColumn = "c_kind",
                        fields = {
                            @FieldResult(name = "id", column = "c_id"),
                            @FieldResult(name = "label", column = "c_label"),
                            @FieldResult(name = "box.width", column = "c_width"),
                            @FieldResult(name = "box.height", column = "c_height"),
                            @FieldResult(name = "ship.registration.flag", column = "c_flag"),
                            @FieldResult(name = "ship.registration.hull", column = "c_hull"),
                            @FieldResult(name = "degrees", column = "c_degrees")
                        }),
                @EntityResult(entityClass = Ship.class)
            },
            classes =
                    @ConstructorResult(
                            targetClass = Line.class,
                            columns = {@ColumnResult(name = "c_id"), @ColumnResult(name = "c_label")}),
            columns = @ColumnResult(name = "c_width", type = String.class))
    @SqlResultSetMapping(
            name = "line",
            classes =
                    @ConstructorResult(
                            targetClass = Line.class,
                            columns = {@ColumnResult(name = "id", type = Long.class), @ColumnResult(name = "label")}))
    @SqlResultSetMapping(
            name = "columns",
            columns = {@ColumnResult(name = "label"), @ColumnResult(name = "id", type = Integer.class)})
    @NamedNativeQuery(name = "lines", query = "select label, id from Cargo order by id", resultSetMapping = "line")
    @NamedNativeQuery(name = "labels", query = "select id, label from Cargo order by id")
    static class Cargo {
        @Id
        Long id;

        String label;
        Box box;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "ship_flag", referencedColumnName = "flag")
        @JoinColumn(name = "ship_hull", referencedColumnName = "hull")
        Ship ship;
    }

    @Entity(name = "Chilled")
    @NamedNativeQuery(
            name = "inline",
            query = "select * from Cargo where id = 2",
            columns = @ColumnResult(name = "degrees", type = Long.class))
    static class Chilled extends Cargo {
        Integer degrees;
    }

    @BeforeAll
    void storeCargo() {
        Ship ship = new Ship();
        ship.registration = new Registration("PA", 7);
        ship.name = "Tern";
        ship.launched = LocalDateTime.of(2001, 2, 3, 4, 5, 6);
        ship.tons = new BigDecimal("12.50");
        Cargo tea = new Cargo();
        tea.id = 1L;
        tea.label = "tea";
        Chilled fish = new Chilled();
        fish.id = 2L;
        fish.label = "fish";
        fish.box = new Box(3, 4);
        fish.degrees = -5;
        fish.ship = ship;
        store(ship, tea, fish);
    }

    @Test
    @Spec("3.11.11.2.1 Scalar Results")
    void scalarsHaveTheClassesOfTheirColumns() {
        assertThat((Object[]) single("select hull, name, launched, tons, cast(launched as date), null from Ship"))
                .containsExactly(
                        7,
                        "Tern",
                        LocalDateTime.of(2001, 2, 3, 4, 5, 6),
                        new BigDecimal("12.50"),
                        LocalDate.of(2001, 2, 3),
                        null);
        assertThat(single("select count(*) from Cargo")).isEqualTo(2L);
        assertThat(single("select width from Cargo where id = 1")).isNull();
    }

    @Test
    @Spec("3.11.11.2.1 Scalar Results")
    void basicResultClassConvertsTheValue() {
        assertThat(single("select count(*) from Cargo", Integer.class)).isEqualTo(2);
        assertThat(single("select hull from Ship", long.class)).isEqualTo(7L);
        assertThat(single("select hull from Ship", String.class)).isEqualTo("7");
        assertThat(single("select tons from Ship", Double.class)).isEqualTo(12.5);
        assertThat(single("select launched from Ship", Timestamp.class))
                .isEqualTo(Timestamp.valueOf("2001-02-03 04:05:06"));
    }

    @Test
    @Spec("3.11.11.2 Returning Unmanaged Instances")
    void rowsComeAsArraysListsMapsTuplesAndRecords() {
        String sql = "select id as cargoId, label from Cargo where id = 1";
        assertThat((Object[]) single("select label from Cargo where id = 1", Object[].class))
                .containsExactly("tea");
        assertThat(single(sql, List.class)).isEqualTo(List.of(1L, "tea"));
        assertThat(single(sql, Map.class)).isEqualTo(Map.of("cargoid", 1L, "label", "tea"));
        assertThat(single(sql, Line.class)).isEqualTo(new Line(1, "tea"));

        Tuple tuple = (Tuple) single(sql, Tuple.class);
        assertThat(tuple.get("cargoId", Long.class)).isEqualTo(1L);
        assertThat(tuple.get(tuple.getElements().get(1))).isEqualTo("tea");
        assertThat(tuple.getElements().get(1).getAlias()).isEqualToIgnoringCase("label");
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get("weight"));
    }

    @Test
    @Spec("3.11.11.1 Returning Managed Entities from Native Queries")
    void entitiesAreManagedAndOfTheirOwnClass() {
        Cargo known = em.find(Cargo.class, 1L);
        known.label = "changed";
        List<?> cargo = em.createNativeQuery("select * from Cargo order by id", Cargo.class)
                .getResultList();

        assertThat(cargo.get(0)).isSameAs(known);
        assertThat(known.label).isEqualTo("changed");
        Chilled fish = (Chilled) cargo.get(1);
        assertThat(em.contains(fish)).isTrue();
        assertThat(List.of(fish.degrees, fish.box, fish.ship.name())).containsExactly(-5, new Box(3, 4), "Tern");
    }

    @Test
    @Spec("3.11.11.4 Restrictions")
    void missingColumnIsNamed() {
        assertThatThrownBy(() -> single("select flag, hull, name, launched from Ship", Ship.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("tons");
    }

    @Test
    @Spec("3.11.11.4 Restrictions")
    void ambiguousColumnIsRefused() {
        assertThatThrownBy(
                        () -> single("select * from Cargo other, Cargo c where c.id = 1 and other.id = 2", Cargo.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageMatching("(?is).*\\b(id|dtype)\\b.*");
    }

    @Test
    @Spec("3.11.11.3 Combinations of Result Types")
    @ThawOnly("Hibernate mixes up the columns of this mapping")
    void mappingGivesEntitiesThenConstructorsThenColumns() {
        Object[] row = (Object[])
                em.createNativeQuery(CARGO + ", s.* from Cargo c join Ship s on s.hull = c.ship_hull", "everything")
                        .getSingleResult();
        Chilled fish = (Chilled) row[0];

        assertThat(List.of(fish.label, fish.box, fish.degrees)).containsExactly("fish", new Box(3, 4), -5);
        assertThat(row).containsExactly(fish, fish.ship, new Line(2, "fish"), "3");
        assertThat(jdbc.selects()).hasSize(1);
    }

    @Test
    @Spec("3.11.11.1 Returning Managed Entities from Native Queries")
    void entityOfAnOuterJoinMayBeNull() {
        Object[] row = (Object[]) em.createNativeQuery(
                        CARGO + ", s.* from Cargo c left join Ship s on s.hull = c.ship_hull where c.id = 1",
                        "everything")
                .getSingleResult();
        assertThat(row).containsExactly(em.find(Cargo.class, 1L), null, new Line(1, "tea"), null);
    }

    @Test
    @Spec("3.11.11.2.2 Constructor Results")
    void constructorAndColumnResultsGoByName() {
        assertThat(em.createNamedQuery("lines", Line.class).getResultList())
                .containsExactly(new Line(1, "tea"), new Line(2, "fish"));
        assertThat((Object[]) em.createNativeQuery("select * from Cargo where id = 1", "columns")
                        .getSingleResult())
                .containsExactly("tea", 1);
    }

    @Test
    @Spec("10.4.2 NamedNativeQuery Annotation")
    void namedQueryWithoutAMappingTakesAResultClass() {
        assertThat(em.createNamedQuery("labels", Tuple.class).getResultList())
                .extracting(tuple -> tuple.get("label"))
                .containsExactly("tea", "fish");
    }

    @Test
    @Spec("10.4.2 NamedNativeQuery Annotation")
    @ThawOnly("Hibernate ignores it")
    void namedQueryMayHoldItsOwnMapping() {
        assertThat(em.createNamedQuery("inline").getSingleResult()).isEqualTo(-5L);
    }

    @Test
    @ThawOnly("Hibernate throws exceptions of its own")
    void wrongMappingsAreExplained() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createNativeQuery("select 1", "lien"))
                .withMessageContaining("Did you mean 'line'");
        assertThatThrownBy(() -> single("select id from Cargo", Line.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Line");
        assertThatThrownBy(() ->
                        em.createNativeQuery("select id from Cargo", "line").getResultList())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("label");
    }

    private Object single(String sql) {
        return em.createNativeQuery(sql).getSingleResult();
    }

    private Object single(String sql, Class<?> resultClass) {
        return em.createNativeQuery(sql, resultClass).getSingleResult();
    }
}
