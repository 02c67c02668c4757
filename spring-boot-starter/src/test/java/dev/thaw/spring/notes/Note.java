package dev.thaw.spring.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.env.Environment;

@Entity
@EntityListeners(Note.Signer.class)
public class Note {
    @Id
    long id;

    String bodyText;

    /** Needs injection, of a bean that in turn needs the factory. */
    static class Signer {
        private final Environment environment;

        @Autowired
        EntityManagerFactory factory;

        Signer(Environment environment) {
            this.environment = environment;
        }

        @PrePersist
        void sign(Note note) {
            note.bodyText = environment.getProperty("signature") + (factory.isOpen() ? "" : " (closed)");
        }
    }
}
