package dev.thaw.internal.sql;

import dev.thaw.internal.mapping.EntityMapping;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** An expression whose value, one of the {@code codes}, tells the concrete class of a row. */
public record Discriminator(String sql, TypeCodes codes) {
    /** The class of the row, from the column of the result set where {@code sql} was selected. */
    public @Nullable EntityMapping read(ResultSet row, int index) throws SQLException {
        return codes.read(row, index);
    }

    /** The condition that the row is an instance of the entity or of a subclass. */
    public String isA(EntityMapping entity) {
        return codes.isA(sql, entity);
    }
}
