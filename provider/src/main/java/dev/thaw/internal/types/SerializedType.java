package dev.thaw.internal.types;

import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import org.jspecify.annotations.Nullable;

/** A value in Java's serialized form. The JVM's serialization filter applies when it is read. */
final class SerializedType extends EncodedType {
    private final ClassLoader loader;

    SerializedType(Class<?> javaType, BasicType bytes, ClassLoader loader) {
        super(javaType, bytes);
        this.loader = loader;
    }

    @Override
    @Nullable
    Object down(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new PersistenceException(
                    "Cannot serialize a " + value.getClass().getName() + ": " + e, e);
        }
        return bytes.toByteArray();
    }

    @Override
    @Nullable
    Object up(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        try (ObjectInputStream in = new UnitInput((byte[]) value)) {
            return javaType().cast(in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException e) {
            throw new PersistenceException("Cannot deserialize a " + javaType().getName() + ": " + e, e);
        }
    }

    private final class UnitInput extends ObjectInputStream {
        UnitInput(byte[] bytes) throws IOException {
            super(new ByteArrayInputStream(bytes));
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException e) {
                return super.resolveClass(description);
            }
        }
    }
}
