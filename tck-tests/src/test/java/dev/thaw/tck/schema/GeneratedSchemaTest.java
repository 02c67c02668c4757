package dev.thaw.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.Unit;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("11.2 Object/Relational Metadata Used in Schema Generation")
@Unit(Library.class)
class GeneratedSchemaTest extends PersistenceTest {
    @Test
    void columnsHaveTheirSizes() {
        assertThat(new Catalog(db.connection()).columns("Volume", "COLUMN_NAME", "COLUMN_SIZE", "IS_NULLABLE"))
                .contains("title 40 no", "isbn 255 yes", "weight 7 yes");
    }

    @Test
    void constraintsAndIndexesHaveTheirNames() {
        Catalog catalog = new Catalog(db.connection());
        assertThat(catalog.foreignKeys("Volume")).containsExactly("on_shelf shelf_id shelf id");
        assertThat(catalog.indexes("Volume", false, "INDEX_NAME", "COLUMN_NAME"))
                .containsSubsequence("by_title title", "by_title pages");
        assertThat(catalog.indexes("Volume", true, "INDEX_NAME")).anyMatch(name -> name.startsWith("one_per_place"));
    }

    @Test
    void commentsAreStored() {
        assertThat(new Catalog(db.connection()).columns("Volume", "COLUMN_NAME", "REMARKS"))
                .contains("title as printed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "title = null",
                "isbn = 'a'",
                "barcode = 'a'",
                "place = 1",
                "pages = 0",
                "place = 100",
                "binding = 2",
                "shelf_id = 9"
            })
    void theDatabaseEnforcesEachConstraint(String violation) {
        db.execute("insert into Shelf (id) values (1)");
        db.execute(
                "insert into Volume (id, title, isbn, barcode, pages, place, shelf_id) values (1, 'a', 'a', 'a', 1, 1, 1), (2, 'b', 'b', 'b', 1, 2, 1)");
        assertThatThrownBy(() -> db.execute("update Volume set " + violation + " where id = 2"))
                .hasCauseInstanceOf(SQLException.class);
    }
}
