package dev.thaw.internal.binding;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Member;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.slf4j.LoggerFactory;

/** Everything that is wrong with a unit, so that one failed start-up shows it all. */
final class Faults {
    private final Set<String> faults = new LinkedHashSet<>();
    private final Set<String> warnings = new HashSet<>();

    void add(Object place, String message) {
        faults.add(describe(place) + ": " + message);
    }

    void add(Object place, Fault fault) {
        if (!fault.text().isEmpty()) {
            add(place, fault.text());
        }
    }

    /** Logs a mistake that Hibernate passes over, and that working applications therefore contain. */
    void warn(Object place, String message) {
        String line = describe(place) + ": " + message;
        if (warnings.add(line)) {
            LoggerFactory.getLogger(Binder.class).warn(line);
        }
    }

    static String describe(Object place) {
        if (place instanceof Member member) {
            return member.getDeclaringClass().getName() + "." + member.getName();
        }
        return place instanceof Class<?> type ? type.getName() : place.toString();
    }

    boolean isEmpty() {
        return faults.isEmpty();
    }

    void throwIfAny(List<String> unsupported) {
        StringJoiner message = new StringJoiner("\n");
        if (!faults.isEmpty()) {
            message.add("The mapping has " + faults.size() + (faults.size() == 1 ? " fault:" : " faults:"));
            faults.forEach(fault -> message.add("  - " + fault));
        }
        if (!unsupported.isEmpty()) {
            message.add("Thaw does not support these features of Hibernate, and ignoring them would change data or"
                    + " results. Remove or replace each:");
            unsupported.forEach(feature -> message.add("  - " + feature));
        }
        if (message.length() > 0) {
            throw new PersistenceException(message.toString());
        }
    }
}
