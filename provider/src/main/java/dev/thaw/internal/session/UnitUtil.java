package dev.thaw.internal.session;

import dev.thaw.Lazy;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.metamodel.Attribute;
import org.jspecify.annotations.Nullable;

/** Tells about the entities of a unit without an entity manager. */
final class UnitUtil implements PersistenceUnitUtil {
    private final RuntimeModel runtime;

    UnitUtil(RuntimeModel runtime) {
        this.runtime = runtime;
    }

    @Override
    public boolean isLoaded(Object entity) {
        return LoadStates.isLoaded(entity);
    }

    @Override
    public boolean isLoaded(Object entity, String attribute) {
        EntityModel model = entity == null ? null : runtime.modelOf(entity);
        if (model == null) {
            return entity == null || LoadStates.isAttributeLoaded(entity, attribute);
        }
        Property property = model.propertyAt(attribute);
        return !Proxies.isUnloaded(entity)
                && (property == null || LoadStates.isLoaded(property.get(Proxies.plain(entity))));
    }

    @Override
    public <E> boolean isLoaded(E entity, Attribute<? super E, ?> attribute) {
        return isLoaded(entity, attribute.getName());
    }

    @Override
    public void load(Object entity) {
        runtime.requireModelOf(entity);
        LoadStates.load(entity);
    }

    @Override
    public void load(Object entity, String attribute) {
        EntityModel model = runtime.requireModelOf(entity);
        Property property = model.propertyAt(attribute);
        if (property == null) {
            throw new IllegalArgumentException(model + " has no attribute '" + attribute + "'."
                    + Suggestions.didYouMean(
                            attribute,
                            model.properties().stream().map(Property::name).toList()));
        }
        LoadStates.load(property.get(Proxies.unproxy(entity)));
    }

    @Override
    public <E> void load(E entity, Attribute<? super E, ?> attribute) {
        load(entity, attribute.getName());
    }

    @Override
    public boolean isInstance(Object entity, Class<?> type) {
        runtime.requireModelOf(entity);
        return type.isInstance(Proxies.plain(entity));
    }

    @Override
    public <T> Class<? extends T> getClass(T entity) {
        runtime.requireModelOf(entity);
        return Lazy.entityClass(entity);
    }

    @Override
    public @Nullable Object getIdentifier(Object entity) {
        return runtime.idOf(entity);
    }

    @Override
    public @Nullable Object getVersion(Object entity) {
        EntityModel model = runtime.requireModelOf(entity);
        BasicProperty version = model.version();
        if (version == null) {
            throw new IllegalArgumentException(model + " has no version attribute");
        }
        return version.get(Proxies.unproxy(entity));
    }
}
