package dev.thaw.internal.binding;

import dev.thaw.internal.container.BeanSource;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attribute converters of a unit, and the choice of one for a value. */
final class Converters {
    /** A converter class, with the type of attribute that it converts. */
    record Conversion(Class<?> converter, GenericType attribute, boolean fromXml) {}

    private final BeanSource beans;
    private final List<Conversion> automatic = new ArrayList<>();

    Converters(Unit unit, BeanSource beans) {
        this.beans = beans;
        for (Class<?> type : unit.metadata.classes()) {
            Converter converter = unit.metadata.get(type, Converter.class);
            try {
                if (converter != null && converter.autoApply() && !Modifier.isAbstract(type.getModifiers())) {
                    automatic.add(describe(type, unit.metadata.isFromXml(converter)));
                }
            } catch (Fault fault) {
                unit.faults.add(type, fault);
            }
        }
    }

    static Conversion describe(Class<?> converter, boolean fromXml) {
        GenericType contract = GenericType.of(converter).as(AttributeConverter.class);
        if (contract == null || contract.arguments().size() != 2) {
            throw new Fault(converter.getName()
                    + " is used as a converter. Make it implement AttributeConverter with both type arguments.");
        }
        return new Conversion(converter, contract.arguments().get(0), fromXml);
    }

    /**
     * The conversion of a value, or null.
     *
     * @param autoApply whether a converter may apply that the mapping does not name
     */
    @Nullable
    Conversion find(GenericType type, @Nullable Convert convert, boolean autoApply) {
        if (convert != null && convert.disableConversion()) {
            return null;
        }
        if (convert == null
                || convert.converter() == AttributeConverter.class
                || convert.converter().isPrimitive()) {
            return autoApply || convert != null ? automatic(type) : null;
        }
        Conversion conversion = describe(convert.converter(), false);
        Class<?> converted = conversion.attribute.boxed();
        if (!converted.isAssignableFrom(type.boxed()) && !type.boxed().isAssignableFrom(converted)) {
            throw new Fault("is a " + type.raw().getName() + ", but "
                    + convert.converter().getName() + " converts " + converted.getName()
                    + ". Use a converter for its type.");
        }
        return conversion;
    }

    private @Nullable Conversion automatic(GenericType type) {
        Conversion best = null;
        Conversion rival = null;
        for (Conversion candidate : automatic) {
            if (accepts(candidate.attribute, type)) {
                int better = best == null ? 1 : rank(candidate, type) - rank(best, type);
                rival = better > 0 ? null : better == 0 ? candidate : rival;
                best = better > 0 ? candidate : best;
            }
        }
        if (best != null && rival != null) {
            throw new Fault("both " + best.converter.getName() + " and " + rival.converter.getName()
                    + " apply to it automatically. Choose one with @Convert.");
        }
        return best;
    }

    private static int rank(Conversion conversion, GenericType type) {
        return (conversion.attribute.boxed() == type.boxed() ? 2 : 0) + (conversion.fromXml ? 1 : 0);
    }

    private static boolean accepts(GenericType wanted, GenericType type) {
        GenericType seen =
                type.raw().isPrimitive() ? GenericType.of(type.boxed()).as(wanted.raw()) : type.as(wanted.raw());
        if (seen == null) {
            return false;
        }
        for (int i = 0; i < Math.min(wanted.arguments().size(), seen.arguments().size()); i++) {
            if (!accepts(wanted.arguments().get(i), seen.arguments().get(i))) {
                return false;
            }
        }
        return true;
    }

    AttributeConverter<?, ?> instance(Conversion conversion) {
        try {
            return (AttributeConverter<?, ?>) beans.get(conversion.converter);
        } catch (RuntimeException e) {
            throw new Fault(
                    "its converter " + conversion.converter.getName() + " cannot be created: " + e.getMessage());
        }
    }
}
