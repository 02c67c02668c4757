package dev.thaw.tck.bootstrap;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files of a unit's root, to be saved as a folder or a jar and put on a class path. */
public final class UnitRoot {
    public static final String PERSISTENCE_XML = "META-INF/persistence.xml";

    private final Map<String, byte[]> files = new LinkedHashMap<>();

    /** A current persistence.xml with one unit named {@code shop}. The body starts on line 4. */
    public static String persistenceXml(String body) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                <persistence-unit name="shop">
                %s
                </persistence-unit>
                </persistence>
                """.formatted(body);
    }

    public static UnitRoot withUnit(String body) {
        return new UnitRoot().file(PERSISTENCE_XML, persistenceXml(body));
    }

    public UnitRoot file(String name, String text) {
        return file(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public UnitRoot file(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    public UnitRoot classes(Class<?>... classes) {
        return classesIn("", classes);
    }

    public UnitRoot classesIn(String folder, Class<?>... classes) {
        for (Class<?> type : classes) {
            String name = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getResourceAsStream("/" + name)) {
                file(folder + name, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return this;
    }

    public URL asFolder(Path folder) {
        files.forEach((name, content) -> write(folder.resolve(name), content));
        return url(folder);
    }

    public URL asJar(Path jar) {
        write(jar, jarBytes());
        return url(jar);
    }

    public byte[] jarBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Runs the work with these roots added to the thread's class path. */
    public static <T> T onClassPath(Supplier<T> work, URL... roots) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(roots, previous)) {
            thread.setContextClassLoader(loader);
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    private static void write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.getParent());
            Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
