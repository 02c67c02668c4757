package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.io.Serializable;
import org.junit.jupiter.api.Test;

@Spec("11.1.47 SecondaryTable Annotation")
class SecondaryTableTest extends MappingTest {
    @Embeddable
    record Size(Integer width, Integer height) implements Serializable {}

    @Entity(name = "Photo")
    @SecondaryTable(name = "photo_text")
    @SecondaryTable(name = "photo_size", pkJoinColumns = @PrimaryKeyJoinColumn(name = "photo"))
    static class Photo extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @Column(table = "photo_text")
        String caption;

        @ManyToOne
        @JoinColumn(table = "photo_text")
        Tag subject;

        @AttributeOverride(name = "width", column = @Column(table = "photo_size"))
        @AttributeOverride(name = "height", column = @Column(table = "photo_size"))
        Size size;
    }

    private static Photo full(EntityManager manager) {
        Photo photo = new Photo();
        photo.caption = "a";
        photo.subject = Tag.tag(manager, 1);
        photo.size = new Size(1, 2);
        return photo;
    }

    @Test
    void valuesAreUpdatedInTheirOwnTables() {
        roundTrip(SecondaryTableTest::full, (photo, manager) -> {
            photo.subject = Tag.tag(manager, 2);
            photo.size = new Size(3, null);
        });

        assertThat(catalog().columns("photo_text")).containsOnly("id!", "caption", "subject_id");
        assertThat(catalog().foreignKeys("photo_size")).containsOnly("photo>photo.id");
    }

    @Test
    void aRowComesAndGoesWithItsValues() {
        roundTrip(manager -> new Photo(), (photo, manager) -> photo.caption = "b");
        roundTrip(SecondaryTableTest::full, (photo, manager) -> photo.size = null);

        store(new Photo());
        assertThat(db.count("photo_text")).isZero();
    }

    @Test
    void aChangeInASecondaryTableAloneRaisesTheVersion() {
        Photo photo = new Photo();
        store(photo);
        inTransaction(manager -> find(manager, photo).caption = "b");

        assertThat(db.value("select version from Photo")).isEqualTo(1L);
    }
}
