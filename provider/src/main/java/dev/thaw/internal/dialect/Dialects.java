package dev.thaw.internal.dialect;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dialect. The connection decides which SQL is spoken. A dialect that is named in the settings decides where
 * there is no connection or its database is unknown, and chooses between MySQL's and MariaDB's storage formats.
 */
public final class Dialects {
    private static final String PRODUCT_NAME = "jakarta.persistence.database-product-name";
    private static final String MAJOR_VERSION = "jakarta.persistence.database-major-version";
    private static final String MINOR_VERSION = "jakarta.persistence.database-minor-version";
    private static final String SUPPORTED = "Thaw supports H2, MySQL, MariaDB and PostgreSQL";

    private Dialects() {}

    /** Whether the settings name a database. */
    public static boolean isNamed(Settings settings) {
        return settings.get(Settings.DIALECT) != null || settings.get(PRODUCT_NAME) != null;
    }

    /** The dialect that the settings name, without asking a database. */
    public static Dialect named(Settings settings, ClassLoader loader) {
        Product product = namedProduct(settings, loader);
        if (product == null) {
            throw new PersistenceException(
                    "The database '" + settings.get(Settings.DIALECT, settings.get(PRODUCT_NAME, ""))
                            + "' is not supported. " + SUPPORTED);
        }
        int major = settings.getInt(MAJOR_VERSION, 0);
        int given = Dialect.version(major, settings.getInt(MINOR_VERSION, 0));
        return switch (product) {
            case H2 -> new H2Dialect(major > 0 ? given : Dialect.version(2, 2), H2Dialect.Folding.UPPER, false);
            case POSTGRESQL -> new PostgreSqlDialect(major > 0 ? given : Dialect.version(13, 0));
            case MYSQL ->
                new MySqlDialect(
                        product, major > 0 ? given : Dialect.version(8, 0), MySqlDialect.Traits.usual(product));
            case MARIADB ->
                new MySqlDialect(
                        product, major > 0 ? given : Dialect.version(10, 6), MySqlDialect.Traits.usual(product));
        };
    }

    public static Dialect detect(Connection connection, Settings settings, ClassLoader loader) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        String name = metadata.getDatabaseProductName();
        Product reported = productIn(name);
        if (reported == null) {
            if (namedProduct(settings, loader) == null) {
                throw new PersistenceException("The database '" + name + "' is not supported. " + SUPPORTED);
            }
            return named(settings, loader);
        }
        if (reported == Product.MYSQL || reported == Product.MARIADB) {
            return MySqlProbe.dialect(connection, reported, namedProduct(settings, loader), settings);
        }
        int version = Dialect.version(metadata.getDatabaseMajorVersion(), metadata.getDatabaseMinorVersion());
        return reported == Product.H2 ? H2Dialect.detect(connection, version) : new PostgreSqlDialect(version);
    }

    private static @Nullable Product namedProduct(Settings settings, ClassLoader loader) {
        String name = settings.get(Settings.DIALECT, settings.get(PRODUCT_NAME, ""));
        Product product = productIn(name.substring(name.lastIndexOf('.') + 1));
        return product != null || name.isEmpty() ? product : productOfSubclass(name, loader);
    }

    /** An application's own subclass of a Hibernate dialect. */
    private static @Nullable Product productOfSubclass(String name, ClassLoader loader) {
        try {
            Product product = null;
            for (Class<?> type = Class.forName(name, false, loader);
                    type != null && product == null;
                    type = type.getSuperclass()) {
                product = productIn(type.getSimpleName());
            }
            return product;
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    private static @Nullable Product productIn(String name) {
        String text = name.toLowerCase(Locale.ROOT);
        if (text.contains("h2")) {
            return Product.H2;
        }
        if (text.contains("postgres")) {
            return Product.POSTGRESQL;
        }
        return text.contains("mariadb") ? Product.MARIADB : text.contains("mysql") ? Product.MYSQL : null;
    }
}
