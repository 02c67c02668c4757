package dev.thaw.internal.types;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;

/**
 * A value that foreign code encodes: a converter, a JSON mapper or Java serialization.
 *
 * <p>It is compared in its database form, since its class may have no {@code equals}, or one that overlooks a change.
 * That form can differ although the value has not changed: the database or another program spelled it differently, or
 * the encoding is not deterministic. So the stored form gets two more chances, re-encoded and then decoded.
 */
abstract class EncodedType extends DerivedType {
    EncodedType(Class<?> javaType, BasicType base) {
        super(javaType, base);
    }

    @Override
    public final boolean isMutable() {
        return !JavaTypes.isImmutable(javaType());
    }

    @Override
    public final boolean matches(@Nullable Object value, @Nullable Object stored) {
        Object encoded = down(value);
        if (base.matches(encoded, stored)) {
            return true;
        }
        Object original;
        try {
            original = fromStored(stored);
            if (base.matches(encoded, toStored(original))) {
                return true;
            }
        } catch (PersistenceException e) {
            // A converter that writes null need not be able to read it.
            if (stored == null) {
                return false;
            }
            throw e;
        }
        return Structures.same(value, original);
    }
}
