package dev.thaw.internal.boot;

import dev.thaw.internal.source.XmlElement;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.UnmarshallerHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Checks one {@code <persistence-unit>} and binds it. The elements reach the unmarshaller without their namespace, so
 * that one set of classes serves every version.
 */
final class UnitBinding {
    private static final List<String> LISTS = List.of("mapping-file", "jar-file", "class", "qualifier");
    private static final List<String> TEXTS = List.of("provider", "scope", "jta-data-source", "non-jta-data-source");

    private static @Nullable JAXBContext context;

    private UnitBinding() {}

    static synchronized JAXBContext context() throws JAXBException {
        if (context == null) {
            // The context outlives the application that asked first, so it must not come from that one's class loader.
            Thread thread = Thread.currentThread();
            ClassLoader previous = thread.getContextClassLoader();
            thread.setContextClassLoader(UnitBinding.class.getClassLoader());
            try {
                context = JAXBContext.newInstance(PersistenceUnitXml.class);
            } finally {
                thread.setContextClassLoader(previous);
            }
        }
        return context;
    }

    static PersistenceUnitXml bind(XmlElement unit) {
        // The schema leaves room for elements of other namespaces, which are the container's business.
        unit.children()
                .removeIf(child ->
                        !child.namespace().isEmpty() && !child.namespace().equals(unit.namespace()));
        check(unit);
        try {
            UnmarshallerHandler handler = context().createUnmarshaller().getUnmarshallerHandler();
            handler.startDocument();
            replay(unit, handler);
            handler.endDocument();
            return (PersistenceUnitXml) handler.getResult();
        } catch (JAXBException | SAXException e) {
            throw new PersistenceException(unit.location() + ": Jakarta XML Binding failed: " + e, e);
        }
    }

    /** The unmarshaller would skip what it does not know, and a misspelled element must not pass. */
    private static void check(XmlElement unit) {
        unit.attribute("name");
        String transactionType = unit.attribute("transaction-type");
        if (transactionType != null) {
            unit.toConstant(transactionType, PersistenceUnitTransactionType.values());
        }
        for (String name : TEXTS) {
            unit.childText(name);
        }
        for (String name : LISTS) {
            for (XmlElement item : unit.children(name)) {
                item.text();
            }
        }
        XmlElement exclude = unit.child("exclude-unlisted-classes");
        if (exclude != null && !exclude.text().isEmpty()) {
            exclude.toBoolean(exclude.text());
        }
        checkConstant(unit.child("shared-cache-mode"), SharedCacheMode.values());
        checkConstant(unit.child("validation-mode"), ValidationMode.values());
        for (XmlElement properties : unit.children("properties")) {
            for (XmlElement property : properties.children("property")) {
                String name = property.requiredAttribute("name");
                if (property.attribute("value") == null && property.text().isEmpty()) {
                    throw property.fault("the property " + name + " has no value attribute");
                }
            }
        }
        List<String> problems = new ArrayList<>();
        unit.reportUnread(problems);
        if (!problems.isEmpty()) {
            throw new PersistenceException(String.join("\n", problems));
        }
    }

    private static void checkConstant(@Nullable XmlElement element, Object[] constants) {
        if (element != null && !element.text().isEmpty()) {
            element.toConstant(element.text(), constants);
        }
    }

    private static void replay(XmlElement element, ContentHandler handler) throws SAXException {
        AttributesImpl attributes = new AttributesImpl();
        for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
            String key = attribute.getKey();
            // A value may be a password, whose spaces count.
            attributes.addAttribute(
                    "", key, key, "CDATA", key.equals("value") ? attribute.getValue() : element.attribute(key));
        }
        handler.startElement("", element.name(), element.name(), attributes);
        char[] text = element.text().toCharArray();
        handler.characters(text, 0, text.length);
        for (XmlElement child : element.children()) {
            replay(child, handler);
        }
        handler.endElement("", element.name(), element.name());
    }
}
