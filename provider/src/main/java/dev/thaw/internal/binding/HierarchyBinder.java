package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Identifier;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds what the entities under one root share: version, discriminator and Hibernate's rules for their rows. */
final class HierarchyBinder {
    private static final int DISCRIMINATOR_LENGTH = 31;

    private final Unit unit;
    private final BasicBinder basics;

    HierarchyBinder(Unit unit, BasicBinder basics) {
        this.unit = unit;
        this.basics = basics;
    }

    Hierarchy bind(EntityDraft root, Identifier id) {
        HibernateAnnotations hibernate = unit.annotated(root.type).hibernate();
        HibernateAnnotation softDelete = softDeletion(unit, root);
        String restriction = restriction(root);
        return new Hierarchy(
                root.children.isEmpty() ? InheritanceType.SINGLE_TABLE : root.strategy,
                id,
                version(root),
                discriminator(root),
                restriction.isEmpty() ? null : Fragments.of(restriction),
                softDelete == null ? null : basics.softDelete(softDelete, root.table),
                hibernate.has("Immutable"),
                naturalId(root),
                hibernate.batchSize(),
                cacheRegion(root));
    }

    private String cacheRegion(EntityDraft root) {
        return root.classes.stream()
                .map(type -> unit.annotated(type).hibernate().text("Cache", "region"))
                .reduce("", (farther, nearer) -> nearer.isEmpty() ? farther : nearer);
    }

    /** The {@code SoftDelete} of an entity, which may stand on a mapped superclass or on the package. */
    static @Nullable HibernateAnnotation softDeletion(Unit unit, EntityDraft root) {
        HibernateAnnotation nearest =
                unit.annotated(root.type.getPackage()).hibernate().get("SoftDelete");
        for (Class<?> type : root.classes) {
            HibernateAnnotation declared = unit.annotated(type).hibernate().get("SoftDelete");
            nearest = declared != null ? declared : nearest;
        }
        return nearest;
    }

    private String restriction(EntityDraft root) {
        String nearest = "";
        for (Class<?> type : root.classes) {
            String declared = unit.annotated(type).hibernate().restriction();
            nearest = declared.isEmpty() ? nearest : declared;
        }
        return nearest;
    }

    private @Nullable Attribute version(EntityDraft root) {
        Slot version = null;
        for (EntityDraft entity : root.family()) {
            for (Slot slot : entity.ownSlots()) {
                if (slot.annotations.has(Version.class) && slot.attribute != null) {
                    String fault = versionFault(slot, slot.attribute, version);
                    if (fault != null) {
                        unit.faults.add(slot, fault);
                    }
                    version = slot;
                }
            }
        }
        return version == null ? null : version.attribute;
    }

    private static @Nullable String versionFault(Slot slot, Attribute attribute, @Nullable Slot earlier) {
        EntityDraft entity = slot.place.entity();
        if (earlier != null) {
            return "is a second @Version, after " + earlier + ". Keep one.";
        }
        if (entity.parent != null) {
            return "the @Version belongs to the whole hierarchy. Move it to " + entity.root.name + ".";
        }
        Class<?> type = slot.property.type().boxed();

        if (!(attribute.value() instanceof BasicValue value) || !Versions.supports(value.type())) {
            return "a " + type.getName()
                    + " cannot be a @Version. Use int, long, short, Instant, LocalDateTime or Timestamp.";
        }
        return value.column().table().equals(entity.table.name)
                ? null
                : "the @Version must be in the primary table. Remove its table.";
    }

    private List<Attribute> naturalId(EntityDraft root) {
        List<Column> columns = new ArrayList<>();
        List<Attribute> fixed = new ArrayList<>();
        for (Slot slot : root.slots) {
            HibernateAnnotation naturalId = slot.annotations.hibernate().get("NaturalId");
            if (naturalId != null && slot.attribute != null) {
                columns.addAll(slot.attribute.value().columns());
                if (!naturalId.flag("mutable")) {
                    fixed.add(slot.attribute);
                }
            }
        }
        columns.removeIf(column -> !column.table().equals(root.table.name) || column.formula() != null);
        if (!columns.isEmpty()) {
            root.table.addUniqueKey(columns);
        }
        return List.copyOf(fixed);
    }

