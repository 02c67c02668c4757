package dev.thaw.internal.source;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.PrimaryKeyJoinColumns;
import jakarta.persistence.Temporal;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The annotations that one child of {@code <attributes>} stands for. */
@SuppressWarnings("deprecation") // the schema still has <temporal>
final class XmlAttributes {
    /** The annotation that each kind of element is named after. */
    static final List<Class<? extends Annotation>> KINDS = List.of(
            Id.class,
            EmbeddedId.class,
            Basic.class,
            Version.class,
            ManyToOne.class,
            OneToMany.class,
            OneToOne.class,
            ManyToMany.class,
            ElementCollection.class,
            Embedded.class,
            Transient.class);

    private final MappingFile file;
    private final XmlElement element;
    private final List<Annotation> found = new ArrayList<>();

    private XmlAttributes(MappingFile file, XmlElement element) {
        this.file = file;
        this.element = element;
    }

    static List<Annotation> read(MappingFile file, XmlElement element, Class<? extends Annotation> kind) {
        XmlAttributes attribute = new XmlAttributes(file, element);
        attribute.found.add(file.annotation(element, kind));
        attribute.readDetails();
        return attribute.found;
    }

    private void readDetails() {
        switch (element.name()) {
            case "id" -> {
                value();
                add(GeneratedValue.class);
                found.addAll(file.generators(element));
            }
            case "basic", "version" -> value();
            case "embedded", "embedded-id" -> found.addAll(file.overrides(element));
            case "many-to-one", "one-to-one" -> toOne();
            case "one-to-many", "many-to-many" -> {
                collection();
                join();
            }
            case "element-collection" -> {
                collection();
                value();
                add(CollectionTable.class);
            }
            default -> {}
        }
    }

    private void value() {
        add(Column.class);
        add(Lob.class);
        add(Temporal.class);
        add(Enumerated.class);
        found.addAll(file.overrides(element));
    }

    private void toOne() {
        join();
        file.addJoinColumns(
                element,
                "primary-key-join-column",
                PrimaryKeyJoinColumn.class,
                "primary-key-foreign-key",
                PrimaryKeyJoinColumns.class,
                found);
        String id = element.attribute("id");
        if (id != null && element.toBoolean(id)) {
            found.add(XmlAnnotation.of(Id.class));
        }
        String mapsId = element.attribute("maps-id");
        if (mapsId != null) {
            found.add(XmlAnnotation.of(MapsId.class, Map.of("value", mapsId)));
        }
    }

    private void join() {
        file.addJoinColumns(element, "join-column", JoinColumn.class, "foreign-key", JoinColumns.class, found);
        add(JoinTable.class);
    }

    private void collection() {
        add(OrderBy.class);
        add(OrderColumn.class);
        add(MapKey.class);
        add(MapKeyClass.class);
        add(MapKeyTemporal.class);
        add(MapKeyEnumerated.class);
        add(MapKeyColumn.class);
        file.addJoinColumns(
                element,
                "map-key-join-column",
                MapKeyJoinColumn.class,
                "map-key-foreign-key",
                MapKeyJoinColumns.class,
                found);
        addForKey("map-key-attribute-override", AttributeOverride.class, "name");
        addForKey("map-key-convert", Convert.class, "attributeName");
    }

    /** An annotation tells the key of a map from its value by a prefix, where XML has elements of their own. */
    private void addForKey(String childName, Class<? extends Annotation> type, String pathMember) {
        for (XmlElement child : element.children(childName)) {
            Map<String, Object> values = file.values(child, type);
            String path = (String) values.getOrDefault(pathMember, "");
            if (!path.equals("key") && !path.startsWith("key.")) {
                values.put(pathMember, path.isEmpty() ? "key" : "key." + path);
            }
            found.add(XmlAnnotation.of(type, values));
        }
    }

    private void add(Class<? extends Annotation> type) {
        file.addOne(element, MappingFile.hyphenated(type.getSimpleName()), type, found);
    }
}
