package dev.thaw.internal.state;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.IdMembers;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.bytecode.ProxyClass;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.CascadeType;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One entity class at run time: its row layout, and the ways between an instance and its row. */
public final class EntityModel {
    private final RuntimeModel runtime;
    private final EntityMapping mapping;
    private final EntityModel root;
    private final int group;
    private final List<Property> properties = new ArrayList<>();
    private final Layout layout;
    private final Identity identity;
    private final @Nullable BasicProperty version;
    private final List<ReferenceProperty> idSources = new ArrayList<>();
    private final boolean isAbstract;
    private final List<BasicProperty> generatedValues = new ArrayList<>(0);
    private final boolean polymorphic;
    private final Set<CascadeType> cascades = EnumSet.noneOf(CascadeType.class);
    private final boolean removesOrphans;
    private final List<Association> associations;
    private final StateAccess access;
    private final Callbacks callbacks;
    private @Nullable UnsavedValues unsaved;
    private @Nullable ProxyClass proxyClass;
    private volatile boolean proxyClassKnown;

    EntityModel(RuntimeModel runtime, EntityMapping mapping, @Nullable EntityModel parent, int group) {
        this.runtime = runtime;
        this.mapping = mapping;
        this.root = parent == null ? this : parent.root;
        this.group = group;
        this.isAbstract = mapping.isAbstract();
        this.polymorphic =
                isAbstract || !runtime.mappings().descendants(mapping).isEmpty();
        LayoutBuilder builder = LayoutBuilder.ofEntity(runtime, mapping, parent == null ? null : parent.layout);
        if (parent != null) {
            properties.addAll(parent.properties);
        }
        properties.addAll(builder.addAll(mapping.ownAttributes(), mapping.name(), null));
        this.layout = builder.build();
        List<Property> ids = new ArrayList<>();
        for (Attribute id : mapping.id().attributes()) {
            ids.add(requireNonNull(Property.at(id.name(), properties)));
        }
        // A setter may look at the id.
        properties.sort(Comparator.comparing(property -> !ids.contains(property)));
        this.identity = parent == null ? new Identity(mapping, ids, layout, runtime) : parent.identity;
        Attribute versioned = mapping.version();
        this.version = versioned == null ? null : (BasicProperty) Property.at(versioned.name(), properties);
        for (ReferenceProperty reference : layout.references()) {
            if (reference.mapping().mapsId() != null || identity.references().contains(reference)) {
                idSources.add(reference);
            }
        }
        for (BasicProperty basic : layout.basics()) {
            if (basic.generation() instanceof Generation.Uuid && !identity.includes(basic.slot)) {
                generatedValues.add(basic);
            }
        }
        this.associations = parent == null
                ? Association.allOf(layout, List.of(), 0)
                : Association.allOf(layout, parent.associations, parent.layout.width());
        boolean orphans = false;
        for (Association association : associations) {
            cascades.addAll(association.reference().mapping().cascades());
            orphans |= association.removesOrphans();
        }
        this.removesOrphans = orphans;
        this.access = new StateAccess(mapping.type(), properties);
        this.callbacks = new Callbacks(mapping.callbacks(), runtime);
    }

    public EntityMapping mapping() {
        return mapping;
    }

    public Class<?> type() {
        return mapping.type();
    }

    public EntityModel root() {
        return root;
    }

    /** The number that its hierarchy has in the unit. */
    public int group() {
        return group;
    }

    /** The attributes of the entity itself; those of embeddables are their members. */
    public List<Property> properties() {
        return properties;
    }

    public @Nullable Property property(String name) {
        return Property.at(name, properties);
    }

    /** The property at a path with dots, through embeddables. */
    public @Nullable Property propertyAt(String path) {
        return Property.at(path, properties);
    }

    public Layout layout() {
        return layout;
    }

    public Identity identity() {
        return identity;
    }

    public @Nullable BasicProperty version() {
        return version;
    }

    /** The attributes outside the id that a generator fills. */
    public List<BasicProperty> generatedValues() {
        return generatedValues;
    }

    /** The associations that its id is derived from. */
    public List<ReferenceProperty> idSources() {
        return idSources;
    }

    /** Whether a key alone leaves the concrete class open. */
    public boolean isPolymorphic() {
        return polymorphic;
    }

    /** Whether any of its associations passes the operation on. */
    public boolean cascades(CascadeType operation) {
        return cascades.contains(operation);
    }

    /** Whether a flush may persist or remove other entities for it. */
    public boolean cascadesAtFlush() {
        return removesOrphans || cascades(CascadeType.PERSIST);
    }

    public boolean removesOrphans() {
        return removesOrphans;
    }

    /** Its to-one associations, and those of the elements and keys of its collections, in the order of cascading. */
    public List<Association> associations() {
        return associations;
    }

