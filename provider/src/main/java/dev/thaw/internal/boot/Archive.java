package dev.thaw.internal.boot;

import dev.thaw.internal.source.XmlElement;
import dev.thaw.internal.source.XmlReader;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** A folder, a jar, or a folder or jar inside a jar, that holds part of a unit. */
final class Archive {
    private static final String INSIDE = "!/";

    private final URL url;

    /** Receives the entries whose names it wants. */
    interface Visitor {
        boolean wants(String name);

        void visit(String name, byte[] content);
    }

    private Archive(URL url) {
        this.url = url;
    }

    static Archive at(URL url) {
        return new Archive(url);
    }

    /** The archive in which the class loader found a resource of that name. */
    static Archive holding(URL resource, String name) {
        String location = resource.toString();
        return new Archive(resolve(
                resource,
                location.endsWith(name) ? location.substring(0, location.length() - name.length()) : location));
    }

    @SuppressWarnings("deprecation") // only this constructor keeps the handler of a class loader's own protocol
    private static URL resolve(URL context, String location) {
        try {
            return new URL(context, location);
        } catch (MalformedURLException e) {
            throw new PersistenceException("'" + location + "' is not a valid location: " + e.getMessage(), e);
        }
    }

    /** The archive that a {@code <jar-file>} names: relative to what contains this root, or else as Hibernate allows. */
    Archive referenced(String jarFile, XmlElement unit) {
        List<Archive> candidates = new ArrayList<>();
        Path own = path();
        try {
            if (jarFile.startsWith("file:") || jarFile.startsWith("jar:")) {
                candidates.add(new Archive(resolve(url, jarFile)));
            } else if (own != null) {
                for (Path path : List.of(own.resolveSibling(jarFile), own.resolve(jarFile), Path.of(jarFile))) {
                    candidates.add(new Archive(
                            path.toAbsolutePath().normalize().toUri().toURL()));
                }
            } else {
                String location = url.toString();
                int nameEnd = location.length() - (location.endsWith(INSIDE) ? INSIDE.length() : 0);
                nameEnd -= location.charAt(nameEnd - 1) == '/' ? 1 : 0;
                int nameStart = location.lastIndexOf('/', nameEnd - 1) + 1;
                nameStart += location.startsWith("!", nameStart) ? 1 : 0;
                candidates.add(new Archive(resolve(
                        url, location.substring(0, nameStart) + jarFile + (location.endsWith(INSIDE) ? INSIDE : ""))));
            }
        } catch (MalformedURLException | InvalidPathException e) {
            throw unit.fault("the jar-file '" + jarFile + "' is not a valid path: " + e.getMessage());
        }
        for (Archive candidate : candidates) {
            Path path = candidate.path();
            if (path == null || Files.exists(path)) {
                return candidate;
            }
        }
        throw unit.fault("the jar-file '" + jarFile + "' does not exist at " + candidates.get(0));
    }

    /** The folder or jar on disk, if this is all of one. */
    private @Nullable Path path() {
        String location = url.toString();
        if (location.startsWith("jar:file:") && location.indexOf(INSIDE) == location.length() - INSIDE.length()) {
            location = location.substring("jar:".length(), location.length() - INSIDE.length());
        }
        if (!location.startsWith("file:") || location.contains(".jar" + INSIDE)) {
            return null;
        }
        String name = location.substring("file:".length());
        File unescaped = new File(XmlReader.unescape(name));
        return (unescaped.exists() || !new File(name).exists() ? unescaped : new File(name)).toPath();
    }

