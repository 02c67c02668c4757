package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.Lazy;
import dev.thaw.ThawSession;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.util.ProxyUtils;

class RepositoryTest extends SliceTest {
    private static final PageRequest FIRST = PageRequest.of(0, 1, Sort.by("fullName"));

    @Autowired
    private Purchases purchases;

    @Autowired
    private Stocks stocks;

    @Test
    void theSliceRunsOnThaw() {
        assertThat(entities.getEntityManager().unwrap(ThawSession.class)).isNotNull();
        assertThat(entities.getId(mina)).isEqualTo(mina.id);
    }

    @Test
    void derivedQueries() {
        assertThat(names(customers.findByFullNameContainingIgnoreCaseAndActiveTrue("A 100%")))
                .containsExactly("Sora 100%");
        assertThat(customers.findByFullNameContainingIgnoreCaseAndActiveTrue("M%"))
                .isEmpty();
        assertThat(names(customers.findByAddressCityInAndFullNameNot(List.of("Busan"), "Mina")))
                .containsExactly("Jihan");
        assertThat(names(customers.findByPurchasesIsEmpty())).containsExactly("Sora 100%");
        assertThat(names(customers.findByNickNamesContaining("Min"))).containsExactly("Mina");
        assertThat(customers.findByFullName(null)).isEmpty();
        assertThat(customers.existsByAddressCity("Seoul")).isTrue();
        assertThat(purchases.findByCustomerIdOrderByTotalDesc(mina.id))
                .extracting(purchase -> purchase.total)
                .containsExactly(30, 10);
    }

    @Test
    void everyKindOfQueryIsPaged() {
        List<Page<Customer>> pages = List.of(
                customers.findDistinctByPurchasesTotalGreaterThan(5, FIRST),
                customers.search("i", null, FIRST),
                customers.findInCity("Busan", PageRequest.of(0, 1)),
                customers.nativePage("Busan", PageRequest.of(0, 1, Sort.by("full_name"))),
                customers.findAll(
                        (root, query, builder) ->
                                builder.equal(root.get("address").get("city"), "Busan"),
                        FIRST));

        assertThat(pages).allSatisfy(page -> {
            assertThat(names(page)).containsExactly("Jihan");
            assertThat(page.getTotalElements()).isEqualTo(2);
        });
    }

    @Test
    void windowsAndStreams() {
        Window<Customer> first = customers.findByOrderByFullName(ScrollPosition.keyset(), Limit.of(2));

        assertThat(names(customers.findByOrderByFullName(first.positionAt(1), Limit.of(2))))
                .containsExactly("Sora 100%");
        try (Stream<Customer> all = customers.streamByOrderByFullNameDesc()) {
            assertThat(all.map(Customer::getFullName)).containsExactly("Sora 100%", "Mina", "Jihan");
        }
    }

    @Test
    void declaredQueriesMayGoBeyondJpql() {
        assertThat(customers.countBeyondJpql(2024, "mina")).isEqualTo(2);
    }

    @Test
    void projections() {
        assertThat(customers.findByAddressCityOrderByFullName("Busan", Customers.Named.class))
                .extracting(Customers.Named::getFullName)
                .containsExactly("Jihan", "Mina");
        assertThat(customers.findByAddressCityOrderByFullName("Seoul", Customers.Card.class))
                .containsExactly(new Customers.Card(sora.id, "Sora 100%"));
        assertThat(customers.spending())
                .containsExactly(new Customers.Spending("Mina", 40L), new Customers.Spending("Jihan", 25L));
    }

    @Test
    void nativeProjections() {
        assertThat(customers.nativeNames(List.of(mina.id, jihan.id)))
                .extracting(Customers.Named::getFullName)
                .containsExactly("Jihan", "Mina");
        assertThat(customers.nativeCard("Mina")).isEqualTo(new Customers.Card(mina.id, "Mina"));
        assertThat(customers.namesNatively()).containsExactly("Jihan", "Mina", "Sora 100%");
    }

    @Test
    void specificationsAndExamples() {
        Specification<Customer> spender =
                (root, query, builder) -> builder.gt(root.join("purchases").get("total"), 26);
        ExampleMatcher byCity = ExampleMatcher.matching().withIgnorePaths("active");

        assertThat(names(customers.findAll(spender))).containsExactly("Mina");
        assertThat(customers.exists(spender)).isTrue();
        assertThat(customers
                        .findBy(spender, query -> query.as(Customers.Card.class).all())
                        .get(0)
                        .fullName())
                .isEqualTo("Mina");
        assertThat(customers.count(Example.of(new Customer(null, "Busan"), byCity)))
                .isEqualTo(2);
        assertThat(names(customers.findAll(
                        Sort.by(Sort.Order.desc("address.city").ignoreCase().nullsLast(), Sort.Order.asc("id")))))
                .containsExactly("Sora 100%", "Mina", "Jihan");
    }

    @Test
    void auditingAndHibernatesTimestamps() {
        Customer found = customers.findById(mina.id).orElseThrow();

        assertThat(found.createdBy).isEqualTo("clerk");
        assertThat(found.modified).isNotNull();
        assertThat(found.joined).isNotNull();
    }

    @Test
    void entityGraphsLoadCollections() {
        assertThat(Lazy.isInitialized(customers.findById(sora.id).orElseThrow().purchases))
                .isFalse();
        assertThat(Lazy.isInitialized(customers.findWithPurchasesById(mina.id).purchases))
                .isTrue();

        Customer first = customers.findAllBy(FIRST).getContent().get(0);
        assertThat(List.of(first.purchases, first.nickNames)).allMatch(Lazy::isInitialized);
    }

    @Test
    void bulkChangesAndDeletes() {
        assertThat(customers.retire("Busan")).isEqualTo(2);
        assertThat(customers.findById(mina.id).orElseThrow().active).isFalse();

        assertThat(customers.deleteByAddressCity("Seoul")).isOne();
        purchases.deleteAllInBatch(purchases.findByCustomerIdOrderByTotalDesc(mina.id));
        purchases.deleteAllByIdInBatch(List.of(jihan.purchases.get(0).id));

        assertThat(customers.count()).isEqualTo(2);
        assertThat(purchases.count()).isZero();
    }

    @Test
    void theReadOnlyHintKeepsChangesOut() {
        customers.findReadOnlyById(mina.id).setFullName("Changed");

        assertThat(customers.findByFullName("Changed")).isEmpty();
    }

    @Test
    void aDetachedReferenceIsDeleted() {
        Purchase reference = purchases.getReferenceById(jihan.purchases.get(0).id);
        assertThat(ProxyUtils.getUserClass(reference)).isEqualTo(Purchase.class);
        entities.clear();

        purchases.delete(reference);

        assertThat(purchases.count()).isEqualTo(2);
    }

    @Test
    void compositeIds() {
        Stock.Key key = new Stock.Key("north", "lamp");
        stocks.save(new Stock("north", "lamp", 1));
        stocks.save(new Stock("north", "lamp", 2));

        assertThat(stocks.existsById(key)).isTrue();
        assertThat(stocks.findAllById(List.of(key)))
                .extracting(stock -> stock.amount)
                .containsExactly(2);
        stocks.deleteById(key);
        assertThat(stocks.count()).isZero();
    }
}
