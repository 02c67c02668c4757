package dev.thaw.internal.state;

import static java.lang.invoke.MethodType.methodType;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.bytecode.ConstantClass;
import dev.thaw.internal.bytecode.Instantiator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Generates the {@link StateCode} of one entity class: straight-line code with a step for each attribute. */
final class StateCompiler {
    private static final int ENTITY = 1;
    private static final int ROW = 2;
    private static final MethodType ON_ROW = methodType(void.class, Object.class, Object[].class);
    private static final Set<Class<?>> UNBOXED = Set.of(int.class, long.class, double.class, boolean.class);

    private final ConstantClass<StateCode> file = new ConstantClass<>(MethodHandles.lookup(), StateCode.class);

    private StateCompiler() {}

    static StateCode compile(Instantiator instantiator, Property[] properties) {
        StateCompiler compiler = new StateCompiler();
        try {
            compiler.writeNewInstance(instantiator);
            compiler.writeFill(properties);
            compiler.writeExtract(properties);
            compiler.writeMatches(properties);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("A field that reflection reaches has no method handle", e);
        }
        return compiler.file.instantiate();
    }

    private void writeNewInstance(Instantiator instantiator) {
        MethodVisitor code = file.method("newInstance", methodType(Object.class));
        file.push(code, MethodHandle.class, instantiator.asHandle());
        ConstantClass.invoke(code, methodType(Object.class));
        ConstantClass.end(code, Opcodes.ARETURN);
    }

    private void writeFill(Property[] properties) throws IllegalAccessException {
        MethodVisitor code = file.method("fill", ON_ROW);
        MethodType setter = methodType(void.class, Object.class, Object.class);
        for (Property property : properties) {
            // Reflection reports an association of the wrong class by name.
            Field field = property instanceof ReferenceProperty reference
                            && reference.target().root().isPolymorphic()
                    ? null
                    : fieldOf(property);
            if (field == null) {
                file.push(code, Accessor.class, property.accessor);
            } else {
                file.push(
                        code,
                        MethodHandle.class,
                        MethodHandles.lookup().unreflectSetter(field).asType(setter));
            }
            code.visitVarInsn(Opcodes.ALOAD, ENTITY);
            file.push(code, Property.class, property);
            code.visitVarInsn(Opcodes.ALOAD, ROW);
            if (isPlain(property)) {
                code.visitLdcInsn(property.slot);
                ConstantClass.call(
                        code,
                        Opcodes.INVOKESTATIC,
                        StateCompiler.class,
                        "plain",
                        methodType(Object.class, Property.class, Object[].class, int.class));
            } else {
                ConstantClass.call(
                        code,
                        Opcodes.INVOKEVIRTUAL,
                        Property.class,
                        "assemble",
                        methodType(Object.class, Object[].class));
            }
            if (field == null) {
                ConstantClass.call(code, Opcodes.INVOKEINTERFACE, Accessor.class, "set", setter);
            } else {
                ConstantClass.invoke(code, setter);
            }
        }
        ConstantClass.end(code, Opcodes.RETURN);
    }

    private void writeExtract(Property[] properties) throws IllegalAccessException {
        MethodVisitor code = file.method("extract", ON_ROW);
        for (Property property : properties) {
            if (isPlain(property)) {
                code.visitVarInsn(Opcodes.ALOAD, ROW);
                code.visitLdcInsn(property.slot);
                pushValue(code, property, Object.class);
                code.visitInsn(Opcodes.AASTORE);
            } else if (!(property instanceof CollectionProperty)) {
                file.push(code, Property.class, property);
                pushValue(code, property, Object.class);
                code.visitVarInsn(Opcodes.ALOAD, ROW);
                ConstantClass.call(code, Opcodes.INVOKEVIRTUAL, Property.class, "extract", ON_ROW);
            }
        }
        ConstantClass.end(code, Opcodes.RETURN);
    }

    private void writeMatches(Property[] properties) throws IllegalAccessException {
        MethodVisitor code = file.method("matches", ON_ROW.changeReturnType(boolean.class));
        code.visitInsn(Opcodes.ICONST_1);
        for (Property property : properties) {
            if (property instanceof CollectionProperty) {
                continue;
            }
            Field field = fieldOf(property);
            Class<?> type = isPlain(property) && field != null && UNBOXED.contains(field.getType())
                    ? field.getType()
                    : Object.class;
            file.push(code, Property.class, property);
            pushValue(code, property, type);
            code.visitVarInsn(Opcodes.ALOAD, ROW);
            if (isPlain(property)) {
                code.visitLdcInsn(property.slot);
                ConstantClass.call(
                        code,
                        Opcodes.INVOKESTATIC,
                        StateCompiler.class,
                        "same",
                        methodType(boolean.class, Property.class, type, Object[].class, int.class));
            } else {
                ConstantClass.call(
                        code, Opcodes.INVOKEVIRTUAL, Property.class, "matches", ON_ROW.changeReturnType(boolean.class));
            }
            code.visitInsn(Opcodes.IAND);
        }
        ConstantClass.end(code, Opcodes.IRETURN);
    }

    private void pushValue(MethodVisitor code, Property property, Class<?> as) throws IllegalAccessException {
        Field field = fieldOf(property);
        MethodType getter = methodType(as, Object.class);
        if (field == null) {
            file.push(code, Accessor.class, property.accessor);
            code.visitVarInsn(Opcodes.ALOAD, ENTITY);
            ConstantClass.call(code, Opcodes.INVOKEINTERFACE, Accessor.class, "get", getter);
        } else {
            file.push(
                    code,
                    MethodHandle.class,
                    MethodHandles.lookup().unreflectGetter(field).asType(getter));
            code.visitVarInsn(Opcodes.ALOAD, ENTITY);
            ConstantClass.invoke(code, getter);
        }
    }

    private static @Nullable Field fieldOf(Property property) {
        return property.accessor instanceof Accessor.OfField direct ? direct.field() : null;
    }

    private static boolean isPlain(Property property) {
        return property instanceof BasicProperty basic && basic.type().isPlain();
    }

    // The generated code calls these. An unchanged plain value is nearly always the very object that was loaded.

    static @Nullable Object plain(Property property, @Nullable Object[] row, int slot) {
        Object value = row[slot];
        return value != null ? value : property.assemble(row);
    }

    static boolean same(Property property, @Nullable Object value, @Nullable Object[] row, int slot) {
        return value == row[slot] || property.matches(value, row);
    }

    static boolean same(Property property, int value, @Nullable Object[] row, int slot) {
        return (row[slot] instanceof Integer stored && stored == value) || property.matches(value, row);
    }

    static boolean same(Property property, long value, @Nullable Object[] row, int slot) {
        return (row[slot] instanceof Long stored && stored == value) || property.matches(value, row);
    }

    static boolean same(Property property, double value, @Nullable Object[] row, int slot) {
        return (row[slot] instanceof Double stored && Double.compare(stored, value) == 0)
                || property.matches(value, row);
    }

    static boolean same(Property property, boolean value, @Nullable Object[] row, int slot) {
        return (row[slot] instanceof Boolean stored && stored == value) || property.matches(value, row);
    }
}
