package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAudit;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.source.Metadata;
import jakarta.persistence.Entity;
import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** What every part of the binder works on: the annotations, the drafts made so far, and the faults found. */
final class Unit {
    final Metadata metadata;
    final Settings settings;
    final Naming naming;
    final Faults faults = new Faults();
    final HibernateAudit audit = new HibernateAudit();

    /** Parents come first. */
    final Map<Class<?>, EntityDraft> entities = new LinkedHashMap<>();

    private final Map<String, TableDraft> tables = new LinkedHashMap<>();
    private final Map<AnnotatedElement, Annotated> annotated = new HashMap<>();

    Unit(Metadata metadata, Settings settings, Naming naming) {
        this.metadata = metadata;
        this.settings = settings;
        this.naming = naming;
    }

    /** The annotations of something that is part of the mapping. Hibernate's among them must then be honoured. */
    Annotated annotated(AnnotatedElement element) {
        Annotated found = annotated.get(element);
        if (found == null) {
            found = new Annotated(metadata.annotations(element));
            annotated.put(element, found);
            if (!found.hibernate().isEmpty()) {
                audit.watch(Faults.describe(element), found.hibernate());
            }
        }
        return found;
    }

    /** The target of an association. */
    EntityDraft target(Class<?> type) {
        EntityDraft entity = entities.get(type);
        if (entity != null) {
            return entity;
        }
        throw new Fault(
                metadata.has(type, Entity.class)
                        ? "its target " + type.getName() + " is not in this persistence unit. List the class."
                        : "its target " + type.getName()
                                + " is not an entity. Annotate that class with @Entity, name the"
                                + " target with targetEntity, or use @Embedded or @ElementCollection for plain values.");
    }

    /** The one draft of a table, however many mappings use it. */
    TableDraft table(TableName name) {
        String key = name.name().quoted() ? name.toString() : name.toString().toLowerCase(Locale.ROOT);
        TableDraft table = tables.get(key);
        if (table == null) {
            table = new TableDraft(name);
            tables.put(key, table);
        }
        return table;
    }

    /** The draft of a table that a mapping of {@code owner} names; an absent catalog or schema is empty. */
    TableDraft table(Class<?> owner, String catalog, String schema, Name logical) {
        return table(naming.table(metadata.defaults(owner), catalog, schema, logical));
    }

    Collection<TableDraft> tables() {
        return tables.values();
    }
}
