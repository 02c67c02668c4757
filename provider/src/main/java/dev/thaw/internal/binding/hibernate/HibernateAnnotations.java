package dev.thaw.internal.binding.hibernate;

import dev.thaw.internal.mapping.Generation;
import jakarta.persistence.CascadeType;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's annotations on one package, class or attribute. Asking for one counts as honouring it, so whatever the
 * binder never asks for is known to be unsupported, and cannot be ignored by accident.
 */
public final class HibernateAnnotations {
    private static final HibernateAnnotations NONE = new HibernateAnnotations(List.of());

    private final List<HibernateAnnotation> annotations;

    private HibernateAnnotations(List<HibernateAnnotation> annotations) {
        this.annotations = annotations;
    }

    public static HibernateAnnotations among(List<Annotation> all) {
        List<HibernateAnnotation> found = new ArrayList<>();
        for (Annotation annotation : all) {
            String name = annotation.annotationType().getName();
            if (isHibernates(name)) {
                add(new HibernateAnnotation(annotation), found);
            } else if (!name.startsWith("jakarta.") && !name.startsWith("java.")) {
                // An application's annotation can carry Hibernate's, as custom generators do.
                for (Annotation carried : annotation.annotationType().getDeclaredAnnotations()) {
                    if (isHibernates(carried.annotationType().getName())) {
                        add(new HibernateAnnotation(carried), found);
                    }
                }
            }
        }
        return found.isEmpty() ? NONE : new HibernateAnnotations(found);
    }

    private static boolean isHibernates(String name) {
        return name.startsWith(HibernateAnnotation.PACKAGE) || name.startsWith("org.hibernate.envers.");
    }

    private static void add(HibernateAnnotation annotation, List<HibernateAnnotation> found) {
        List<HibernateAnnotation> repeated = annotation.name().endsWith("s") ? annotation.nested("value") : List.of();
        if (repeated.isEmpty()) {
            found.add(annotation);
        } else {
            found.addAll(repeated);
        }
    }

    /** These annotations, and behind them some others. */
    public HibernateAnnotations and(HibernateAnnotations others) {
        List<HibernateAnnotation> both = new ArrayList<>(annotations);
        both.addAll(others.annotations);
        return new HibernateAnnotations(both);
    }

    /** Accepts all of them without effect, where another attribute decides the column. */
    public void supersede() {
        for (HibernateAnnotation annotation : annotations) {
            annotation.honour();
        }
    }

    List<HibernateAnnotation> all() {
        return annotations;
    }

    public boolean isEmpty() {
        return annotations.isEmpty();
    }

    public @Nullable HibernateAnnotation get(String name) {
        List<HibernateAnnotation> found = annotations.isEmpty() ? annotations : getAll(name);
        return found.isEmpty() ? null : found.get(0);
    }

    public List<HibernateAnnotation> getAll(String name) {
        List<HibernateAnnotation> found = new ArrayList<>();
        for (HibernateAnnotation annotation : annotations) {
            if (annotation.name().equals(name)) {
                annotation.honour();
                found.add(annotation);
            }
        }
        return found;
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    /** A member of an annotation, or nothing if the annotation is absent. */
    public String text(String name, String member) {
        HibernateAnnotation annotation = get(name);
        return annotation == null ? "" : annotation.text(member);
    }

    /** The condition of {@code SQLRestriction}, or of {@code Where}, its name before Hibernate 6.3. */
    public String restriction() {
        String current = text("SQLRestriction", "value");
        String former = text("Where", "clause");
        return current.isEmpty() ? former : former.isEmpty() ? current : "(" + current + ") and (" + former + ")";
    }

    /** The terms of {@code SQLOrder}, or of Hibernate's former {@code OrderBy}. */
    public String sqlOrder() {
        String current = text("SQLOrder", "value");
        return current.isEmpty() ? text("OrderBy", "clause") : current;
    }

    /** The action of {@code OnDelete} as SQL, or nothing. */
    public String onDelete() {
        String action = text("OnDelete", "action");
        return action.equals("NO_ACTION") ? "" : action.replace('_', ' ').toLowerCase(Locale.ROOT);
    }

    /** Whether an annotation makes an association eager, whatever its {@code fetch} says. */
    public boolean isEager() {
        return text("Fetch", "value").equals("JOIN")
                || text("LazyCollection", "value").equals("FALSE");
    }

    /** The size of {@code BatchSize}, or zero. */
    public int batchSize() {
        HibernateAnnotation batch = get("BatchSize");
        return batch == null ? 0 : Math.max(1, batch.number("size"));
    }

    /** The standard cascades among those of {@code Cascade}. The others concern operations that only Hibernate has. */
    public List<CascadeType> cascades() {
        List<CascadeType> cascades = new ArrayList<>();
        for (String name : cascadeNames()) {
            switch (name) {
                case "ALL", "PERSIST", "MERGE", "REMOVE", "REFRESH", "DETACH" ->
                    cascades.add(CascadeType.valueOf(name));
                case "DELETE" -> cascades.add(CascadeType.REMOVE);
                case "SAVE_UPDATE" -> cascades.add(CascadeType.PERSIST);
                default -> {}
            }
        }
        return cascades;
    }

    public boolean deletesOrphans() {
        return cascadeNames().contains("DELETE_ORPHAN");
    }

    private List<String> cascadeNames() {
        HibernateAnnotation cascade = get("Cascade");
        return cascade == null ? List.of() : cascade.constants("value");
    }

    /** How a value other than an id is generated, if it is. */
    public @Nullable Generation generation() {
        if (annotations.isEmpty()) {
            return null;
        }
        if (has("UpdateTimestamp")) {
            return new Generation.Now(true);
        }
        if (has("CreationTimestamp")) {
            return new Generation.Now(false);
        }
        if (has("GeneratedColumn")) {
            return new Generation.Computed(true);
        }
        HibernateAnnotation timestamp = get("CurrentTimestamp");
        if (timestamp != null) {
            return new Generation.Now(isOnUpdate(timestamp));
        }
        HibernateAnnotation generated = get("Generated");
        if (generated != null) {
            if (!generated.text("sql").isEmpty() || generated.flag("writable")) {
                generated.refuse("with sql or writable");
            }
            return new Generation.Computed(isOnUpdate(generated));
        }
        return uuid();
    }

    private static boolean isOnUpdate(HibernateAnnotation annotation) {
        List<String> events = annotation.constants("event");
        if (!events.contains("INSERT")) {
            annotation.refuse("without the INSERT event");
        }
        return events.contains("UPDATE");
    }

    public @Nullable Generation uuid() {
        HibernateAnnotation generator = get("UuidGenerator");
        if (generator == null) {
            return null;
        }
        if (generator.type("algorithm") != null) {
            generator.refuse("with an algorithm");
        }
        String style = generator.text("style");
        return new Generation.Uuid(
                style.equals("AUTO") ? Generation.Uuid.Style.RANDOM : Generation.Uuid.Style.valueOf(style));
    }
}
