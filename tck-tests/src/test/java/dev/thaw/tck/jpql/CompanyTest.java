package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Unit;
import org.junit.jupiter.api.BeforeAll;

/** A test that reads the {@link Company} rows, and commits no change to them. */
@Unit(value = Company.class, keepRows = true)
abstract class CompanyTest extends QueryTest {
    @BeforeAll
    final void populate() {
        inTransaction(Company::populate);
    }

    final void assertType(String expression, String simpleName) {
        Object value = em.createQuery("select " + expression + " from Member m where m.id = 1")
                .getSingleResult();
        assertThat(value.getClass().getSimpleName()).isEqualTo(simpleName);
    }

    final boolean isLoaded(Object entity, String attribute) {
        return factory.getPersistenceUnitUtil().isLoaded(entity, attribute);
    }
}
