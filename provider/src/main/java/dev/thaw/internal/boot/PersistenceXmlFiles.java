package dev.thaw.internal.boot;

import dev.thaw.internal.source.XmlElement;
import dev.thaw.internal.source.XmlReader;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Searches the persistence.xml files of a class loader, in its order. The first unit of a name is the one. */
final class PersistenceXmlFiles {
    static final String RESOURCE = "META-INF/persistence.xml";

    private final ClassLoader loader;
    private final Map<String, String> unitsSeen = new LinkedHashMap<>();
    private final List<String> filesSeen = new ArrayList<>();

    record Found(URL file, XmlElement unit) {}

    PersistenceXmlFiles(ClassLoader loader) {
        this.loader = loader;
    }

    /** A broken file ends the search: it may be the one that was meant to hide a later unit of the same name. */
    @Nullable
    Found find(@Nullable String name) {
        for (URL file : files()) {
            XmlElement root = XmlReader.read(file);
            filesSeen.add(XmlReader.describe(file));
            if (!root.name().equals("persistence")) {
                throw root.fault("the file must start with <persistence>, not <" + root.name() + ">");
            }
            for (XmlElement unit : root.children()) {
                if (!unit.name().equals("persistence-unit")) {
                    throw unit.fault("<" + unit.name() + "> must be inside a <persistence-unit>");
                }
            }
            for (XmlElement unit : root.children()) {
                String unitName = unit.requiredAttribute("name");
                if (unitName.equals(name) || (name == null && root.children().size() == 1)) {
                    return new Found(file, unit);
                }
                unitsSeen.putIfAbsent(unitName, unit.location());
            }
        }
        return null;
    }

    private List<URL> files() {
        try {
            return Collections.list(loader.getResources(RESOURCE));
        } catch (IOException e) {
            throw new PersistenceException("Cannot search the class path for " + RESOURCE + ": " + e, e);
        }
    }

    /** Explains a search that found nothing. */
    String whyNotFound(@Nullable String name) {
        String start = "There is no persistence unit named '" + name + "'";
        if (filesSeen.isEmpty()) {
            return start + ": no " + RESOURCE
                    + " is on the class path. In a Maven or Gradle project it belongs in src/main/resources";
        }
        return start + " in " + String.join(" or ", filesSeen) + ". The units are " + unitsSeen.keySet() + "."
                + Suggestions.didYouMean(String.valueOf(name), unitsSeen.keySet());
    }
}
