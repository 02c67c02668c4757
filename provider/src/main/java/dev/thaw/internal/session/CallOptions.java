package dev.thaw.internal.session;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.query.Hints;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of one find, lock or refresh, from its arguments over the entity manager's own.
 *
 * @param graph an entity graph or its name, if any; a fetch graph if the load options skip eager associations
 */
record CallOptions(
        LockModeType lockMode,
        int lockTimeoutMillis,
        PessimisticLockScope lockScope,
        LoadOptions load,
        @Nullable Object graph) {
    static final CallOptions DEFAULT =
            new CallOptions(LockModeType.NONE, Dialect.WAIT, PessimisticLockScope.NORMAL, LoadOptions.DEFAULT, null);

    static String standardName(String name) {
        return name.startsWith("javax.persistence.") ? "jakarta" + name.substring("javax".length()) : name;
    }

    /** Unknown properties are ignored, as the specification asks. */
    CallOptions with(@Nullable Map<String, ?> properties) {
        if (properties == null || properties.isEmpty()) {
            return this;
        }
        CallOptions options = this;
        for (Map.Entry<String, ?> property : properties.entrySet()) {
            if (property.getKey() != null && property.getValue() != null) {
                options = options.with(standardName(property.getKey()), property.getValue());
            }
        }
        return options;
    }

    /** Takes the hints of a find. As on Hibernate, the read-only one means nothing to other calls or as a property. */
    CallOptions withFindHints(@Nullable Map<String, ?> hints) {
        Object readOnly = hints == null ? null : hints.get("org.hibernate.readOnly");
        return readOnly == null ? with(hints) : with(hints).withReadOnly(Boolean.parseBoolean(readOnly.toString()));
    }

    private CallOptions with(String name, Object value) {
        return switch (name) {
            case Settings.LOCK_TIMEOUT -> withOption(Timeout.milliseconds(Hints.number(name, value)));
            case Hints.LOCK_SCOPE -> withOption(Hints.constant(name, value, PessimisticLockScope.class));
            case Hints.RETRIEVE_MODE -> withOption(Hints.constant(name, value, CacheRetrieveMode.class));
            case Hints.STORE_MODE -> withOption(Hints.constant(name, value, CacheStoreMode.class));
            case "jakarta.persistence.fetchgraph" -> withGraph(value, true);
            case "jakarta.persistence.loadgraph" -> withGraph(value, false);
            default -> this;
        };
    }

    CallOptions withOptions(@Nullable Object @Nullable [] given) {
        CallOptions options = this;
        Map<Class<?>, Object> seen = new HashMap<>();
        for (Object option : given == null ? new Object[0] : given) {
            if (option == null) {
                throw new IllegalArgumentException("An option must not be null");
            }
            Object value = option instanceof Timeout timeout ? timeout.milliseconds() : option;
            Object earlier = seen.put(option.getClass(), value);
            if (earlier != null && !earlier.equals(value)) {
                throw new IllegalArgumentException(
                        "The options " + earlier + " and " + value + " contradict each other");
            }
            options = options.withOption(option);
        }
        return options;
    }

    CallOptions withLockMode(@Nullable LockModeType mode) {
        if (mode == null) {
            throw new IllegalArgumentException("The lock mode must not be null");
        }
        return withOption(mode);
    }

    private CallOptions withOption(Object option) {
        return new CallOptions(
                option instanceof LockModeType mode ? mode : lockMode,
                option instanceof Timeout timeout ? timeout.milliseconds() : lockTimeoutMillis,
                option instanceof PessimisticLockScope scope ? scope : lockScope,
                new LoadOptions(
                        load.readOnly(),
                        load.skipsEager(),
                        false,
                        option instanceof CacheRetrieveMode mode ? mode : load.retrieveMode(),
                        option instanceof CacheStoreMode mode ? mode : load.storeMode()),
                graph);
    }

    CallOptions withGraph(Object given, boolean exclusive) {
        return new CallOptions(
                lockMode,
                lockTimeoutMillis,
                lockScope,
                new LoadOptions(load.readOnly(), exclusive, false, load.retrieveMode(), load.storeMode()),
                given);
    }

    CallOptions withPlan(FetchPlan plan) {
        return new CallOptions(lockMode, lockTimeoutMillis, lockScope, load.withGraph(plan, Object.class), graph);
    }

    CallOptions withReadOnly(boolean readOnly) {
        return new CallOptions(
                lockMode,
                lockTimeoutMillis,
                lockScope,
                new LoadOptions(readOnly, load.skipsEager(), false, load.retrieveMode(), load.storeMode()),
                graph);
    }

    /** Null unless the lock mode is pessimistic. */
    @Nullable
    RowLock rowLock() {
        return RowLock.of(lockMode, lockTimeoutMillis);
    }
}
