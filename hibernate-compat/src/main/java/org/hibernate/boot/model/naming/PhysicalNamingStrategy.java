package org.hibernate.boot.model.naming;

import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.jspecify.annotations.Nullable;

/** Turns the names of a mapping into those of the database. An absent catalog or schema is null. */
public interface PhysicalNamingStrategy {
    @Nullable
    Identifier toPhysicalCatalogName(@Nullable Identifier logicalName, JdbcEnvironment environment);

    @Nullable
    Identifier toPhysicalSchemaName(@Nullable Identifier logicalName, JdbcEnvironment environment);

    @Nullable
    Identifier toPhysicalTableName(@Nullable Identifier logicalName, JdbcEnvironment environment);

    @Nullable
    Identifier toPhysicalSequenceName(@Nullable Identifier logicalName, JdbcEnvironment environment);

    @Nullable
    Identifier toPhysicalColumnName(@Nullable Identifier logicalName, JdbcEnvironment environment);
}
