package dev.thaw.internal.source;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a descriptor into elements. It never resolves a DTD, an entity or a schema. */
public final class XmlReader extends DefaultHandler {
    private static final int MAX_DEPTH = 50;

    private final String file;
    private final XmlText text;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable XmlElement root;
    private @Nullable Locator locator;

    private XmlReader(String file, XmlText text) {
        this.file = file;
        this.text = text;
    }

    public static XmlElement read(URL url) {
        try (InputStream in = open(url)) {
            return read(in.readAllBytes(), describe(url));
        } catch (IOException e) {
            throw new PersistenceException("Cannot read " + describe(url) + ": " + e, e);
        }
    }

    public static XmlElement read(byte[] bytes, String file) {
        XmlReader reader = new XmlReader(file, XmlText.decode(bytes, file));
        try {
            SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
            parsers.setNamespaceAware(true);
            parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            parsers.newSAXParser().parse(new InputSource(new StringReader(reader.text.content())), reader);
        } catch (SAXParseException e) {
            String cause = String.valueOf(e.getMessage()).contains("disallow-doctype-decl")
                    ? "a DOCTYPE that declares or refers to anything is not allowed; remove it"
                    : e.getMessage();
            throw new PersistenceException(file + ", line " + Math.max(1, e.getLineNumber()) + ": " + cause, e);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new PersistenceException("Cannot read " + file + ": " + e, e);
        }
        return requireNonNull(reader.root);
    }

    /** Opens a resource without leaving its jar open in the JDK's cache. */
    public static InputStream open(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    /** The location as a person would write it. */
    public static String describe(URL url) {
        String location = unescape(url.toString());
        return location.startsWith("file:") ? location.substring("file:".length()) : location;
    }

    /** Undoes the percent-escapes of a URL. Some class loaders make none, and then a percent sign is itself. */
    public static String unescape(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String namespace, String name, String qualifiedName, Attributes attributes) {
        XmlElement element = new XmlElement(namespace, name, file, locator == null ? 1 : locator.getLineNumber());
        for (int i = 0; i < attributes.getLength(); i++) {
            // Those in a namespace, such as xsi:schemaLocation, say nothing about the unit.
            if (attributes.getURI(i).isEmpty()) {
                element.setAttribute(attributes.getLocalName(i), intact(attributes.getValue(i), element));
            }
        }
        if (open.size() == MAX_DEPTH) {
            throw element.fault("elements are nested more than " + MAX_DEPTH + " deep");
        }
        if (root == null) {
            root = element;
        } else if (!name.equals("description")) {
            open.element().add(element);
        }
        open.push(element);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        open.element().append(characters, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        XmlElement element = open.pop();
        if (text.damaged() && !name.equals("description")) {
            intact(element.peekText(), element);
        }
    }

    /** Bytes in another encoding are harmless in a comment, but a value must not be guessed at. */
    private String intact(String value, XmlElement element) {
        if (text.damaged() && value.indexOf('\uFFFD') >= 0) {
            throw element.fault("<" + element.name() + "> holds bytes that are not " + text.charset()
                    + ". Save the file as UTF-8, or name its encoding in the XML declaration");
        }
        return value;
    }
}
