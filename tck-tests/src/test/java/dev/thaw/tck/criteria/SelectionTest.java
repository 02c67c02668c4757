package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.thaw.tck.criteria.Company.Address;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Named;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

@Spec("6.3.11 Specifying the Select List")
@SuppressWarnings("deprecation") // Most existing code calls multiselect.
class SelectionTest extends CompanyTest {
    public record Badge(String name, int age) {}

    public record Label(String text) {}

    @Test
    void multiselectFollowsTheResultType() {
        assertThat(multiselect(Object.class, "name")).isEqualTo("Ada");
        assertThat(multiselect(String.class, "name")).isEqualTo("Ada");
        assertThat(multiselect(Object.class, "name", "age")).isEqualTo(new Object[] {"Ada", 36});
        assertThat(multiselect(Object[].class, "name")).containsExactly("Ada");
        assertThat(multiselect(String[].class, "name", "nickname")).containsExactly("Ada", "100%");
        assertThat(multiselect(Tuple.class, "name", "age").toArray()).containsExactly("Ada", 36);
        assertThat(multiselect(Badge.class, "name", "age")).isEqualTo(new Badge("Ada", 36));
        assertThat(multiselect(Label.class, "name")).isEqualTo(new Label("Ada"));
    }

    @Test
    void constructorResultsNestInArrays() {
        assertThat(ofAda(e -> cb.array(e.get("address"), cb.construct(Badge.class, e.get("name"), e.get("age")))))
                .isEqualTo(new Object[] {new Address("London", 10), new Badge("Ada", 36)});
    }

    @Test
    @Spec("6.3.11.1 Assigning Aliases to Selection Items")
    void tupleIsReadByElementAliasAndPosition() {
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Employee> e = query.from(Employee.class);
        Path<Integer> age = e.get("age");
        query.select(cb.tuple(e.get("name").alias("who"), age, e)).where(cb.gt(age, 40));
        Tuple tuple = em.createQuery(query).getSingleResult();

        assertThat(tuple.get("who", String.class)).isEqualTo("Cy");
        assertThat(tuple.get(age)).isEqualTo(41);
        assertThat(tuple.get(e)).isSameAs(tuple.get(2)).isSameAs(em.find(Employee.class, 3L));
        assertThat(tuple.getElements()).extracting(TupleElement::getAlias).containsExactly("who", null, null);
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get("whom"));
    }

    @Test
    @SuppressWarnings("unchecked") // Frameworks build queries through raw types.
    void arraySelectionOfATupleQueryGivesItsElements() {
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Employee> e = query.from(Employee.class);
        Selection<?> array = cb.array(e.get("name"), e.get("age"));
        query.select((Selection<Tuple>) array).where(cb.gt(e.get("age"), 40));
        assertThat(em.createQuery(query).getSingleResult().toArray()).containsExactly("Cy", 41);
    }

    @Test
    void distinctRemovesDuplicates() {
        CriteriaQuery<Object> query = cb.createQuery();
        Root<Employee> e = query.from(Employee.class);
        query.select(e.get("age")).distinct(true).orderBy(cb.desc(e.get("age")));
        assertThat(rows(query)).containsExactly("41", "36", "25");
    }

    @Test
    void badSelectionsAreRefused() {
        CriteriaQuery<Object> query = cb.createQuery();
        Root<Employee> e = query.from(Employee.class);
        assertThatIllegalArgumentException().isThrownBy(() -> cb.tuple(cb.array(e)));
        assertThatIllegalArgumentException().isThrownBy(() -> query.multiselect(cb.tuple(e), e));
    }

    @Test
    @ThawOnly("Hibernate checks these only under its compliance settings, or later")
    void mistakesAreNamedAtOnce() {
        CriteriaQuery<Object> query = cb.createQuery();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery(query))
                .withMessageContaining("from()");
        Root<Employee> e = query.from(Employee.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> e.get("nmae"))
                .withMessageContaining("Did you mean 'name'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> e.joinList("skills"))
                .withMessageContaining("Employee.skills");
        assertThatIllegalArgumentException().isThrownBy(() -> e.join("age")).withMessageContaining("basic");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        query.multiselect(e.get("id").alias("a"), e.get("age").alias("a")));
        assertThatIllegalArgumentException().isThrownBy(() -> cb.literal(null));
        assertThatIllegalStateException().isThrownBy(() -> e.get("age").get("days"));

        query.where(cb.createQuery().from(Employee.class).get("grade").isNull());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery(query))
                .withMessageContaining("another query");
    }

    @Test
    @Spec("6.3.10 Parameter Expressions")
    void bindsParametersByObjectAndByName() {
        CriteriaQuery<Employee> query = cb.createQuery(Employee.class);
        Root<Employee> e = query.from(Employee.class);
        ParameterExpression<Integer> low = cb.parameter(Integer.class);
        ParameterExpression<Integer> high = cb.parameter(Integer.class);
        ParameterExpression<?> names = cb.parameter(List.class, "names");
        query.where(cb.between(e.get("age"), low, high), e.get("name").in(names));
        TypedQuery<Employee> typed = em.createQuery(query);

        assertThat(query.getParameters()).containsExactlyInAnyOrder(low, high, names);
        assertThat(typed.getParameters()).hasSize(3);
        typed.setParameter(low, 30).setParameter(high, 40).setParameter("names", List.of("Ada", "Bob"));
        assertThat(typed.getResultList()).extracting(Named::getName).containsExactly("Ada");
        assertThat(typed.setParameter(low, 20).getResultList()).hasSize(2);
        assertThatIllegalArgumentException().isThrownBy(() -> typed.setParameter(cb.parameter(Integer.class), 1));
    }

    @Test
    @Spec("6.3.10 Parameter Expressions")
    @ThawOnly("Hibernate lists them")
    void valuesAreNotAmongTheParameters() {
        CriteriaQuery<Employee> query = cb.createQuery(Employee.class);
        query.where(cb.equal(query.from(Employee.class).get("name"), "Ada"));
        assertThat(em.createQuery(query).getParameters()).isEmpty();
    }

    @Test
    @Spec("6.6 Query Modification")
    void laterChangesDoNotReachACreatedQuery() {
        CriteriaQuery<Employee> query = cb.createQuery(Employee.class);
        Root<Employee> e = query.from(Employee.class);
        TypedQuery<Employee> old = em.createQuery(query.where(cb.gt(e.get("age"), 40)));
        TypedQuery<Employee> all = em.createQuery(query.where());

        assertThat(query.getRestriction()).isNull();
        assertThat(old.getResultList()).hasSize(1);
        assertThat(all.getResultList()).hasSize(4);
    }

    @Test
    @Spec("3.11.9 Named Queries")
    void namedQueryKeepsItsValues() {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Employee> e = query.from(Employee.class);
        factory.addNamedQuery(
                "oldest", em.createQuery(query.select(e.get("name")).where(cb.gt(e.get("age"), 40))));
        assertThat(em.createNamedQuery("oldest", String.class).getResultList()).containsExactly("Cy");
    }

    private <T> T multiselect(Class<T> type, String... attributes) {
        CriteriaQuery<T> query = cb.createQuery(type);
        Root<Employee> e = query.from(Employee.class);
        query.multiselect(Arrays.stream(attributes).<Selection<?>>map(e::get).toList())
                .where(cb.equal(e.get("id"), 1L));
        return em.createQuery(query).getSingleResult();
    }
}
