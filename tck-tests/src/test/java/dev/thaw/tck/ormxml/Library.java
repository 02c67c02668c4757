package dev.thaw.tck.ormxml;

import jakarta.persistence.AttributeConverter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Classes without a single annotation, mapped by {@code ormxml/library.xml}. */
final class Library {
    private Library() {}

    enum Genre {
        POETRY,
        SCIENCE
    }

    static class Item {
        Long id;
        int revision;
        final List<String> events = new ArrayList<>();

        void beforeInsert() {
            events.add("item");
        }
    }

    static class Book extends Item {
        String title;
        String blurb;
        Genre genre;
        boolean lent;
        Date printed;
        Author author;
        Cover cover;
        List<Chapter> chapters = new ArrayList<>();
        Set<Author> translators = new HashSet<>();
        Map<Genre, String> awards = new HashMap<>();
        Map<Place, Place> moves = new HashMap<>();
        Map<Author, Boolean> approvals = new HashMap<>();
    }

    static class Atlas extends Book {
        int maps;
    }

    static class Chapter {
        Long id;
        String heading;
    }

    static class Cover {
        Long id;
        Book book;
    }

    static class Author {
        private long key;
        private String fullName;
        private Place home;
        private List<Book> works = new ArrayList<>();

        public long getId() {
            return key;
        }

        public void setId(long id) {
            key = id;
        }

        public String getName() {
            return fullName;
        }

        public void setName(String name) {
            fullName = name;
        }

        public Place getHome() {
            return home;
        }

        public void setHome(Place home) {
            this.home = home;
        }

        public List<Book> getBooks() {
            return works;
        }

        public void setBooks(List<Book> books) {
            works = books;
        }
    }

    record Place(String city) {}

    static class Loan {
        Book book;
        int turn;
    }

    record LoanId(Long book, int turn) implements Serializable {}

    public record Summary(String title, long chapters) {}

    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "yes" : "no";
        }

        @Override
        public Boolean convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.equals("yes");
        }
    }

    public static class Witness {
        void everywhere(Object entity) {
            if (entity instanceof Item item) {
                item.events.add("default");
            }
        }
    }

    public static class BookWitness {
        void onBooks(Book book) {
            book.events.add("listener");
        }
    }
}
