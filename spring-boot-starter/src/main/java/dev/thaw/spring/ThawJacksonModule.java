package dev.thaw.spring;

import dev.thaw.EntityProxy;
import dev.thaw.Lazy;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Has Jackson write a lazy reference exactly as it writes the entity. */
@SuppressWarnings("serial") // Jackson's classes are serializable, but a mapper for entities is never serialized
public final class ThawJacksonModule extends SimpleModule {
    /**
     * Creates the module.
     *
     * @param load whether to load what is not loaded yet. If not, it is written as null
     */
    public ThawJacksonModule(boolean load) {
        super("Thaw");
        setSerializerModifier(new Modifications(load));
    }

    private static final class Modifications extends ValueSerializerModifier {
        private final boolean load;

        Modifications(boolean load) {
            this.load = load;
        }

        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
            return EntityProxy.class.isAssignableFrom(bean.getBeanClass())
                    ? new ProxySerializer(load, serializer)
                    : serializer;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            if (!load) {
                properties.replaceAll(property -> property.getClass() == BeanPropertyWriter.class
                                && property.getType().isContainerType()
                        ? new LoadedOnly(property)
                        : property);
            }
            return properties;
        }
    }

    private static final class ProxySerializer extends ValueSerializer<Object> {
        private final boolean load;

        /** Jackson's Hibernate module, which may be set to write the id of an unloaded reference. */
        private final @Nullable ValueSerializer<Object> forUnloaded;

        @SuppressWarnings("unchecked") // it was chosen for the proxy's class
        ProxySerializer(boolean load, ValueSerializer<?> replaced) {
            this.load = load;
            this.forUnloaded = replaced.getClass().getName().contains(".datatype.hibernate")
                    ? (ValueSerializer<Object>) replaced
                    : null;
        }

        @Override
        public boolean isEmpty(SerializationContext context, @Nullable Object proxy) {
            return proxy == null || (!load && !Lazy.isInitialized(proxy));
        }

        @Override
        public void serialize(Object proxy, JsonGenerator out, SerializationContext context) {
            if (!wroteUnloaded(proxy, out, context)) {
                context.findPrimaryPropertySerializer(Lazy.entityClass(proxy), null)
                        .serialize(proxy, out, context);
            }
        }

        @Override
        public void serializeWithType(
                Object proxy, JsonGenerator out, SerializationContext context, TypeSerializer types) {
            if (!wroteUnloaded(proxy, out, context)) {
                context.findPrimaryPropertySerializer(Lazy.entityClass(proxy), null)
                        .serializeWithType(plainCopy(proxy), out, context, types);
            }
        }

        private boolean wroteUnloaded(Object proxy, JsonGenerator out, SerializationContext context) {
            if (load || Lazy.isInitialized(proxy)) {
                Lazy.initialize(proxy);
                return false;
            }
            if (forUnloaded == null) {
                context.defaultSerializeNullValue(out);
            } else {
                forUnloaded.serialize(proxy, out, context);
            }
            return true;
        }

        /** Jackson takes the type id from the object's own class. */
        private static Object plainCopy(Object proxy) {
            Class<?> type = Lazy.entityClass(proxy);
            Object copy = new SpringObjenesis().newInstance(type);
            ReflectionUtils.doWithFields(
                    type,
                    field -> {
                        ReflectionUtils.makeAccessible(field);
                        field.set(copy, field.get(proxy));
                    },
                    field -> !Modifier.isStatic(field.getModifiers()));
            return copy;
        }
    }

    private static final class LoadedOnly extends BeanPropertyWriter {
        LoadedOnly(BeanPropertyWriter property) {
            super(property);
        }

        @Override
        public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
            if (Lazy.isInitialized(get(bean))) {
                super.serializeAsProperty(bean, out, context);
            } else if (!willSuppressNulls()) {
                out.writeNullProperty(getName());
            }
        }
    }
}
