package dev.thaw.tck.bootstrap;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.Locale;

/** The classes that the units of these tests list or hold. */
final class Shop {
    private Shop() {}

    @Entity(name = "Product")
    public static class Product {
        @Id
        long id;

        String name;
    }

    @Entity(name = "Vendor")
    public static class Vendor {
        @Id
        long id;
    }

    @Converter(autoApply = true)
    public static class Shouting implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : text.toUpperCase(Locale.ROOT);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text;
        }
    }

    /** Mentions the API without being managed. */
    public static class Service {
        EntityManager manager;
    }

    public static class Unannotated {
        long id;
    }

    static Product product(long id, String name) {
        Product product = new Product();
        product.id = id;
        product.name = name;
        return product;
    }
}
