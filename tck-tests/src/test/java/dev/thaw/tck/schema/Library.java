package dev.thaw.tck.schema;

import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;

/** A model with every kind of schema object. */
final class Library {
    private Library() {}

    enum Binding {
        PAPER,
        CLOTH
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @ManyToOne
        Volume favourite;
    }

    @Entity(name = "Volume")
    @Table(
            comment = "A bound book",
            uniqueConstraints =
                    @UniqueConstraint(
                            name = "one_per_place",
                            columnNames = {"shelf_id", "place"}),
            indexes = {
                @Index(name = "by_title", columnList = "title desc, pages"),
                @Index(columnList = "barcode", unique = true)
            },
            check = @CheckConstraint(name = "enough_pages", constraint = "pages > 0"))
    static class Volume {
        @Id
        @GeneratedValue
        Long id;

        @Column(nullable = false, length = 40, comment = "As printed")
        String title = "untitled";

        @Column(unique = true)
        String isbn;

        String barcode;

        int pages = 1;

        @Column(check = @CheckConstraint(constraint = "place < 100"))
        Integer place;

        @Column(precision = 7, scale = 3)
        BigDecimal weight;

        Binding binding;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(name = "on_shelf"))
        Shelf shelf;

        @ElementCollection
        Set<String> subjects = new HashSet<>();
    }
}
