package example;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;

/** Touches what packaging can break: the service file, persistence.xml, scanning, the pool and generated classes. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("library")) {
            factory.runInTransaction(em -> em.persist(new Book("Emma", new Author("Jane Austen"))));
            factory.runInTransaction(em -> System.out.println(
                    em.createQuery("select b from Book b", Book.class).getSingleResult()));
        }
    }
}
