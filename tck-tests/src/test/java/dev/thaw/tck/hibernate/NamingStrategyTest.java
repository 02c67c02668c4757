package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.mapping.Catalog;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.junit.jupiter.api.Test;

@Spec("2.15 Naming of Database Objects")
class NamingStrategyTest extends PersistenceTest {
    private static final String PHYSICAL = "hibernate.physical_naming_strategy";
    private static final String IMPLICIT = "hibernate.implicit_naming_strategy";
    private static final String PACKAGE = "org.hibernate.boot.model.naming.";

    static final class Shop {
        private Shop() {}

        @Embeddable
        static class Address {
            String zipCode;
        }

        @Entity(name = "Owner")
        @Table(name = "ShopOwner", uniqueConstraints = @UniqueConstraint(columnNames = {"fooBar", "mainItem_itemId"}))
        static class Owner {
            @Id
            Long ownerId = 1L;

            String userID;
            String address2Line;

            @Column(name = "fooBar")
            String renamed;

            @Column(name = "`keptAsIs`")
            String delimited;

            Address homeAddress;

            @ManyToOne
            Item mainItem;

            @ManyToMany
            Set<Item> likedItems = new HashSet<>();

            @ElementCollection
            @OrderColumn
            List<String> nickNames = new ArrayList<>(List.of("a"));
        }

        @Entity(name = "Item")
        @Table(name = "ShopItem")
        static class Item {
            @Id
            @GeneratedValue
            Long itemId;
        }
    }

    static final class Delimited {
        private Delimited() {}

        @Entity(name = "Person")
        @Table(name = "`ThePerson`")
        static class Person {
            @Id
            @GeneratedValue
            Long personId;

            String firstName;

            @Column(name = "post-Code")
            String postCode;

            @ManyToOne
            Person bestFriend;
        }
    }

    static final class Reserved {
        private Reserved() {}

        @Entity(name = "Pupil")
        static class Pupil {
            @Id
            Long id = 1L;

            String group = "a";
        }
    }

    public static class Prefixing extends PhysicalNamingStrategyStandardImpl {
        @Override
        public Identifier toPhysicalTableName(Identifier name, JdbcEnvironment environment) {
            return Identifier.toIdentifier("t_" + name.getText());
        }

        @Override
        public Identifier toPhysicalColumnName(Identifier name, JdbcEnvironment environment) {
            return Identifier.toIdentifier("c_" + name.getText());
        }
    }

    private void assertNames(String key, Object value, Consumer<Catalog> names) {
        try (EntityManagerFactory shop = unit(Shop.class).property(key, value).build()) {
            names.accept(new Catalog(db));
            shop.runInTransaction(manager -> {
                Shop.Owner owner = new Shop.Owner();
                owner.mainItem = new Shop.Item();
                owner.likedItems.add(owner.mainItem);
                manager.persist(owner.mainItem);
                manager.persist(owner);
            });
            shop.runInTransaction(manager -> {
                Shop.Owner owner = manager.find(Shop.Owner.class, 1L);
                assertThat(owner.likedItems).containsExactly(owner.mainItem);
                assertThat(owner.nickNames).containsExactly("a");
            });
        }
    }

    @Test
    void theStandardStrategyKeepsNames() {
        assertNames(PHYSICAL, PACKAGE + "PhysicalNamingStrategyStandardImpl", catalog -> {
            assertThat(catalog.columns("ShopOwner_ShopItem")).containsOnly("owner_ownerid!", "likeditems_itemid!");
            assertThat(catalog.columns("Owner_nickNames"))
                    .containsOnly("owner_ownerid!", "nicknames", "nicknames_order!");
        });
    }

    @Test
    void snakeCaseChangesEveryNameThatIsNotDelimited() {
        assertNames(PHYSICAL, PACKAGE + "PhysicalNamingStrategySnakeCaseImpl", catalog -> {
            assertThat(catalog.columns("shop_owner"))
                    .containsOnly(
                            "owner_id!",
                            "userid",
                            "address2_line",
                            "foo_bar",
                            "keptasis",
                            "zip_code",
                            "main_item_item_id");
            assertThat(catalog.columns("shop_owner_shop_item")).containsOnly("owner_owner_id!", "liked_items_item_id!");
        });
    }

