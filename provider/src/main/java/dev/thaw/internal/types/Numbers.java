package dev.thaw.internal.types;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Changes the class of a number without changing its value. */
public final class Numbers {
    private Numbers() {}

    /**
     * Returns {@code number} as an instance of {@code target}, a boxed or big number class. Only a floating-point target
     * may round.
     *
     * @throws ArithmeticException if the value does not fit
     */
    public static Number convert(Number number, Class<?> target) {
        if (target.isInstance(number)) {
            return number;
        }
        if (target == Double.class) {
            return number.doubleValue();
        }
        if (target == Float.class) {
            if (Float.isInfinite(number.floatValue()) && !Double.isInfinite(number.doubleValue())) {
                throw misfit(number, target);
            }
            return number.floatValue();
        }
        try {
            if (target == BigDecimal.class) {
                return decimal(number);
            }
            if (target == BigInteger.class) {
                return decimal(number).toBigIntegerExact();
            }
            long whole =
                    isSmallWhole(number) ? number.longValue() : decimal(number).longValueExact();
            if (target == Long.class) {
                return whole;
            }
            if (target == Integer.class && whole == (int) whole) {
                return (int) whole;
            }
            if (target == Short.class && whole == (short) whole) {
                return (short) whole;
            }
            if (target == Byte.class && whole == (byte) whole) {
                return (byte) whole;
            }
        } catch (ArithmeticException | NumberFormatException e) {
            throw misfit(number, target);
        }
        throw misfit(number, target);
    }

    private static boolean isSmallWhole(Number number) {
        return number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte;
    }

    private static BigDecimal decimal(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        return isSmallWhole(number) ? BigDecimal.valueOf(number.longValue()) : new BigDecimal(number.toString());
    }

    private static ArithmeticException misfit(Number number, Class<?> target) {
        return new ArithmeticException("The number " + number + " does not fit a " + target.getSimpleName());
    }
}
