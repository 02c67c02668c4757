package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.mysema.commons.lang.CloseableIterator;
import com.querydsl.core.group.GroupBy;
import com.querydsl.core.types.Projections;
import com.querydsl.core.types.dsl.CaseBuilder;
import com.querydsl.core.types.dsl.NumberPath;
import com.querydsl.core.types.dsl.PathBuilder;
import com.querydsl.core.types.dsl.StringPath;
import com.querydsl.jpa.JPAExpressions;
import com.querydsl.jpa.JPQLTemplates;
import com.querydsl.jpa.impl.JPAQueryFactory;
import dev.thaw.Lazy;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;

/** One application may meet both of Querydsl's dialects: the one that it detects, and the one Spring Data gives it. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class QuerydslTest extends SliceTest {
    private final PathBuilder<Customer> customer = new PathBuilder<>(Customer.class, "customer");
    private final PathBuilder<Purchase> purchase = new PathBuilder<>(Purchase.class, "purchase");
    private final StringPath name = customer.getString("fullName");
    private final NumberPath<Integer> total = purchase.getNumber("total", Integer.class);

    @Parameter
    boolean detected;

    @Autowired
    private EntityManager manager;

    private JPAQueryFactory queries;

    public record Row(String name, Integer total) {}

    @BeforeEach
    void chooseTemplates() {
        queries = detected ? new JPAQueryFactory(manager) : new JPAQueryFactory(JPQLTemplates.DEFAULT, manager);
    }

    @Test
    void joinsProjectionsAndPaging() {
        List<Row> rows = queries.select(Projections.constructor(Row.class, name, total))
                .from(customer)
                .leftJoin(customer.getList("purchases", Purchase.class), purchase)
                .on(total.goe(20))
                .where(name.containsIgnoreCase("A"), name.in("Mina", "Jihan"))
                .orderBy(total.desc().nullsLast())
                .offset(1)
                .limit(5)
                .fetch();

        assertThat(rows).containsExactly(new Row("Jihan", 25));
    }

    @Test
    void fetchJoinsAndSubqueries() {
        Customer found = queries.selectFrom(customer)
                .join(customer.getList("purchases", Purchase.class))
                .fetchJoin()
                .where(JPAExpressions.selectFrom(purchase)
                        .where(purchase.get("customer", Customer.class).eq(customer), total.gt(26))
                        .exists())
                .fetchOne();

        assertThat(Lazy.isInitialized(found.purchases)).isTrue();
        assertThat(found.purchases).hasSize(2);
    }

    @Test
    void functionsCastsAndCases() {
        List<String> labels = queries.select(new CaseBuilder()
                        .when(total.gt(20))
                        .then("large")
                        .otherwise("small")
                        .concat(total.stringValue()))
                .from(purchase)
                .where(
                        purchase.getDate("placed", LocalDate.class).year().eq(2024),
                        total.castToNum(BigDecimal.class).lt(new BigDecimal("25.5")))
                .orderBy(total.asc())
                .fetch();

        assertThat(labels).containsExactly("small10", "large25");
    }

    @Test
    void iteratingAndGrouping() {
        try (CloseableIterator<String> names =
                queries.select(name).from(customer).orderBy(name.asc()).iterate()) {
            assertThat(names.next()).isEqualTo("Jihan");
        }
        Map<String, List<Integer>> totals = queries.from(purchase)
                .join(purchase.get("customer", Customer.class), customer)
                .orderBy(total.asc())
                .transform(GroupBy.groupBy(name).as(GroupBy.list(total)));

        assertThat(totals).isEqualTo(Map.of("Mina", List.of(10, 30), "Jihan", List.of(25)));
    }

    @Test
    void bulkChanges() {
        assertThat(queries.update(purchase)
                        .set(total, total.add(100))
                        .where(total.lt(26))
                        .execute())
                .isEqualTo(2);
        assertThat(queries.delete(purchase).where(total.lt(100)).execute()).isOne();
        assertThat(queries.select(total.sum()).from(purchase).fetchOne()).isEqualTo(235);
    }
}