    public UnsavedValues unsaved() {
        UnsavedValues known = unsaved;
        if (known == null) {
            known = new UnsavedValues(this);
            unsaved = known;
        }
        return known;
    }

    public StateAccess access() {
        return access;
    }

    public Callbacks callbacks() {
        return callbacks;
    }

    public boolean isAbstract() {
        return isAbstract;
    }

    public boolean isImmutable() {
        return mapping.hierarchy().immutable();
    }

    /** Itself, or under table-per-class each concrete class from it down. */
    public List<EntityModel> withOwnTables() {
        if (mapping.hierarchy().strategy() != InheritanceType.TABLE_PER_CLASS) {
            return List.of(this);
        }
        return withSubclasses().stream()
                .filter(model -> !model.mapping.tables().isEmpty())
                .toList();
    }

    /** Whether its delete is a soft one, or the application's own statement. */
    public boolean deleteLeavesRow() {
        return mapping.hierarchy().softDelete() != null
                || mapping.tables().get(0).customDelete() != null;
    }

    /** Whether a row of it may exist and still not be found. */
    public boolean isRestricted() {
        return mapping.hierarchy().restriction() != null || mapping.hierarchy().softDelete() != null;
    }

    /** Null if no proxy can stand for it. */
    public @Nullable ProxyClass proxyClass() {
        if (!proxyClassKnown) {
            proxyClass = allowsProxy() ? ProxyClass.of(type(), idMembers()) : null;
            proxyClassKnown = true;
        }
        return proxyClass;
    }

    /** Whether a proxy may stand for an instance whose row exists. */
    public boolean isLazy() {
        ProxyClass proxy = proxyClass();
        return proxy != null && proxy.hidesState();
    }

    private boolean allowsProxy() {
        for (ReferenceProperty part : identity.references()) {
            if (!part.holdsTargetId()
                    || part.target().isPolymorphic()
                    || !part.target().isLazy()) {
                return false;
            }
        }
        return true;
    }

    private IdMembers idMembers() {
        return IdMembers.of(
                identity.properties().stream().map(Property::accessor).toList());
    }

    /** The slot that holds a column of one of its tables, or -1. A slot that is written wins over one only read. */
    public int slotOf(TableName table, Name name) {
        int found = -1;
        for (EntityTable own : mapping.tables()) {
            for (int i = 0; own.name().equals(table) && i < own.key().size(); i++) {
                if (own.key().get(i).name().matches(name)) {
                    return identity.slots()[i];
                }
            }
        }
        for (int slot = layout.width() - 1; slot >= 0; slot--) {
            Column column = layout.column(slot);
            if (column != null
                    && column.name().matches(name)
                    && isIn(column, table)
                    && (found < 0 || column.insertable())) {
                found = slot;
            }
        }
        return found;
    }

    /** Whether a table holds this column for instances of this very class. */
    public boolean isIn(Column column, TableName table) {
        return mapping.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS
                || column.table().equals(table);
    }

    /** The slots of the columns that a foreign key points at. */
    public int[] slotsOf(List<Column> columns) {
        int[] slots = new int[columns.size()];
        for (int i = 0; i < slots.length; i++) {
            Column column = columns.get(i);
            slots[i] = slotOf(column.table(), column.name());
            if (slots[i] < 0) {
                throw new PersistenceException(
                        "A foreign key points at " + column + ", which no attribute of " + this + " maps");
            }
        }
        return slots;
    }

    /** The key that an instance has now in some columns other than its id. It loads a proxy. */
    public @Nullable Object keyIn(Object instance, List<Column> columns) {
        Object plain = Proxies.unproxy(instance);
        int[] slots = slotsOf(columns);
        Object[] row = layout.newRow();
        for (int slot : slots) {
            Property property = layout.propertyAt(slot);
            property.extract(property.get(plain), row);
        }
        return Keys.of(row, slots);
    }

    /** The key by which {@code foreignKey}, which points at this entity, finds the given row. */
    public @Nullable Object keyFor(ForeignKey foreignKey, @Nullable Object[] row) {
        return Keys.of(row, foreignKey.referencesId() ? identity.slots() : slotsOf(foreignKey.referenced()));
    }

    public RuntimeModel runtime() {
        return runtime;
    }

    /** Such as {@code Order#12}. */
    public String describe(@Nullable Object key) {
        return key == null ? "a new " + mapping.name() : mapping.name() + "#" + key;
    }

    @Override
    public String toString() {
        return mapping.name();
    }

    /** This class, and then all entities below it. */
    public List<EntityModel> withSubclasses() {
        List<EntityModel> family = new ArrayList<>(List.of(this));
        runtime.mappings().descendants(mapping).forEach(below -> family.add(runtime.entity(below)));
        return family;
    }
}
