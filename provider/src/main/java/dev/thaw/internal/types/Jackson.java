package dev.thaw.internal.types;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The application's Jackson 2 or 3, called by reflection. Making a mapper is slow, so it waits for the first value. */
final class Jackson {
    private static final List<String> PACKAGES = List.of("com.fasterxml.jackson.databind", "tools.jackson.databind");

    private final Class<?> mapperClass;
    private volatile @Nullable Calls calls;

    private Jackson(Class<?> mapperClass) {
        this.mapperClass = mapperClass;
    }

    private record Calls(
            Object mapper, Method readerFor, Method writerFor, Method constructType, Method read, Method write) {}

    static Jackson find(ClassLoader loader) {
        ClassNotFoundException absent = null;
        for (String name : PACKAGES) {
            try {
                return new Jackson(Class.forName(name + ".json.JsonMapper", false, loader));
            } catch (ClassNotFoundException e) {
                absent = e;
            }
        }
        throw new IllegalArgumentException(
                "a JSON column needs Jackson 2 or 3. Add jackson-databind, or map it as a String", absent);
    }

    String write(Object value, Type type) {
        try {
            Calls found = calls();
            // A container's declared type carries the type information of its elements; a bean's would hide a subclass.
            Type shown = value instanceof Collection<?> || value instanceof Map<?, ?> ? type : value.getClass();
            Object writer = found.writerFor.invoke(found.mapper, found.constructType.invoke(found.mapper, shown));
            return (String) found.write.invoke(writer, value);
        } catch (ReflectiveOperationException e) {
            throw failure("Cannot write a " + type.getTypeName() + " as JSON", e);
        }
    }

    @Nullable
    Object read(String json, Type type) {
        try {
            Calls found = calls();
            Object reader = found.readerFor.invoke(found.mapper, found.constructType.invoke(found.mapper, type));
            return found.read.invoke(reader, json);
        } catch (ReflectiveOperationException e) {
            throw failure("Cannot read a " + type.getTypeName() + " from JSON", e);
        }
    }

    private Calls calls() throws ReflectiveOperationException {
        Calls found = calls;
        if (found == null) {
            Object builder = mapperClass.getMethod("builder").invoke(null);
            builder.getClass().getMethod("findAndAddModules").invoke(builder);
            Object mapper = builder.getClass().getMethod("build").invoke(builder);
            Method constructType = mapperClass.getMethod("constructType", Type.class);
            Method readerFor = mapperClass.getMethod("readerFor", constructType.getReturnType());
            Method writerFor = mapperClass.getMethod("writerFor", constructType.getReturnType());
            found = new Calls(
                    mapper,
                    readerFor,
                    writerFor,
                    constructType,
                    readerFor.getReturnType().getMethod("readValue", String.class),
                    writerFor.getReturnType().getMethod("writeValueAsString", Object.class));
            calls = found;
        }
        return found;
    }

    private static PersistenceException failure(String what, ReflectiveOperationException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return new PersistenceException(what + ": " + cause.getMessage(), cause);
    }
}
