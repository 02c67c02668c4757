package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.junit.jupiter.api.Test;

@Spec("3.3.9 Load State")
class ReferenceUseTest extends PersistenceTest {
    @Entity(name = "Payment")
    static class Payment {
        @Id
        long id = 1;

        Payment self() {
            return this;
        }
    }

    @Entity(name = "Cheque")
    static class Cheque extends Payment {
        String bank = "first";
    }

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Payment payment;
    }

    @Test
    void aMethodThatReturnsThisUnwrapsAReferenceToASuperclass() {
        var invoice = new Invoice();
        invoice.payment = new Cheque();
        store(invoice.payment, invoice);

        inTransaction(manager ->
                ((Cheque) manager.find(Invoice.class, 1L).payment.self()).bank += " national");

        assertThat(db.value("select bank from Payment")).isEqualTo("first national");
    }

    @Test
    void aTransactionGoesOnAfterAReferenceWithNoRow() {
        inTransaction(manager -> {
            assertThatThrownBy(manager.getReference(Payment.class, 9L)::self)
                    .isInstanceOf(EntityNotFoundException.class);
            manager.persist(new Invoice());
        });

        assertThat(db.count("Invoice")).isOne();
    }
}