    /** The content of one entry, or null if there is none. */
    byte @Nullable [] read(String name, ClassLoader loader) {
        Path path = path();
        try {
            if (path != null && !Files.isRegularFile(path)) {
                Path file = path.resolve(name);
                return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
            }
            if (path != null) {
                try (ZipFile zip = new ZipFile(path.toFile())) {
                    ZipEntry entry = zip.getEntry(name);
                    return entry == null ? null : zip.getInputStream(entry).readAllBytes();
                }
            }
            if (!url.getProtocol().equals("jar")) {
                return readThrough(loader, name);
            }
            return search(name);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Under a container's own protocol, only its class loader can tell a missing entry from a failure. */
    private byte @Nullable [] readThrough(ClassLoader loader, String name) throws IOException {
        for (URL resource : Collections.list(loader.getResources(name))) {
            if (XmlReader.describe(resource).contains(toString())) {
                try (InputStream in = XmlReader.open(resource)) {
                    return in.readAllBytes();
                }
            }
        }
        return null;
    }

    private byte @Nullable [] search(String wanted) {
        List<byte[]> found = new ArrayList<>();
        scan(new Visitor() {
            @Override
            public boolean wants(String name) {
                return name.equals(wanted);
            }

            @Override
            public void visit(String name, byte[] content) {
                found.add(content);
            }
        });
        return found.isEmpty() ? null : found.get(0);
    }

    void scan(Visitor visitor) {
        Path path = path();
        try {
            if (path == null) {
                scanUrl(visitor);
            } else if (Files.isDirectory(path)) {
                scanFolder(path, visitor);
            } else {
                try (ZipFile zip = new ZipFile(path.toFile())) {
                    scanZip(zip, "", visitor);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(e);
        }
    }

    private static void scanFolder(Path folder, Visitor visitor) throws IOException {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
                Path file = each.next();
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (visitor.wants(name) && Files.isRegularFile(file)) {
                    visitor.visit(name, Files.readAllBytes(file));
                }
            }
        }
    }

    private void scanUrl(Visitor visitor) throws IOException {
        // The JDK's handler stops at the first jar, so the rest of the way is walked here.
        String location = url.toString();
        int inside = location.startsWith("jar:") ? location.indexOf(INSIDE) + INSIDE.length() : 0;
        URLConnection connection = (inside == 0 ? url : resolve(url, location.substring(0, inside))).openConnection();
        connection.setUseCaches(false);
        if (!(connection instanceof JarURLConnection jar)) {
            scanStream(connection.getInputStream(), visitor);
            return;
        }
        String inner = XmlReader.unescape(location.substring(inside)).replace(INSIDE, "/");
        inner = inner.endsWith("/") ? inner.substring(0, inner.length() - 1) : inner;
        try (ZipFile zip = jar.getJarFile()) {
            ZipEntry entry = inner.isEmpty() ? null : zip.getEntry(inner);
            if (entry != null && !entry.isDirectory()) {
                scanStream(zip.getInputStream(entry), visitor);
            } else {
                scanZip(zip, inner.isEmpty() ? "" : inner + "/", visitor);
            }
        }
    }

    private static void scanZip(ZipFile zip, String folder, Visitor visitor) throws IOException {
        boolean folderExists = folder.isEmpty();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (entry.getName().startsWith(folder)) {
                folderExists = true;
                String name = entry.getName().substring(folder.length());
                if (visitor.wants(name)) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        visitor.visit(name, in.readAllBytes());
                    }
                }
            }
        }
        if (!folderExists) {
            throw new FileNotFoundException(folder);
        }
    }

    private static void scanStream(InputStream in, Visitor visitor) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(in)) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null) {
                throw new IOException("it is neither a folder nor a jar; list the classes and exclude unlisted ones");
            }
            for (; entry != null; entry = zip.getNextEntry()) {
                if (visitor.wants(entry.getName())) {
                    visitor.visit(entry.getName(), zip.readAllBytes());
                }
            }
        }
    }

    private PersistenceException unreadable(Exception cause) {
        return new PersistenceException("Cannot read " + this + ": " + cause, cause);
    }

    /** The location of an entry, for messages. */
    String describe(String name) {
        String location = toString();
        return location + (location.endsWith("/") ? "" : INSIDE) + name;
    }

    @Override
    public String toString() {
        return XmlReader.describe(url);
    }
}
