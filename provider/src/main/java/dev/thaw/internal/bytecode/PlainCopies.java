package dev.thaw.internal.bytecode;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Copies between an instance of a generated subclass and one of the class that it extends. */
public final class PlainCopies {
    private static final ClassValue<PlainCopies> BY_CLASS = new ClassValue<>() {
        @Override
        protected PlainCopies computeValue(Class<?> type) {
            return new PlainCopies(type);
        }
    };

    private final Instantiator instantiator;
    private final List<Accessor> fields = new ArrayList<>();

    private PlainCopies(Class<?> type) {
        this.instantiator = Instantiator.running(null, type);
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    fields.add(new Accessor.OfField(Reflection.open(field)));
                }
            }
        }
    }

    public static Object of(Object generated, Class<?> type) {
        PlainCopies copies = BY_CLASS.get(type);
        Object plain = copies.instantiator.create();
        copies.copy(generated, plain);
        return plain;
    }

    private void copy(Object from, Object to) {
        for (Accessor field : fields) {
            field.set(to, field.get(from));
        }
    }
}
