package dev.thaw.internal.load;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The selects of a factory that no query asks for. Each is made on first use; the mapping bounds their number. */
public final class LoadPlans {
    private final RuntimeModel model;
    private final Dialect dialect;
    private final Map<EntityModel, SelectById> finding = new ConcurrentHashMap<>();
    private final Map<EntityModel, SelectById> locking = new ConcurrentHashMap<>();
    private final Map<Object, KeyedSelect> keyed = new ConcurrentHashMap<>();

    public LoadPlans(RuntimeModel model, Dialect dialect) {
        this.model = model;
        this.dialect = dialect;
    }

    SelectById byId(EntityModel entity, boolean forLocking) {
        Map<EntityModel, SelectById> plans = forLocking ? locking : finding;
        SelectById plan = plans.get(entity);
        if (plan == null) {
            plan = new SelectById(entity, dialect, forLocking);
            plans.put(entity, plan);
        }
        return plan;
    }

    KeyedSelect byIds(EntityModel entity) {
        return keyed.computeIfAbsent(
                entity,
                key -> KeyedSelect.ofEntities(entity, entity.mapping().id().columns(), dialect));
    }

    KeyedSelect targetsOf(ReferenceProperty reference) {
        if (reference.holdsTargetId()) {
            return byIds(reference.target());
        }
        ToOne mapping = reference.mapping();
        return keyed.computeIfAbsent(
                reference,
                key -> KeyedSelect.ofEntities(
                        reference.target(),
                        mapping.owning()
                                ? mapping.key().referenced()
                                : mapping.key().columns(),
                        dialect));
    }

    KeyedSelect elementsOf(CollectionProperty collection) {
        return keyed.computeIfAbsent(collection, key -> KeyedSelect.ofElements(model, collection, dialect));
    }
}
