package dev.thaw.internal.boot;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.source.ClassNames;
import dev.thaw.internal.source.Metadata;
import dev.thaw.internal.source.XmlElement;
import dev.thaw.internal.source.XmlReader;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gathers the classes and mapping files of a unit from everywhere its description points. */
final class UnitContents {
    private static final String ORM_XML = "META-INF/orm.xml";
    private static final String PACKAGE_INFO = ".package-info";

    private final UnitDescription unit;
    private final Set<Class<?>> classes;
    private final Set<Package> packages = new LinkedHashSet<>();
    private final List<byte[]> filesRead = new ArrayList<>();
    private final List<XmlElement> mappingFiles = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private UnitContents(UnitDescription unit) {
        this.unit = unit;
        this.classes = new LinkedHashSet<>(unit.classes());
    }

    /** Adds what only Hibernate could read to {@code unsupported}. */
    static Metadata read(UnitDescription unit, Settings settings, List<String> unsupported) {
        UnitContents contents = new UnitContents(unit);
        for (String name : unit.classNames()) {
            contents.addClass(name);
        }
        contents.scan(settings.get(Settings.SCAN, "class,hbm").toLowerCase(Locale.ROOT), unsupported);
        contents.readMappingFiles();
        if (!contents.problems.isEmpty()) {
            throw new PersistenceException("The persistence unit '" + unit.name() + "' is incomplete:\n  "
                    + String.join("\n  ", contents.problems));
        }
        return Metadata.of(
                new ArrayList<>(contents.classes),
                new ArrayList<>(contents.packages),
                contents.mappingFiles,
                unit.loader());
    }

    private void addClass(String name) {
        if (name.isEmpty()) {
            return;
        }
        Class<?> type = ClassNames.find(name, unit.loader());
        if (type == null) {
            type = ClassNames.find(name + PACKAGE_INFO, unit.loader());
        }
        if (type == null) {
            problems.add("the class " + name + " is not on the class path");
        } else if (type.getName().endsWith(PACKAGE_INFO)) {
            packages.add(type.getPackage());
        } else {
            classes.add(type);
        }
    }

    private void scan(String kinds, List<String> unsupported) {
        Archive root = unit.scanRoot() ? unit.root() : null;
        if (root == null && unit.jars().isEmpty()) {
            return;
        }
        ClassScanner scanner = new ClassScanner();
        if (root != null) {
            root.scan(scanner);
        }
        for (Archive jar : unit.jars()) {
            jar.scan(scanner);
        }
        if (kinds.contains("class")) {
            for (String name : scanner.classNames) {
                addClass(name);
            }
        }
        if (kinds.contains("hbm")) {
            for (String file : scanner.hbmFiles) {
                unsupported.add("the mapping file " + file);
            }
        }
    }

    private void readMappingFiles() {
        List<Archive> archives = new ArrayList<>(unit.jars());
        if (unit.root() != null) {
            archives.add(0, unit.root());
        }
        for (Archive archive : archives) {
            addMappingFile(archive, ORM_XML);
        }
        for (String written : unit.mappingFiles()) {
            String name = written.replace('\\', '/');
            name = name.startsWith("/") ? name.substring(1) : name;
            boolean found = name.isEmpty();
            for (Archive archive : archives) {
                found = found || addMappingFile(archive, name);
            }
            URL resource = found ? null : unit.loader().getResource(name);
            if (resource != null) {
                try (InputStream in = XmlReader.open(resource)) {
                    addMappingFile(in.readAllBytes(), XmlReader.describe(resource));
                } catch (IOException e) {
                    problems.add("the mapping file " + written + " cannot be read: " + e);
                }
            } else if (!found) {
                problems.add("the mapping file " + written + " is not on the class path");
            }
        }
    }

    private boolean addMappingFile(Archive archive, String name) {
        byte[] content = archive.read(name, unit.loader());
        if (content != null) {
            addMappingFile(content, archive.describe(name));
        }
        return content != null;
    }

    /** One file may be reached by several ways, such as by default and by name. */
    private void addMappingFile(byte[] content, String location) {
        for (byte[] known : filesRead) {
            if (Arrays.equals(known, content)) {
                return;
            }
        }
        filesRead.add(content);
        mappingFiles.add(XmlReader.read(content, location));
    }
}
