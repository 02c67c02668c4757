package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Identifier;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.AccessType;
import jakarta.persistence.InheritanceType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An entity while it is being bound. */
final class EntityDraft {
    final Class<?> type;
    final String name;
    final @Nullable EntityDraft parent;
    final EntityDraft root;

    /** The class and its mapped superclasses below the parent, topmost first. */
    final List<Class<?>> classes;

    /** The default access type of the hierarchy, if it has one. */
    final @Nullable AccessType access;

    final InheritanceType strategy;

    /** The primary table. Under single-table inheritance it is the root's. */
    final TableDraft table;

    /** The secondary tables that this very entity declares, by the name it gives them. */
    final Map<String, TableDraft> secondaryTables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The tables that this entity adds to those of its parent, beside the primary one. */
    final List<EntityTable> optionalTables = new ArrayList<>();

    /** Every attribute, starting with the parent's. */
    final List<Slot> slots = new ArrayList<>();

    final List<EntityDraft> children = new ArrayList<>();

    /** Id columns that the mapping calls read-only, because another attribute maps them too. The id writes them all the same. */
    final List<Name> borrowedIdColumns = new ArrayList<>();

    Slot.State keyState = Slot.State.WAITING;

    /** Set on the root alone. */
    @Nullable
    Identifier id;

    /** The columns of the primary table that hold the id. */
    @Nullable
    List<Column> key;

    EntityDraft(
            Class<?> type,
            String name,
            @Nullable EntityDraft parent,
            List<Class<?>> classes,
            @Nullable AccessType access,
            InheritanceType strategy,
            TableDraft table) {
        this.type = type;
        this.name = name;
        this.parent = parent;
        this.root = parent == null ? this : parent.root;
        this.classes = classes;
        this.access = access;
        this.strategy = strategy;
        this.table = table;
    }

    boolean isAbstract() {
        return Modifier.isAbstract(type.getModifiers());
    }

    boolean sharesTable() {
        return parent != null && strategy == InheritanceType.SINGLE_TABLE;
    }

    /** Whether its instances are spread over several tables, of which none has them all. */
    boolean isUnion() {
        return strategy == InheritanceType.TABLE_PER_CLASS && !children.isEmpty();
    }

    boolean hasTable() {
        return !isUnion() || !isAbstract();
    }

    List<Slot> ownSlots() {
        return slots.subList(parent == null ? 0 : parent.slots.size(), slots.size());
    }

    /** This entity and all below it, parents first. */
    List<EntityDraft> family() {
        List<EntityDraft> family = new ArrayList<>(List.of(this));
        for (int i = 0; i < family.size(); i++) {
            family.addAll(family.get(i).children);
        }
        return family;
    }

    TableDraft tableNamed(String declared) {
        String name = Naming.parse(declared).text();
        for (EntityDraft entity = this; entity != null; entity = entity.parent) {
            TableDraft secondary = entity.secondaryTables.get(name);
            if (secondary != null) {
                return secondary;
            }
            if (entity.table.isCalled(name)) {
                return strategy == InheritanceType.TABLE_PER_CLASS ? table : entity.table;
            }
        }
        throw new Fault("its column names the table '" + declared + "', which is not a table of " + this.name
                + ". Declare it with @SecondaryTable." + Suggestions.didYouMean(name, secondaryTables.keySet()));
    }

    /** The slots along a dotted path. */
    List<Slot> path(String path, String origin) {
        List<Slot> steps = new ArrayList<>();
        List<Slot> candidates = slots;
        for (String step : Sql.split(path, '.')) {
            Slot slot = Slot.named(step, candidates);
            if (slot == null) {
                throw new Fault(origin + " names '" + path + "', which is no attribute of " + type.getName()
                        + ". Name an attribute, not a column." + Suggestions.didYouMean(step, Slot.names(candidates)));
            }
            steps.add(slot);
            candidates = slot.children;
        }
        return steps;
    }
}
