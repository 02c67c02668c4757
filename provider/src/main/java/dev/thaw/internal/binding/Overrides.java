package dev.thaw.internal.binding;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Convert;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The overrides that reach one attribute from the attributes and classes around it, by path relative to it. The empty
 * path is the attribute itself. The outermost override wins.
 */
final class Overrides {
    static final Overrides NONE = new Overrides(List.of());

    private record Entry(String path, Annotation annotation) {}

    private final List<Entry> entries;

    private Overrides(List<Entry> entries) {
        this.entries = entries;
    }

    /** These overrides, and behind them those that stand on a class or an attribute further in. */
    Overrides and(Annotated inner) {
        List<Entry> all = new ArrayList<>(entries);
        for (Annotation annotation : inner.all()) {
            if (annotation instanceof AttributeOverride override) {
                all.add(new Entry(override.name(), annotation));
            } else if (annotation instanceof AssociationOverride override) {
                all.add(new Entry(override.name(), annotation));
            } else if (annotation instanceof Convert convert) {
                all.add(new Entry(convert.attributeName(), annotation));
            }
        }
        return all.size() == entries.size() ? this : new Overrides(all);
    }

    /** The overrides for an attribute inside this one. */
    Overrides inside(String name) {
        return select(name, false);
    }

    /** The overrides for the elements of a collection. Those of a map may have "value." before their path. */
    Overrides ofElements(boolean map) {
        if (!map || entries.isEmpty()) {
            return this;
        }
        List<Entry> rest = new ArrayList<>();
        for (Entry entry : entries) {
            if (below(entry.path, "key") == null) {
                rest.add(entry);
            }
        }
        return new Overrides(rest).select("value", true);
    }

    private Overrides select(String name, boolean keepOthers) {
        if (entries.isEmpty()) {
            return this;
        }
        List<Entry> selected = new ArrayList<>();
        for (Entry entry : entries) {
            String rest = below(entry.path, name);
            if (rest != null) {
                selected.add(new Entry(rest, entry.annotation));
            } else if (keepOthers) {
                selected.add(entry);
            }
        }
        return new Overrides(selected);
    }

    private static @Nullable String below(String path, String name) {
        if (path.equals(name)) {
            return "";
        }
        return path.startsWith(name) && path.charAt(name.length()) == '.' ? path.substring(name.length() + 1) : null;
    }

    /** The override of the attribute itself. */
    <A extends Annotation> @Nullable A get(Class<A> type) {
        for (Entry entry : entries) {
            if (entry.path.isEmpty() && type.isInstance(entry.annotation)) {
                return type.cast(entry.annotation);
            }
        }
        return null;
    }

    /** The attributes inside this one that are overridden. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Entry entry : entries) {
            int dot = entry.path.indexOf('.');
            if (!entry.path.isEmpty()) {
                names.add(dot < 0 ? entry.path : entry.path.substring(0, dot));
            }
        }
        return names;
    }
}
