package dev.thaw.internal.boot;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code <persistence-unit>} of any version, as Jakarta XML Binding fills it. */
@XmlRootElement(name = "persistence-unit")
final class PersistenceUnitXml {
    @XmlAttribute
    String name = "";

    @XmlAttribute(name = "transaction-type")
    @Nullable
    String transactionType;

    @XmlElement(name = "jta-data-source")
    @Nullable
    String jtaDataSource;

    @XmlElement(name = "non-jta-data-source")
    @Nullable
    String nonJtaDataSource;

    @XmlElement(name = "mapping-file")
    List<String> mappingFiles = new ArrayList<>();

    @XmlElement(name = "jar-file")
    List<String> jarFiles = new ArrayList<>();

    @XmlElement(name = "class")
    List<String> classes = new ArrayList<>();

    /** Empty means true. */
    @XmlElement(name = "exclude-unlisted-classes")
    String excludeUnlistedClasses = "false";

    @XmlElement(name = "shared-cache-mode")
    @Nullable
    String sharedCacheMode;

    @XmlElement(name = "validation-mode")
    @Nullable
    String validationMode;

    @XmlElement
    List<PropertyList> properties = new ArrayList<>();

    static final class PropertyList {
        @XmlElement
        List<Property> property = new ArrayList<>();
    }

    static final class Property {
        @XmlAttribute
        String name = "";

        @XmlAttribute
        @Nullable
        String value;

        /** Hibernate takes the element's text where the attribute is missing. */
        @XmlValue
        String text = "";
    }
}
