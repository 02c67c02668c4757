package dev.thaw.internal.load;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The selects of a factory that no query asks for. Each is made on first use; the mapping bounds their number. */
public final class LoadPlans {
    private final RuntimeModel model;
    private final Dialect dialect;
    private final Batches batches;
    private final Map<Object, SelectById> finding = new ConcurrentHashMap<>();
    private final Map<EntityModel, SelectById> locking = new ConcurrentHashMap<>();

    private final Map<Object, KeyedSelect> keyed = new ConcurrentHashMap<>();
    private final Map<EntityModel, KeyedSelect> classes = new ConcurrentHashMap<>();
    private final Map<EntityModel, KeyedSelect> ids = new ConcurrentHashMap<>();

    public LoadPlans(RuntimeModel model, Dialect dialect, Settings settings) {
        this.model = model;
        this.batches = Batches.of(settings);
        this.dialect = dialect;
    }

    Batches batches() {
        return batches;
    }

    SelectById forFinding(EntityModel entity, boolean skipsEager, @Nullable CollectionProperty wanted) {
        Object key = skipsEager || wanted != null ? Arrays.asList(entity, skipsEager, wanted) : entity;
        SelectById plan = finding.get(key);
        if (plan == null) {
            plan = new SelectById(
                    entity, dialect, skipsEager ? SelectById.Purpose.FETCH_GRAPH : SelectById.Purpose.FIND, wanted);
            finding.put(key, plan);
        }
        return plan;
    }

    SelectById forLocking(EntityModel entity) {
        SelectById plan = locking.get(entity);
        return plan != null
                ? plan
                : locking.computeIfAbsent(
                        entity, key -> new SelectById(entity, dialect, SelectById.Purpose.LOCK, null));
    }

    KeyedSelect byIds(EntityModel entity) {
        return keyed.computeIfAbsent(
                entity,
                key -> KeyedSelect.ofEntities(entity, entity.mapping().id().columns(), dialect));
    }

    KeyedSelect idsOf(EntityModel entity) {
        return ids.computeIfAbsent(entity, key -> KeyedSelect.ofIds(entity, dialect));
    }

    KeyedSelect classesOf(EntityModel entity) {
        return classes.computeIfAbsent(entity, key -> KeyedSelect.ofClasses(entity, dialect));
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
