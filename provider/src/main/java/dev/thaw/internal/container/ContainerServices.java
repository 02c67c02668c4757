package dev.thaw.internal.container;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.source.ClassNames;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds what the unit's settings ask of its surroundings. Only classes behind this one touch the optional APIs. */
public final class ContainerServices {
    private static final String VALIDATION_PROVIDERS = "META-INF/services/jakarta.validation.spi.ValidationProvider";

    private ContainerServices() {}

    @SuppressWarnings("unchecked") // what the function returns is checked when it is called
    public static BeanSource beans(Settings settings) {
        Object factory = settings.value(Settings.BEAN_SOURCE);
        if (factory instanceof Function<?, ?> function) {
            return new ConstructedBeans((Function<Class<?>, ?>) function);
        }
        if (factory != null) {
            throw settings.invalid(Settings.BEAN_SOURCE, "a java.util.function.Function from a class to its instance");
        }
        if (settings.value(Settings.BEAN_MANAGER) == null) {
            return BeanSource.byConstructor();
        }
        requireApi(
                "jakarta.enterprise.inject.spi.BeanManager", "A bean manager is given", "jakarta.enterprise.cdi-api");
        return CdiBeans.create(settings);
    }

    public static JtaTransactions transactions(Settings settings, ClassLoader loader) {
        requireApi("jakarta.transaction.TransactionManager", "The transaction type is JTA", "jakarta.transaction-api");
        return JtaLookup.find(settings, loader);
    }

    /** The validation of life-cycle events, or null if there is none. */
    public static @Nullable EntityValidation validation(Settings settings, Mappings mappings, ClassLoader loader) {
        ValidationMode mode = validationMode(settings);
        if (mode == ValidationMode.NONE) {
            return null;
        }
        if (!hasValidator(settings, loader)) {
            if (mode == ValidationMode.CALLBACK) {
                throw new PersistenceException(
                        "The validation mode is CALLBACK, but no Bean Validation provider is on the class path. Add one, or set the mode to AUTO or NONE");
            }
            return null;
        }
        requireApi("jakarta.validation.ValidatorFactory", "Bean Validation is on", "jakarta.validation-api");
        return BeanValidation.create(settings, mappings, loader, mode == ValidationMode.CALLBACK);
    }

    public static boolean hasValidator(Settings settings, ClassLoader loader) {
        return settings.value(Settings.VALIDATION_FACTORY) != null || loader.getResource(VALIDATION_PROVIDERS) != null;
    }

    private static ValidationMode validationMode(Settings settings) {
        // Hibernate adds the mode "ddl", which validates no entity, and takes a list.
        String modes = settings.get(Settings.VALIDATION_MODE, "").toLowerCase(Locale.ROOT);
        if (modes.contains("ddl")) {
            return modes.contains("callback") ? ValidationMode.CALLBACK : ValidationMode.NONE;
        }
        return settings.getEnum(Settings.VALIDATION_MODE, ValidationMode.AUTO);
    }

    private static void requireApi(String className, String reason, String artifact) {
        if (ClassNames.find(className, ContainerServices.class.getClassLoader()) == null) {
            throw new PersistenceException(reason + ", but " + artifact + " is not on Thaw's class path");
        }
    }
}
