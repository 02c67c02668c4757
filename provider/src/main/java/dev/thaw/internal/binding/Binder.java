package dev.thaw.internal.binding;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.container.BeanSource;
import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.source.Metadata;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Binds a unit in four steps: entities and their tables, ids, the other attributes, and then the immutable model.
 * A fault abandons only the attribute that has it, so the rest are still checked.
 */
public final class Binder {
    private Binder() {}

    /**
     * Builds the mapping of a unit.
     *
     * @param isKeyword whether the database reserves a word
     * @param unsupportedSettings Hibernate's settings that the unit uses and Thaw lacks, to be listed with such annotations
     * @throws PersistenceException listing every fault
     */
    public static Mappings bind(
            Metadata metadata,
            Settings settings,
            TypeResolver types,
            Predicate<String> isKeyword,
            BeanSource beans,
            GeneratorChoice choice,
            ClassLoader loader,
            List<String> unsupportedSettings) {
        Naming naming = new Naming(settings, metadata.defaults().delimitedIdentifiers(), isKeyword, loader);
        Unit unit = new Unit(metadata, settings, naming);
        PropertyFinder properties = new PropertyFinder(unit);
        Slots slots = new Slots(unit, properties);
        new EntityDrafts(unit, properties, slots).addAll();

        Generators generators = new Generators(unit, choice);
        BasicTypes basicTypes = new BasicTypes(types, new Converters(unit, beans));
        BasicBinder basics = new BasicBinder(unit, basicTypes, generators, new ValidationConstraints(settings, loader));
        AttributeBinder attributes = new AttributeBinder(unit, properties, slots, basics);
        attributes.bindAll();

        List<EntityMapping> entities = new EntityAssembler(unit, new HierarchyBinder(unit, basics)).assemble();
        Declarations declarations = NamedDeclarations.collect(unit);
        List<TableDefinition> tables = tables(unit);

        List<String> unsupported = new ArrayList<>(unit.audit.unsupported(unit.faults.isEmpty()));
        unsupported.addAll(unsupportedSettings);
        unit.faults.throwIfAny(unsupported);
        return new Mappings(entities, tables, generators.used(), declarations);
    }

    private static List<TableDefinition> tables(Unit unit) {
        for (EntityDraft entity : unit.entities.values()) {
            if (entity.parent != null && entity.strategy == InheritanceType.TABLE_PER_CLASS) {
                entity.table.inherit(entity.parent.table);
            }
        }
        List<TableDefinition> tables = new ArrayList<>();
        if (unit.faults.isEmpty()) {
            for (TableDraft table : unit.tables()) {
                if (table.exists) {
                    tables.add(table.finish(unit.naming, unit.faults));
                }
            }
        }
        return tables;
    }
}
