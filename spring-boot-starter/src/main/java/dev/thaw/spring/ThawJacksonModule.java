package dev.thaw.spring;

import dev.thaw.EntityProxy;
import dev.thaw.Lazy;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import java.beans.PropertyDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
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
    /** What to do with a reference or collection that is not loaded. */
    public enum Unloaded {
        /** Load it, which needs its entity manager to be open. */
        LOAD,
        /** Write null. */
        NULL,
        /** Write a reference as an object that has only its id, and a collection as null. */
        ID
    }

    /** Creates the module. */
    public ThawJacksonModule(Unloaded unloaded) {
        super("Thaw");
        setSerializerModifier(new Modifications(unloaded));
    }

    private static final class Modifications extends ValueSerializerModifier {
        private final Unloaded unloaded;

        Modifications(Unloaded unloaded) {
            this.unloaded = unloaded;
        }

        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
            return EntityProxy.class.isAssignableFrom(bean.getBeanClass()) ? new ProxySerializer(unloaded) : serializer;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            if (unloaded != Unloaded.LOAD) {
                properties.replaceAll(property -> property.getClass() == BeanPropertyWriter.class
                                && property.getType().isContainerType()
                        ? new LoadedOnly(property)
                        : property);
            }
            return properties;
        }
    }

    private static final class ProxySerializer extends ValueSerializer<Object> {
        private final Unloaded unloaded;

        ProxySerializer(Unloaded unloaded) {
            this.unloaded = unloaded;
        }

        @Override
        public boolean isEmpty(SerializationContext context, @Nullable Object proxy) {
            return proxy == null || (unloaded == Unloaded.NULL && !Lazy.isInitialized(proxy));
        }

        @Override
        public void serialize(Object proxy, JsonGenerator out, SerializationContext context) {
            if (!wroteUnloaded(proxy, out, context)) {
                context.findPrimaryPropertySerializer(Lazy.entityClass(proxy), null)
                        .serialize(Lazy.unproxy(proxy), out, context);
            }
        }

        @Override
        public void serializeWithType(
                Object proxy, JsonGenerator out, SerializationContext context, TypeSerializer types) {
            if (!wroteUnloaded(proxy, out, context)) {
                context.findPrimaryPropertySerializer(Lazy.entityClass(proxy), null)
                        .serializeWithType(Lazy.unproxy(proxy), out, context, types);
            }
        }

        private boolean wroteUnloaded(Object proxy, JsonGenerator out, SerializationContext context) {
            if (unloaded == Unloaded.LOAD || Lazy.isInitialized(proxy)) {
                Lazy.initialize(proxy);
                return false;
            }
            context.writeValue(out, unloaded == Unloaded.ID ? annotatedIds(proxy) : null);
            return true;
        }

        /** An unloaded reference holds its id, and gives it without loading. */
        private static Map<String, @Nullable Object> annotatedIds(Object proxy) {
            Map<String, @Nullable Object> ids = new LinkedHashMap<>();
            ReflectionUtils.doWithFields(Lazy.entityClass(proxy), field -> {
                PropertyDescriptor property =
                        BeanUtils.getPropertyDescriptor(field.getDeclaringClass(), field.getName());
                if (isId(field) || (property != null && isId(property.getReadMethod()))) {
                    ReflectionUtils.makeAccessible(field);
                    ids.put(field.getName(), field.get(proxy));
                }
            });
            return ids;
        }

        private static boolean isId(@Nullable AnnotatedElement member) {
            return member != null
                    && (member.isAnnotationPresent(Id.class) || member.isAnnotationPresent(EmbeddedId.class));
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
