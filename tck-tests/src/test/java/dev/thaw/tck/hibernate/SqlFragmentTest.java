package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import java.util.List;
import org.hibernate.annotations.Formula;
import org.junit.jupiter.api.Test;

/** Columns in SQL that a mapping holds get their table's alias, and nothing else does. */
@Spec("11.1.9 Column Annotation")
class SqlFragmentTest extends PersistenceTest {
    @Entity(name = "Debt")
    static class Debt {
        @Id
        Long id = 1L;

        int amount = 7;
        String title = " x ";
        LocalDate due = LocalDate.of(2020, 2, 3);

        @ManyToOne
        Debt other;

        @Formula("(select max(s.amount) from Debt s, Debt t where s.id = t.id and s.id <> id)")
        Integer largestOther;

        @Formula("(select count(*) from Debt as s left join Debt t on t.id = s.other_id where t.id = id)")
        int referrers;

        @Formula("trim(both ' ' from title)")
        String trimmed;

        @Formula("substring(title from 2 for 5)")
        String rest;

        @Formula("extract(month from due + interval '1' month)")
        int nextMonth;

        @Formula("case when due > date '2020-01-01' and amount between 1 and amount then amount*2 else -amount end")
        int twice;

        @Formula("coalesce(nullif(title, 'it''s amount'), 'amount')")
        String kept;

        @Formula("{alias}.amount + 1e1")
        double tenMore;
    }

    @Test
    void formulasMeanTheSameInASelfJoin() {
        Debt first = new Debt();
        Debt second = new Debt();
        second.id = 2L;
        second.amount = 9;
        second.other = first;
        store(first, second);

        Debt found = em.createQuery("select s from Debt s join fetch s.other", Debt.class)
                .getSingleResult();
        assertThat(List.of(
                        found.largestOther,
                        found.referrers,
                        found.trimmed,
                        found.rest,
                        found.nextMonth,
                        found.twice,
                        found.kept,
                        found.tenMore))
                .isEqualTo(List.of(7, 0, "x", "x ", 3, 18, " x ", 19.0));
        assertThat(List.of(found.other.largestOther, found.other.referrers, found.other.twice))
                .containsExactly(9, 1, 14);
    }
}
