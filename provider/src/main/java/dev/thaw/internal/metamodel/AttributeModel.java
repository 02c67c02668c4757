package dev.thaw.internal.metamodel;

import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.metamodel.Attribute;
import java.lang.reflect.Member;

/** What singular and plural attributes share. */
abstract class AttributeModel<X, Y> implements Attribute<X, Y> {
    private final ManagedModel<X> declarer;
    private final String name;
    private final Member member;
    private final Class<Y> javaType;
    private final Value value;

    AttributeModel(ManagedModel<X> declarer, dev.thaw.internal.mapping.Attribute mapping, Class<?> javaType) {
        this.declarer = declarer;
        this.name = mapping.name();
        this.member = mapping.member();
        this.javaType = ManagedModel.cast(javaType);
        this.value = mapping.value();
    }

    /** Whether a subtype's view of this attribute adds nothing, so that the subtype can share this object. */
    abstract boolean hasTypesOf(AttributeModel<?, ?> other);

    Value value() {
        return value;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public PersistentAttributeType getPersistentAttributeType() {
        if (value instanceof Plural plural) {
            return switch (plural.kind()) {
                case ONE_TO_MANY -> PersistentAttributeType.ONE_TO_MANY;
                case MANY_TO_MANY -> PersistentAttributeType.MANY_TO_MANY;
                case ELEMENTS -> PersistentAttributeType.ELEMENT_COLLECTION;
            };
        }
        if (value instanceof ToOne reference) {
            return reference.oneToOne() ? PersistentAttributeType.ONE_TO_ONE : PersistentAttributeType.MANY_TO_ONE;
        }
        return value instanceof EmbeddedValue ? PersistentAttributeType.EMBEDDED : PersistentAttributeType.BASIC;
    }

    @Override
    public ManagedModel<X> getDeclaringType() {
        return declarer;
    }

    @Override
    public Class<Y> getJavaType() {
        return javaType;
    }

    @Override
    public Member getJavaMember() {
        return member;
    }

    @Override
    public boolean isAssociation() {
        return (value instanceof Plural plural ? plural.element() : value) instanceof ToOne;
    }

    @Override
    public boolean isCollection() {
        return value instanceof Plural;
    }

    @Override
    public String toString() {
        return declarer + "." + name;
    }
}
