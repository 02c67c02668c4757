package dev.thaw.internal.flush;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.RuntimeModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the flushes of a factory share. Each part is made on first use. */
public final class WritePlans {
    private final RuntimeModel runtime;
    private final Dialect dialect;
    private final Constraints constraints;
    private final FlushScopes scopes;
    private final boolean ordersUpdates;
    private final boolean checksNulls;
    private final Map<EntityModel, EntityWriter> entities = new ConcurrentHashMap<>();
    private final Map<CollectionProperty, CollectionWriter> collections = new ConcurrentHashMap<>();

    public WritePlans(RuntimeModel runtime, Database database, boolean hasValidator) {
        this.runtime = runtime;
        this.dialect = database.dialect();
        this.constraints = new Constraints(runtime.mappings(), database.catalog(), this::of);
        this.ordersUpdates = database.settings().getBoolean(Settings.ORDER_UPDATES, false);
        this.checksNulls = database.settings()
                .getBoolean(
                        Settings.CHECK_NULLS,
                        !hasValidator || database.settings().strict());
        this.scopes = new FlushScopes(runtime);
    }

    Constraints constraints() {
        return constraints;
    }

    boolean ordersUpdates() {
        return ordersUpdates;
    }

    /** Hibernate leaves nulls to Bean Validation and the database wherever a validator is at hand, used or not. */
    boolean checksNulls() {
        return checksNulls;
    }

    public FlushScopes scopes() {
        return scopes;
    }

    EntityWriter of(EntityModel model) {
        EntityWriter writer = entities.get(model);
        return writer != null ? writer : entities.computeIfAbsent(model, this::plan);
    }

    CollectionWriter of(CollectionProperty collection) {
        CollectionWriter writer = collections.get(collection);
        return writer != null
                ? writer
                : collections.computeIfAbsent(collection, key -> new CollectionWriter(key, dialect));
    }

    private EntityWriter plan(EntityModel model) {
        List<CollectionProperty> holders = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (EntityMapping owner : runtime.mappings().entities()) {
            if (!mayKeepColumnsIn(owner.ownAttributes(), model.type())) {
                continue;
            }
            for (CollectionProperty collection : runtime.entity(owner).layout().collections()) {
                if (collection.owner().equals(owner)
                        && mayKeepColumnsIn(collection.mapping(), model.type())
                        && !of(collection).columnsInElements().isEmpty()) {
                    holders.add(collection);
                    columns.addAll(of(collection).columnsInElements());
                }
            }
        }
        return new EntityWriter(model, holders, columns, dialect);
    }

    private static boolean mayKeepColumnsIn(List<Attribute> attributes, Class<?> element) {
        for (Attribute attribute : attributes) {
            if ((attribute.value() instanceof EmbeddedValue embedded
                            && mayKeepColumnsIn(embedded.attributes(), element))
                    || (attribute.value() instanceof Plural plural && mayKeepColumnsIn(plural, element))) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayKeepColumnsIn(Plural plural, Class<?> element) {
        return plural.table() == null
                && (!plural.isInverse() || plural.index() != null)
                && plural.element() instanceof ToOne target
                && target.target().isAssignableFrom(element);
    }
}
