package dev.thaw.internal.binding;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What Bean Validation's constraints say about a column. Hibernate lets them shape the schema, and a text of
 * {@code Size(max = 1000)} would not fit a column of the default length.
 */
final class ValidationConstraints {
    private static final String STANDARD = "jakarta.validation.constraints.";

    private final Settings settings;
    private final ClassLoader loader;
    private @Nullable Boolean enabled;

    ValidationConstraints(Settings settings, ClassLoader loader) {
        this.settings = settings;
        this.loader = loader;
    }

    /** Whether the attribute's column can be NOT NULL. In an embeddable it cannot, as the whole value may be absent. */
    boolean requires(Slot slot) {
        Annotated annotations = slot.annotations;
        return !slot.place.sharesRows()
                && !slot.place.isEmbedded()
                && (find(annotations, STANDARD + "NotNull") != null
                        || find(annotations, STANDARD + "NotBlank") != null
                        || find(annotations, STANDARD + "NotEmpty") != null);
    }

    ColumnSpec.Size size(Slot slot, ColumnSpec.Size declared) {
        Annotated annotations = slot.annotations;
        Class<?> type = slot.property.type().raw();
        Annotation digits =
                type == BigDecimal.class || type == BigInteger.class ? find(annotations, STANDARD + "Digits") : null;
        if (digits != null) {
            int scale = (Integer) member(digits, "fraction");
            return new ColumnSpec.Size(
                    declared.length(), (Integer) member(digits, "integer") + scale, scale, declared.secondPrecision());
        }
        if (type != String.class) {
            return declared;
        }
        Annotation size = find(annotations, STANDARD + "Size");
        size = size != null ? size : find(annotations, "org.hibernate.validator.constraints.Length");
        int longest = size == null ? Integer.MAX_VALUE : (Integer) member(size, "max");
        return longest == Integer.MAX_VALUE
                ? declared
                : new ColumnSpec.Size(longest, declared.precision(), declared.scale(), declared.secondPrecision());
    }

    private @Nullable Annotation find(Annotated annotations, String name) {
        for (Annotation annotation : annotations.all()) {
            if (annotation.annotationType().getName().equals(name) && isEnabled() && isInDefaultGroup(annotation)) {
                return annotation;
            }
        }
        return null;
    }

    private static boolean isInDefaultGroup(Annotation constraint) {
        Class<?>[] groups = (Class<?>[]) member(constraint, "groups");
        for (Class<?> group : groups) {
            if (group.getName().equals("jakarta.validation.groups.Default")) {
                return true;
            }
        }
        return groups.length == 0;
    }

    private boolean isEnabled() {
        if (enabled == null) {
            enabled = !settings.get(Settings.VALIDATION_MODE, "").equalsIgnoreCase("none")
                    && settings.getBoolean("hibernate.validator.apply_to_ddl", true)
                    && loader.getResource("META-INF/services/jakarta.validation.spi.ValidationProvider") != null;
        }
        return enabled;
    }

    private static Object member(Annotation constraint, String name) {
        try {
            return constraint.annotationType().getMethod(name).invoke(constraint);
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot read " + name + " of " + constraint, e);
        }
    }
}
