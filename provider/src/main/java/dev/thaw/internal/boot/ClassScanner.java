package dev.thaw.internal.boot;

import jakarta.persistence.PersistenceException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Finds managed classes by their bytes, so that no other class of the application is loaded. */
final class ClassScanner implements Archive.Visitor {
    private static final String CLASS = ".class";

    /** Where an executable jar or a web archive keeps its own classes. */
    private static final List<String> CLASS_FOLDERS = List.of("", "BOOT-INF/classes/", "WEB-INF/classes/");

    /** Managed classes and annotated {@code package-info} classes, sorted so that every file system gives one order. */
    final Set<String> classNames = new TreeSet<>();

    final Set<String> hbmFiles = new TreeSet<>();

    @Override
    public boolean wants(String name) {
        return name.endsWith(CLASS) || name.endsWith(".hbm.xml");
    }

    @Override
    public void visit(String name, byte[] content) {
        if (!name.endsWith(CLASS)) {
            hbmFiles.add(name);
            return;
        }
        String constants = new String(content, StandardCharsets.ISO_8859_1);
        if (!constants.contains("/persistence/") && !constants.contains("org/hibernate/annotations/")) {
            return;
        }
        try {
            // ASM refuses versions newer than itself, though the part that is read here never changes.
            content[6] = 0;
            content[7] = (byte) Opcodes.V17;
            ClassReader reader = new ClassReader(content);
            String file = reader.getClassName() + CLASS;
            if (name.endsWith(file) && CLASS_FOLDERS.contains(name.substring(0, name.length() - file.length()))) {
                reader.accept(
                        new Annotations(reader.getClassName().replace('/', '.')),
                        ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new PersistenceException("The class file " + name + " is damaged", e);
        }
    }

    private final class Annotations extends ClassVisitor {
        private final String className;

        Annotations(String className) {
            super(Opcodes.ASM9);
            this.className = className;
        }

        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            switch (descriptor) {
                case "Ljakarta/persistence/Entity;",
                        "Ljakarta/persistence/Embeddable;",
                        "Ljakarta/persistence/MappedSuperclass;",
                        "Ljakarta/persistence/Converter;" -> classNames.add(className);
                // Found in order to be reported.
                case "Ljavax/persistence/Entity;" -> classNames.add(className);
                default -> {
                    if (className.endsWith(".package-info")) {
                        classNames.add(className);
                    }
                }
            }
            return null;
        }
    }
}
