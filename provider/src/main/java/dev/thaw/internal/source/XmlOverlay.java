package dev.thaw.internal.source;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays all mapping files of a unit over its annotations, and reports every fault in them at once. */
final class XmlOverlay {
    private final UnitMetadata unit;
    private final List<String> problems = new ArrayList<>();
    private final Map<Class<?>, XmlClass> described = new LinkedHashMap<>();
    private final Map<Class<?>, @Nullable AccessType> stated = new HashMap<>();
    private final Map<String, String> unitDefaults = new HashMap<>();
    private final Set<MappingFile> faulty = new HashSet<>();

    private XmlOverlay(UnitMetadata unit) {
        this.unit = unit;
    }

    static void apply(UnitMetadata unit, List<XmlElement> roots, ClassLoader loader) {
        List<MappingFile> files = new ArrayList<>();
        for (XmlElement root : roots) {
            files.add(new MappingFile(root, loader));
        }
        new XmlOverlay(unit).apply(files);
    }

    private void apply(List<MappingFile> files) {
        // Which annotations count must be known before the first of them is read.
        files.forEach(file -> attempt(file, () -> readCompleteness(file)));
        files.forEach(file -> attempt(file, () -> readUnitDefaults(file)));
        unit.setDefaults(new Metadata.Defaults(
                unitDefaults.getOrDefault("catalog", ""),
                unitDefaults.getOrDefault("schema", ""),
                unitDefaults.containsKey("delimited-identifiers"),
                unitDefaults.containsKey("cascade-persist")));
        for (MappingFile file : files) {
            describe(file, "mapped-superclass", MappedSuperclass.class);
            describe(file, "entity", Entity.class);
            describe(file, "embeddable", Embeddable.class);
        }
        applyAccessAndClasses();
        for (MappingFile file : files) {
            attempt(file, () -> unit.globals().addAll(file.namedThings(file.root)));
            file.root.children("converter").forEach(converter -> attempt(file, () -> applyConverter(file, converter)));
            // Reading stops at a fault, and what follows it is unread without being wrong.
            if (!faulty.contains(file)) {
                file.root.reportUnread(problems);
            }
        }
        if (!problems.isEmpty()) {
            throw new PersistenceException(
                    "The mapping files are not valid:\n  " + String.join("\n  ", new LinkedHashSet<>(problems)));
        }
    }

    private void attempt(MappingFile file, Runnable step) {
        try {
            step.run();
        } catch (PersistenceException e) {
            faulty.add(file);
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    private void readCompleteness(MappingFile file) {
        XmlElement metadata = file.root.child("persistence-unit-metadata");
        if (metadata != null && metadata.child("xml-mapping-metadata-complete") != null) {
            unit.ignoreAllAnnotations();
        }
    }

    private void readUnitDefaults(MappingFile file) {
        XmlElement metadata = file.root.child("persistence-unit-metadata");
        XmlElement defaults = metadata == null ? null : metadata.child("persistence-unit-defaults");
        if (defaults == null) {
            return;
        }
        for (String name : List.of("catalog", "schema", "access", "delimited-identifiers", "cascade-persist")) {
            XmlElement element = defaults.child(name);
            if (element == null) {
                continue;
            }
            String value = switch (name) {
                case "catalog", "schema" -> element.text();
                case "access" ->
                    element.toConstant(element.text(), AccessType.values()).name();
                default -> "";
            };
            String other = unitDefaults.putIfAbsent(name, value);
            if (other != null && !other.equals(value)) {
                throw element.fault(
                        "the default " + name + " is " + value + " here, but " + other + " in another mapping file");
            }
        }
        XmlElement listeners = defaults.child("entity-listeners");
        if (listeners != null) {
            unit.defaultListeners().addAll(Members.listeners(file, listeners, !unit.isComplete()));
        }
    }

    private void describe(MappingFile file, String elementName, Class<? extends Annotation> kind) {
        for (XmlElement element : file.root.children(elementName)) {
            attempt(file, () -> {
                XmlClass description = new XmlClass(unit, file, element, kind);
                XmlClass other = described.putIfAbsent(description.type, description);
                if (other != null) {
                    throw element.fault(
                            description.type.getName() + " is already mapped in " + other.element.location());
                }
                unit.add(description.type, file.catalog, file.schema);
            });
        }
    }

    private void applyAccessAndClasses() {
        String defaultName = unitDefaults.get("access");
        AccessType unitAccess = defaultName == null ? null : AccessType.valueOf(defaultName);
        for (XmlClass description : described.values()) {
            attempt(description.file, () -> stated.put(description.type, description.statedAccess()));
        }
        // Settled for all classes before any is changed, since a class may take its access type from a relative.
        Map<Class<?>, @Nullable AccessType> settled = new HashMap<>();
        for (Class<?> type : unit.classes()) {
            AccessType access = statedAccess(type);
            if (access == null && (described.containsKey(type) || unitAccess != null)) {
                AccessType ofRelatives = accessOfRelatives(type);
                access = ofRelatives == null ? unitAccess : ofRelatives;
                if (access != null && !described.containsKey(type)) {
                    settled.put(type, access);
                }
            }
            if (described.containsKey(type)) {
                settled.put(type, access);
            }
        }
        for (Class<?> type : unit.classes()) {
            XmlClass description = described.get(type);
            AccessType access = settled.get(type);
            if (description != null) {
                attempt(
                        description.file,
                        () -> description.apply(access == null ? description.likelyAccess() : access));
            } else if (access != null && !unit.has(type, Converter.class)) {
                unit.annotations(type).add(XmlAnnotation.of(Access.class, Map.of("value", access)));
            }
        }
    }

    private @Nullable AccessType statedAccess(Class<?> type) {
        return described.containsKey(type) ? stated.get(type) : unit.annotatedAccess(type);
    }

    /** What the nearest superclass states, or else a subclass. */
    private @Nullable AccessType accessOfRelatives(Class<?> type) {
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            AccessType access = statedAccess(above);
            if (access != null) {
                return access;
            }
        }
        for (Class<?> below : unit.classes()) {
            AccessType access = type.isAssignableFrom(below) ? statedAccess(below) : null;
            if (access != null) {
                return access;
            }
        }
        return null;
    }

    private void applyConverter(MappingFile file, XmlElement element) {
        Class<?> type = file.classNamed(element.requiredAttribute("class"), element);
        if (!AttributeConverter.class.isAssignableFrom(type)) {
            throw element.fault(type.getName() + " does not implement AttributeConverter");
        }
        Map<String, Object> values = file.values(element, Converter.class);
        Converter annotated = unit.get(type, Converter.class);
        if (annotated != null) {
            values.putIfAbsent("autoApply", annotated.autoApply());
            unit.annotations(type).remove(annotated);
        }
        unit.annotations(type).add(XmlAnnotation.of(Converter.class, values));
        unit.add(type, "", "");
    }
}
