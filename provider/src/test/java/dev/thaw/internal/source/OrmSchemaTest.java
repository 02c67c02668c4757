package dev.thaw.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Entity;
import jakarta.persistence.PersistenceException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Writes mapping files that use everything the official schemas allow, and checks that all of it is read. */
class OrmSchemaTest {
    private static final String XSD = "http://www.w3.org/2001/XMLSchema";
    private static final List<String> CLASS_KINDS = List.of("entity", "mapped-superclass", "embeddable", "converter");
    private static final Set<String> CLASS_VALUES =
            Set.of("class", "converter", "entity-class", "result-class", "target-class", "target-entity");

    private final Map<String, Element> types = new HashMap<>();
    private String classKind;
    private String attributeKind;

    /** Stands for every class that a file can name. */
    abstract static class Subject implements AttributeConverter<String, String> {
        String x;

        void x() {}

        void x(Object entity) {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"2_2", "3_0", "3_1", "3_2"})
    void everyElementAndAttributeIsRead(String version) throws Exception {
        readSchema(version);
        Set<String> refused = new TreeSet<>();
        for (String kind : CLASS_KINDS) {
            for (Element attribute : below(types.get("attributes"), "element")) {
                classKind = kind;
                attributeKind = attribute.getAttribute("name");
                byte[] file =
                        write("entity-mappings", types.get("entity-mappings")).getBytes(StandardCharsets.UTF_8);
                try {
                    Metadata read = Metadata.of(
                            List.of(),
                            List.of(),
                            List.of(XmlReader.read(file, "orm.xml")),
                            getClass().getClassLoader());
                    assertThat(read.classes()).containsExactly(Subject.class);
                } catch (PersistenceException e) {
                    e.getMessage()
                            .lines()
                            .skip(1)
                            .forEach(line -> refused.add(line.replaceAll(".*line 1: |\\..*", "")));
                }
            }
        }

        // The first has no counterpart in the annotation. The second is refused only beside <foreign-key>, its synonym.
        List<String> expected = List.of(
                "<check-constraint> is not supported in <table-generator>",
                "<primary-key-foreign-key> is not supported in <secondary-table>");
        assertThat(refused).isEqualTo(Set.copyOf(version.equals("3_2") ? expected : List.of()));
    }

    private void readSchema(String version) throws Exception {
        try (InputStream in = Entity.class.getResourceAsStream("orm_" + version + ".xsd")) {
            Element schema = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(in)
                    .getDocumentElement();
            for (Node node = schema.getFirstChild(); node != null; node = node.getNextSibling()) {
                if (node instanceof Element type) {
                    types.put(type.getAttribute("name"), type);
                }
            }
        }
    }

    private String write(String name, Element type) {
        StringBuilder xml = new StringBuilder("<" + name);
        for (Element attribute : below(type, "attribute")) {
            xml.append(" %s='%s'".formatted(attribute.getAttribute("name"), value(attribute)));
        }
        xml.append('>');
        for (Element child : below(type, "element")) {
            String childName = child.getAttribute("name");
            Element childType = types.get(child.getAttribute("type").replace("orm:", ""));
            boolean otherKind = name.equals("attributes")
                    ? !childName.equals(attributeKind)
                    : CLASS_KINDS.contains(childName) && !childName.equals(classKind);
            if (!otherKind) {
                xml.append(
                        childType != null && childType.getLocalName().equals("complexType")
                                ? write(childName, childType)
                                : "<%s>%s</%1$s>".formatted(childName, value(child)));
            }
        }
        return xml + "</" + name + ">";
    }

    private String value(Element declaration) {
        String type = declaration.getAttribute("type");
        while (type.startsWith("orm:")) {
            Element simple = types.get(type.substring("orm:".length()));
            List<Element> constants = below(simple, "enumeration");
            if (!constants.isEmpty()) {
                return constants.get(constants.size() - 1).getAttribute("value");
            }
            type = below(simple, "restriction").get(0).getAttribute("base");
        }
        return switch (type) {
            case "xsd:boolean", "xsd:int" -> "1";
            default -> CLASS_VALUES.contains(declaration.getAttribute("name")) ? Subject.class.getName() : "x";
        };
    }

    private static List<Element> below(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS(XSD, name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }
}
