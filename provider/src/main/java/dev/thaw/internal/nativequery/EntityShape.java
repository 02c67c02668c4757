package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.NativeEntity;
import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.EntityResult;
import jakarta.persistence.FieldResult;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows as managed entities. A column is found under its own name, unless a {@link FieldResult} gives it another. */
final class EntityShape implements ResultShape {
    private record Renamed(Column column, String label) {}

    private record Prepared(List<String> labels, RowMapper mapper) {}

    private final RuntimeModel model;
    private final EntityMapping entity;
    private final List<Renamed> renamed = new ArrayList<>();
    private String discriminator = "";
    private boolean mapped;
    /** The queries of one shape mostly have the same columns, so the last reader is kept. */
    private volatile @Nullable Prepared last;

    EntityShape(RuntimeModel model, EntityMapping entity) {
        this.model = model;
        this.entity = entity;
    }

    /** Throws {@code IllegalArgumentException} if the result names no entity, or a field that has no column. */
    static EntityShape of(RuntimeModel model, EntityResult result) {
        EntityShape shape = new EntityShape(model, model.mappings().entity(result.entityClass()));
        shape.mapped = true;
        shape.discriminator = result.discriminatorColumn();
        Map<String, Integer> uses = new HashMap<>();
        for (FieldResult field : result.fields()) {
            List<Column> columns = shape.columnsOf(field.name());
            // A field with several columns may be named once for each, in their order.
            int use = uses.merge(field.name(), 1, Integer::sum);
            if (use > columns.size()) {
                throw new IllegalArgumentException(
                        shape.entity + " has no column for the field '" + field.name() + "'");
            }
            shape.renamed.add(new Renamed(columns.get(use - 1), field.column()));
        }
        return shape;
    }

    @Override
    public Class<?> resultType() {
        return entity.type();
    }

    @Override
    public RowMapper mapperFor(ResultColumns columns) {
        Prepared prepared = last;
        if (prepared == null || !prepared.labels.equals(columns.labels())) {
            RowValue reader =
                    NativeEntity.reader(model, entity, (path, part, name) -> find(labelOf(path, part, name), columns));
            prepared = new Prepared(columns.labels(), RowMapper.single(reader));
            last = prepared;
        }
        return prepared.mapper;
    }

    /** Where a mapping says which columns to read, the first of a label is meant. Otherwise that would be a guess. */
    private int find(String label, ResultColumns columns) {
        if (!mapped && columns.isAmbiguous(label)) {
            throw new PersistenceException("Cannot read " + entity + " from native SQL: several columns are labelled '"
                    + label + "'. Select only the entity's own, as in 'select e.*'");
        }
        return columns.find(label);
    }

    private String labelOf(String path, int part, Name name) {
        if (path.isEmpty()) {
            return discriminator.isEmpty() ? name.text() : discriminator;
        }
        List<Column> columns = renamed.isEmpty() ? List.of() : columnsOf(path);
        if (part < columns.size() && columns.get(part).name().matches(name)) {
            for (Renamed entry : renamed) {
                if (entry.column.isSameAs(columns.get(part))) {
                    return entry.label;
                }
            }
        }
        return name.text();
    }

    private List<Column> columnsOf(String field) {
        List<String> path = List.of(field.split("\\.", -1));
        Attribute attribute = entity.attribute(path.get(0));
        for (EntityMapping subclass : model.mappings().descendants(entity)) {
            attribute = attribute != null ? attribute : subclass.attribute(path.get(0));
        }
        return columnsOf(attribute, path);
    }

    /** The path starts with the attribute's own name. */
    private List<Column> columnsOf(@Nullable Attribute attribute, List<String> path) {
        if (attribute == null) {
            return List.of();
        }
        List<String> rest = path.subList(1, path.size());
        if (rest.isEmpty()) {
            return attribute.value().columns();
        }
        if (attribute.value() instanceof EmbeddedValue embedded) {
            return columnsOf(embedded.attribute(rest.get(0)), rest);
        }
        List<Column> found = new ArrayList<>();
        if (attribute.value() instanceof ToOne reference && reference.owning()) {
            ForeignKey key = reference.key();
            for (Column referenced :
                    columnsOf(model.mappings().target(reference).attribute(rest.get(0)), rest)) {
                for (int i = 0; i < key.columns().size(); i++) {
                    if (key.referenced().get(i).name().matches(referenced.name())) {
                        found.add(key.columns().get(i));
                    }
                }
            }
        }
        return found;
    }
}
