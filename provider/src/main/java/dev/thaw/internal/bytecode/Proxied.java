package dev.thaw.internal.bytecode;

import dev.thaw.EntityProxy;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The members that a generated subclass adds. Their names must not look like properties or meet an entity's own. */
public interface Proxied extends EntityProxy {
    /** Null once the proxy is loaded. */
    @Nullable
    ProxyLoader thaw$loader();

    void thaw$loader(@Nullable ProxyLoader loader);

    /** The plain instance that it forwards to, which exists from the moment that its row is read. */
    @Nullable
    Object thaw$target();

    void thaw$target(@Nullable Object target);

    /** Reads the id without loading. Null in a proxy that was deserialized. */
    @Nullable
    UnaryOperator<Object> thaw$idReader();

    void thaw$idReader(UnaryOperator<Object> reader);

    /** Whether Hibernate's proxy would be of a superclass, and so could not stand for {@code this} in a result. */
    boolean thaw$standsForSuperclass();

    void thaw$standsForSuperclass(boolean superclass);
}
