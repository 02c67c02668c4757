package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What entities and mapped superclasses share: a supertype, an id and a version. */
abstract class IdentifiableModel<X> extends ManagedModel<X> implements IdentifiableType<X> {
    private @Nullable IdentifiableModel<?> supertype;
    private @Nullable Type<?> idObject;
    private boolean hasIdClass;

    IdentifiableModel(Class<X> javaType) {
        super(javaType);
    }

    /** {@code idObject} is the type of an id class, or of the id that a to-one id attribute derives. */
    void identify(@Nullable IdentifiableModel<?> supertype, @Nullable Type<?> idObject, boolean idClass) {
        this.supertype = supertype;
        this.idObject = idObject;
        this.hasIdClass = idClass && idObject != null;
    }

    Set<SingularAttribute<? super X, ?>> idAttributes() {
        Set<SingularAttribute<? super X, ?>> ids = getSingularAttributes();
        ids.removeIf(attribute -> !attribute.isId());
        return ids;
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getId(Class<Y> type) {
        return id(type, false);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredId(Class<Y> type) {
        return id(type, true);
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getVersion(Class<Y> type) {
        return getSingularAttribute(requireVersion().getName(), type);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredVersion(Class<Y> type) {
        return getDeclaredSingularAttribute(requireVersion().getName(), type);
    }

    @Override
    public @Nullable IdentifiableType<? super X> getSupertype() {
        return supertype == null ? null : cast(supertype);
    }

    @Override
    public boolean hasSingleIdAttribute() {
        return !hasIdClass && !idAttributes().isEmpty();
    }

    @Override
    public boolean hasVersionAttribute() {
        return version() != null;
    }

    @Override
    public Set<SingularAttribute<? super X, ?>> getIdClassAttributes() {
        if (!hasIdClass) {
            throw new IllegalArgumentException(this + " has no id class");
        }
        return idAttributes();
    }

    @Override
    public @Nullable Type<?> getIdType() {
        if (idObject != null) {
            return idObject;
        }
        return hasSingleIdAttribute() ? idAttributes().iterator().next().getType() : null;
    }

    private <Y> SingularAttribute<X, Y> id(Class<Y> type, boolean declared) {
        if (!hasSingleIdAttribute()) {
            throw new IllegalArgumentException(
                    this + (hasIdClass ? " has an id class: use getIdClassAttributes()" : " has no id attribute"));
        }
        String name = idAttributes().iterator().next().getName();
        // Frameworks ask for the attribute by the class that getIdType() gave them.
        boolean derived = idObject != null && idObject.getJavaType() == type;
        return singular(name, derived ? Object.class : type, declared);
    }

    private @Nullable SingularAttribute<?, ?> version() {
        for (SingularAttribute<?, ?> attribute : getSingularAttributes()) {
            if (attribute.isVersion()) {
                return attribute;
            }
        }
        return null;
    }

    private SingularAttribute<?, ?> requireVersion() {
        SingularAttribute<?, ?> version = version();
        if (version == null) {
            throw new IllegalArgumentException(this + " has no version attribute");
        }
        return version;
    }
}
