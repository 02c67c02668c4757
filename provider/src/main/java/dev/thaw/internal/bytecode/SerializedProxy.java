package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The serial form of a proxy that is not loaded. It is read back as one that knows its id and cannot load. */
record SerializedProxy(Class<?> type, String members, List<@Nullable Object> values, Object id, String description)
        implements Serializable {

    static SerializedProxy of(Proxied proxy, IdMembers ids, ProxyLoader loader) {
        Class<?> type = Proxies.entityClass(proxy);
        List<@Nullable Object> values = new ArrayList<>();
        ids.accessors(type).forEach(accessor -> values.add(accessor.get(proxy)));
        return new SerializedProxy(type, ids.text(), values, loader.id(), loader.describe());
    }

    @Serial
    private Object readResolve() {
        IdMembers ids = IdMembers.parse(members);
        ProxyClass proxyClass = ProxyClass.of(type, ids);
        if (proxyClass == null) {
            throw new PersistenceException(
                    "Cannot deserialize the unloaded " + description + ": its class no longer allows a proxy");
        }
        Proxied proxy = proxyClass.create();
        List<Accessor> accessors = ids.accessors(type);
        for (int i = 0; i < accessors.size(); i++) {
            accessors.get(i).set(proxy, values.get(i));
        }
        proxy.thaw$loader(new Stranded(id, description));
        return proxy;
    }

    private record Stranded(Object id, String describe) implements ProxyLoader {
        @Override
        public void load() {
            throw LazyFailures.unreachable(describe);
        }
    }
}
