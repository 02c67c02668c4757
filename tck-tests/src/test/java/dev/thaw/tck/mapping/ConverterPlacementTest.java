package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("3.9 Type Conversion of Basic Attributes")
class ConverterPlacementTest extends MappingTest {
    record Money(long cents) implements Serializable {}

    @Converter(autoApply = true)
    public static class MoneyConverter implements AttributeConverter<Money, Long> {
        @Override
        public Long convertToDatabaseColumn(Money money) {
            return money == null ? null : money.cents;
        }

        @Override
        public Money convertToEntityAttribute(Long cents) {
            return cents == null ? null : new Money(cents);
        }
    }

    @Converter
    public static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return convertToDatabaseColumn(text);
        }
    }

    @Converter(autoApply = true)
    public static class Words implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(" ", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : list(text.split(" ", -1));
        }
    }

    @Converter(autoApply = true)
    public static class Negated implements AttributeConverter<Integer, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Integer number) {
            return number == null ? null : -number;
        }

        @Override
        public Integer convertToEntityAttribute(Integer number) {
            return convertToDatabaseColumn(number);
        }
    }

    @Embeddable
    record Label(String caption, Money fee) implements Serializable {}

    @MappedSuperclass
    abstract static class Titled extends Model {
        String title = "abc";
    }

    @Entity(name = "Item")
    @Convert(attributeName = "title", converter = Reversed.class)
    static class Item extends Titled {
        @Id
        Integer id = 1;

        @Version
        Integer version;

        int converted = 2;

        @Convert(disableConversion = true)
        int plain = 3;

        Money price = new Money(4);
        List<String> keywords = list("a", "b");

        @Embedded
        @Convert(attributeName = "caption", converter = Reversed.class)
        Label label = new Label("def", new Money(5));

        @ElementCollection
        Set<Money> offers = new HashSet<>(Set.of(new Money(6)));

        @ElementCollection
        @Convert(attributeName = "key", converter = Reversed.class)
        Map<String, Money> prices = new HashMap<>(Map.of("ghi", new Money(7)));

        @ElementCollection
        @Convert(attributeName = "value.caption", converter = Reversed.class)
        Map<Money, Label> labels = new HashMap<>(Map.of(new Money(8), new Label("jkl", null)));
    }

    @Test
    void convertersApplyWhereTheyAreNamedAndToTheirTypeButNotToIdsOrVersions() {
        store(new Item());

        assertThat(db.rows("select id, title, converted, plain, price, keywords, caption, fee from Item"))
                .containsExactly(SecondConnection.row(1, "cba", -2, 3, 4, "a b", "fed", 5));
        assertThat(db.column("select offers from Item_offers")).containsExactly(6L);
        assertThat(db.rows("select prices_KEY, prices from Item_prices"))
                .containsExactly(SecondConnection.row("ihg", 7));
        assertThat(db.rows("select labels_KEY, caption from Item_labels"))
                .containsExactly(SecondConnection.row(8, "lkj"));
    }

    @Test
    void convertedValuesSurviveChanges() {
        roundTrip(manager -> new Item(), (item, manager) -> {
            item.title = "xy";
            item.keywords.add("c");
            item.offers.clear();
            item.offers.add(new Money(9));
            item.prices.put("ghi", new Money(10));
            item.labels.remove(new Money(8));
        });
    }
}
