package dev.thaw.internal.session;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.query.Hints;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of one entity manager: the unit's, and what the application has changed. */
final class ManagerProperties {
    private final Settings settings;
    private Map<String, Object> own = Map.of();
    private FlushModeType flushMode;
    private boolean manualFlush;
    private CallOptions defaults;

    /** Hibernate's flush modes. */
    private enum Flushing {
        AUTO,
        ALWAYS,
        COMMIT,
        MANUAL
    }

    ManagerProperties(Settings settings) {
        this.settings = settings;
        Flushing flushing = settings.getEnum(Settings.FLUSH_MODE, Flushing.AUTO);
        this.flushMode =
                flushing == Flushing.AUTO || flushing == Flushing.ALWAYS ? FlushModeType.AUTO : FlushModeType.COMMIT;
        this.manualFlush = flushing == Flushing.MANUAL;
        try {
            this.defaults = CallOptions.DEFAULT.with(settings.asMap());
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    ManagerProperties(ManagerProperties inherited) {
        this.settings = inherited.settings;
        this.flushMode = inherited.flushMode;
        this.manualFlush = inherited.manualFlush;
        this.defaults = inherited.defaults;
    }

    void set(String name, @Nullable Object value) {
        if (name == null) {
            throw new IllegalArgumentException("A property needs a name");
        }
        own = new HashMap<>(own);
        if (value == null) {
            own.remove(name);
            return;
        }
        defaults = defaults.with(Map.of(name, value));
        if (name.equals("org.hibernate.flushMode") || name.equals(Settings.FLUSH_MODE)) {
            Flushing flushing = Hints.constant(name, value.toString(), Flushing.class);
            flushMode = flushing == Flushing.AUTO || flushing == Flushing.ALWAYS
                    ? FlushModeType.AUTO
                    : FlushModeType.COMMIT;
            manualFlush = flushing == Flushing.MANUAL;
        }
        own.put(name, value);
        own.put(CallOptions.standardName(name), value);
    }

    @Nullable
    Object get(String name) {
        Object value = own.get(name);
        return value != null ? value : settings.value(name);
    }

    Map<String, Object> asMap() {
        Map<String, Object> all = settings.asMap();
        all.putIfAbsent(Hints.RETRIEVE_MODE, defaults.load().retrieveMode());
        all.putIfAbsent(Hints.STORE_MODE, defaults.load().storeMode());
        all.putAll(own);
        return all;
    }

    /** The options of a call that is given none. */
    CallOptions defaults() {
        return defaults;
    }

    void setReadOnly(boolean readOnly) {
        defaults = defaults.withReadOnly(readOnly);
    }

    FlushModeType flushMode() {
        return flushMode;
    }

    void setFlushMode(FlushModeType mode) {
        flushMode = mode;
        manualFlush = false;
    }

    boolean isManualFlush() {
        return manualFlush;
    }

    void setManualFlush(boolean manual) {
        manualFlush = manual;
    }
}
