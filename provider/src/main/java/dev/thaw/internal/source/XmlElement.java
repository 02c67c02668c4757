package dev.thaw.internal.source;

import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An element of a descriptor. It remembers what was asked of it, so that whatever nobody read can be reported, with the
 * nearest name that would have been understood.
 */
public final class XmlElement {
    private final String namespace;
    private final String name;
    private final String file;
    private final int line;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<XmlElement> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final Set<String> askedAttributes = new HashSet<>();
    private final Set<String> askedChildren = new HashSet<>();
    private boolean textRead;

    XmlElement(String namespace, String name, String file, int line) {
        this.namespace = namespace;
        this.name = name;
        this.file = file;
        this.line = line;
    }

    void setAttribute(String key, String value) {
        attributes.put(key, value);
    }

    void add(XmlElement child) {
        children.add(child);
    }

    void append(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    public String namespace() {
        return namespace;
    }

    public String name() {
        return name;
    }

    /** Every attribute as written. This does not count as reading them. */
    public Map<String, String> attributes() {
        return attributes;
    }

    /** Every child. This does not count as reading them. */
    public List<XmlElement> children() {
        return children;
    }

    /** The value without surrounding white space. */
    public @Nullable String attribute(String key) {
        askedAttributes.add(key);
        String value = attributes.get(key);
        return value == null ? null : trim(value);
    }

    public String requiredAttribute(String key) {
        String value = attribute(key);
        if (value == null || value.isEmpty()) {
            throw fault("<" + name + "> needs the attribute " + key);
        }
        return value;
    }

    public List<XmlElement> children(String childName) {
        askedChildren.add(childName);
        List<XmlElement> found = new ArrayList<>();
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                found.add(child);
            }
        }
        return found;
    }

    public @Nullable XmlElement child(String childName) {
        List<XmlElement> found = children(childName);
        if (found.size() > 1) {
            throw found.get(1).fault("<" + name + "> may have only one <" + childName + ">");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    public @Nullable String childText(String childName) {
        XmlElement child = child(childName);
        return child == null ? null : child.text();
    }

    /** The text without surrounding white space. */
    public String text() {
        textRead = true;
        return peekText();
    }

    String peekText() {
        return trim(text.toString());
    }

    /** Also strips the no-break spaces that come with text copied from a web page. */
    private static String trim(String value) {
        int start = 0;
        int end = value.length();
        while (start < end && isSpace(value.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(value.charAt(end - 1))) {
            end--;
        }
        return value.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** Reads a value of this element as a boolean of XML Schema, in any case. */
    public boolean toBoolean(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw fault("'" + value + "' in <" + name + "> must be true or false");
        };
    }

    /** Reads a value of this element as one of the constants, in any case. */
    public <E> E toConstant(String value, E[] constants) {
        for (E constant : constants) {
            if (String.valueOf(constant).equalsIgnoreCase(value)) {
                return constant;
            }
        }
        throw fault("'" + value + "' in <" + name + "> must be one of " + Arrays.toString(constants));
    }

    /** Adds a line for each attribute, element and text at or below this element that nobody asked for. */
    public void reportUnread(List<String> problems) {
        for (String key : attributes.keySet()) {
            if (!askedAttributes.contains(key)) {
                problems.add(at("<" + name + "> has no attribute " + key + hint(key, askedAttributes)));
            }
        }
        if (!textRead && !peekText().isEmpty()) {
            problems.add(at("<" + name + "> takes no text"));
        }
        for (XmlElement child : children) {
            if (askedChildren.contains(child.name)) {
                child.reportUnread(problems);
            } else {
                problems.add(child.at(
                        "<" + child.name + "> is not supported in <" + name + ">" + hint(child.name, askedChildren)));
            }
        }
    }

    /** Ends a sentence, and suggests the nearest of the candidates if one is near. */
    public static String hint(String word, Collection<String> candidates) {
        return "." + Suggestions.didYouMean(word, candidates);
    }

    public String location() {
        return file + ", line " + line;
    }

    private String at(String problem) {
        return location() + ": " + problem;
    }

    public PersistenceException fault(String problem) {
        return new PersistenceException(at(problem));
    }
}
