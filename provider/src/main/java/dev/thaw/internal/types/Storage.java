package dev.thaw.internal.types;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the database and its driver can hold, as far as the form of values depends on it.
 *
 * @param typing how the driver is given the values that JDBC has no portable call for
 * @param nativeUuid whether there is a UUID column type; without one, a UUID is sixteen bytes
 * @param driverZone the zone that the driver is set to shift timestamps to, if it is not the JVM's
 */
public record Storage(
        Typing typing, boolean nativeUuid, @Nullable ZoneId driverZone) {
    public enum Typing {
        /** Every value has a typed JDBC form. Times keep their offset, and JSON travels as bytes. */
        OBJECTS,
        /** The server infers a type from the column. Times lose their offset, and a LOB is a large object. */
        INFERRED,
        /** Times, UUIDs and JSON travel as text. No column knows a zone, and an array is a JSON array. */
        TEXT
    }
}
