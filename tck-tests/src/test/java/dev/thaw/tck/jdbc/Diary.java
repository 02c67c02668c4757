package dev.thaw.tck.jdbc;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** Pages in a book. */
final class Diary {
    private Diary() {}

    @Entity(name = "Chapter")
    static class Chapter {
        @Id
        long id;

        String title;

        String title() {
            return title;
        }
    }

    @Entity(name = "Page")
    static class Page {
        @Id
        long id;

        @Column(length = 1000)
        String body;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Chapter chapter;

        Page() {}

        Page(long id, String body) {
            this.id = id;
            this.body = body;
        }
    }
}
