package dev.thaw.internal.schema;

import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.PersistenceException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names that Hibernate gives to unnamed constraints, so that either can drop what the other made. */
final class ConstraintNames {
    private static final int RADIX = 35;

    private ConstraintNames() {}

    static Name of(String prefix, TableName table, @Nullable TableName target, List<Name> columns) {
        StringBuilder text =
                new StringBuilder("table`").append(spelled(table.name())).append('`');
        if (target != null) {
            text.append("references`").append(spelled(target.name())).append('`');
        }
        Map<String, Name> sorted = new TreeMap<>();
        for (Name column : columns) {
            sorted.put(column.quoted() ? column.text() : column.text().toLowerCase(Locale.ROOT), column);
        }
        for (Name column : sorted.values()) {
            text.append("column`").append(spelled(column)).append('`');
        }
        try {
            byte[] hash =
                    MessageDigest.getInstance("MD5").digest(text.toString().getBytes(StandardCharsets.UTF_8));
            return Name.of(prefix + new BigInteger(1, hash).toString(RADIX));
        } catch (NoSuchAlgorithmException e) {
            throw new PersistenceException(
                    "This JVM has no MD5 to derive a name from. Name the constraints of " + table, e);
        }
    }

    private static String spelled(Name name) {
        return name.quoted() ? '`' + name.text() + '`' : name.text();
    }
}