    @Test
    void anApplicationsOwnStrategyIsCalledByNameOrAsAnInstance() {
        for (Object strategy : List.of(Prefixing.class.getName(), new Prefixing())) {
            assertNames(PHYSICAL, strategy, catalog -> {
                assertThat(catalog.columns("t_ShopOwner")).contains("c_ownerid!", "c_mainitem_itemid");
                assertThat(catalog.tables()).contains("t_shopowner_shopitem", "t_owner_nicknames");
            });
        }
    }

    @Test
    void theComponentPathStrategyPrefixesEmbeddedColumns() {
        assertNames(
                IMPLICIT,
                PACKAGE + "ImplicitNamingStrategyComponentPathImpl",
                catalog -> assertThat(catalog.columns("ShopOwner")).contains("homeaddress_zipcode"));
    }

    @Test
    void theLegacyStrategyNamesAfterTables() {
        assertNames(
                IMPLICIT,
                "legacy-jpa",
                catalog -> assertThat(catalog.columns("ShopOwner_nickNames")).contains("shopowner_ownerid!"));
    }

    @Test
    @ThawOnly("Hibernate needs Spring Boot's class")
    void springBootsStrategyNamesJoinTablesAfterTheAttribute() {
        assertNames(
                IMPLICIT,
                "org.springframework.boot.hibernate.SpringImplicitNamingStrategy",
                catalog -> assertThat(catalog.tables()).contains("shopowner_likeditems"));
    }

    @Test
    void theNamingOfHibernate5GivesAllIdsOneSequence() {
        assertNames("hibernate.id.db_structure_naming_strategy", "legacy", catalog -> jdbc.clear());

        assertThat(jdbc.statements()).anyMatch(sql -> sql.contains("hibernate_sequence"));
    }

    @Test
    void delimitersComeBeforeSnakeCaseAndPassToJoinColumnsButNotToSequences() {
        TestUnit unit = unit(Delimited.class).property(PHYSICAL, PACKAGE + "PhysicalNamingStrategySnakeCaseImpl");
        try (EntityManagerFactory people = unit.build()) {
            people.runInTransaction(manager -> manager.persist(new Delimited.Person()));
        }

        String sql = "select first_name, `post-Code`, `bestFriend_personId` from `ThePerson`";
        assertThat(db.rows(TestDatabase.current().isMySqlFamily() ? sql : sql.replace('`', '"')))
                .hasSize(1);
        assertThat(jdbc.statements()).anyMatch(statement -> statement.contains("the_person_seq"));
    }

    @Test
    void delimitingEveryNameTurnsSnakeCaseOff() {
        unit(Shop.class)
                .property(PHYSICAL, PACKAGE + "PhysicalNamingStrategySnakeCaseImpl")
                .property("hibernate.globally_quoted_identifiers", "true")
                .build()
                .close();

        assertThat(new Catalog(db).columns("ShopOwner")).contains("foobar", "mainitem_itemid");
    }

    @Test
    void keywordsCanBeDelimited() {
        try (EntityManagerFactory school = unit(Reserved.class)
                .property("hibernate.auto_quote_keyword", "true")
                .build()) {
            school.runInTransaction(manager -> manager.persist(new Reserved.Pupil()));
        }

        String column = TestDatabase.current().isMySqlFamily() ? "`group`" : "\"group\"";
        assertThat(db.value("select " + column + " from Pupil")).isEqualTo("a");
    }

    @Test
    void everyNameCanBeDelimited() {
        assertNames("hibernate.globally_quoted_identifiers", "true", catalog -> {
            String quote = TestDatabase.current().isMySqlFamily() ? "`" : "\"";
            assertThat(db.rows("select `mainItem_itemId` from `ShopOwner`".replace("`", quote)))
                    .isEmpty();
        });
    }

    @Test
    @NotOn(
            value = {TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "a schema is a database of its own there")
    void tablesAndSequencesGoToTheDefaultSchema() {
        db.execute("create schema shop");
        assertNames("hibernate.default_schema", "shop", catalog -> {
            assertThat(catalog.tables()).isEmpty();
            assertThat(db.count("shop.ShopOwner_ShopItem")).isZero();
        });
    }

    @Test
    @ThawOnly("Hibernate has other words for it")
    void anUnknownStrategyIsRefused() {
        assertThatThrownBy(() -> unit(Shop.class)
                        .property(PHYSICAL, "com.example.Missing")
                        .build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(PHYSICAL, "com.example.Missing", "snake-case");
    }
}
