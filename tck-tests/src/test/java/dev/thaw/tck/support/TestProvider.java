package dev.thaw.tck.support;

import jakarta.persistence.spi.PersistenceProvider;

/** The provider under test: {@code -Dtck.provider=thaw} (the default), {@code hibernate}, or a class name. */
public final class TestProvider {
    public static final String THAW = "dev.thaw.ThawPersistenceProvider";
    public static final String HIBERNATE = "org.hibernate.jpa.HibernatePersistenceProvider";

    private TestProvider() {}

    public static String className() {
        String chosen = System.getProperty("tck.provider", "thaw");
        return switch (chosen) {
            case "thaw" -> THAW;
            case "hibernate" -> HIBERNATE;
            default -> chosen;
        };
    }

    public static boolean isThaw() {
        return className().equals(THAW);
    }

    public static boolean isThawBesideHibernate() {
        return isThaw() && TestProvider.class.getResource("/" + HIBERNATE.replace('.', '/') + ".class") != null;
    }

    public static PersistenceProvider instance() {
        return instance(className());
    }

    public static PersistenceProvider instance(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(PersistenceProvider.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load the provider " + className, e);
        }
    }
}