    private @Nullable Column discriminator(EntityDraft root) {
        Annotated annotations = unit.annotated(root.type);
        DiscriminatorColumn declared = annotations.get(DiscriminatorColumn.class);
        HibernateAnnotation formula = annotations.hibernate().get("DiscriminatorFormula");
        HibernateAnnotation options = annotations.hibernate().get("DiscriminatorOptions");
        boolean needed = root.strategy == InheritanceType.SINGLE_TABLE && !root.children.isEmpty();
        if (root.strategy == InheritanceType.TABLE_PER_CLASS || (declared == null && formula == null && !needed)) {
            return null;
        }
        if (options != null && options.flag("force")) {
            options.refuse("with force = true");
        }
        String kind = declared != null
                ? declared.discriminatorType().name()
                : formula != null ? formula.text("discriminatorType") : "";
        int length = kind.equals("CHAR") ? 1 : declared != null ? declared.length() : DISCRIMINATOR_LENGTH;
        for (EntityDraft entity : root.family()) {
            length = kind.equals("CHAR")
                    ? length
                    : Math.max(length, declaredValue(entity).length());
        }
        Class<?> javaType =
                kind.equals("INTEGER") ? Integer.class : kind.equals("CHAR") ? Character.class : String.class;
        BasicType type = basics.types.plain(javaType, new ColumnSpec.Size(length, 0, 0, -1));
        Name name = unit.naming.column(declared == null ? "" : declared.name(), "DTYPE");
        if (formula != null) {
            return new Column(
                    root.table.name, name, type, true, false, false, Fragments.of("(" + formula.text("value") + ")"));
        }
        ColumnDraft mapped = root.table.column(name);
        boolean written =
                (mapped == null || !mapped.column.insertable()) && (options == null || options.flag("insert"));
        Column column = new Column(root.table.name, name, type, false, written, false, null);
        ColumnDraft draft = root.table.add(column, ColumnSpec.DEFAULT);
        draft.definition = declared == null ? "" : declared.columnDefinition();
        draft.options = declared == null ? "" : declared.options();
        return column;
    }

    private String declaredValue(EntityDraft entity) {
        DiscriminatorValue declared = unit.annotated(entity.type).get(DiscriminatorValue.class);
        return declared != null ? declared.value() : entity.name;
    }

    /** The discriminator value of an entity in stored form, or null if it needs none. */
    @Nullable
    Object discriminatorValue(EntityDraft entity, @Nullable Column discriminator) {
        boolean declared = unit.annotated(entity.type).has(DiscriminatorValue.class);
        if (discriminator == null || (entity.isAbstract() && !declared)) {
            return null;
        }
        String text = declaredValue(entity);
        if (declared && (text.equals("null") || text.equals("not null"))) {
            throw new Fault(
                    "has the discriminator value '" + text + "', which Hibernate reads as a condition and Thaw does not"
                            + " support. Store a real value, or compute one with @DiscriminatorFormula.");
        }
        BasicType type = discriminator.type();
        if (type.javaType() == Integer.class) {
            try {
                return type.toStored(declared ? Integer.parseInt(text.strip()) : text.hashCode());
            } catch (NumberFormatException e) {
                throw new Fault("its discriminator value '" + text + "' is no integer. Give it a number.");
            }
        }
        if (type.javaType() == Character.class && text.length() != 1) {
            throw new Fault("its discriminator value '" + text
                    + "' is not one character. Give it one with @DiscriminatorValue.");
        }
        return type.toStored(type.javaType() == Character.class ? (Object) text.charAt(0) : text);
    }
}
