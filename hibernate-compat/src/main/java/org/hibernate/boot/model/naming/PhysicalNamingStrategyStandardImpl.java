package org.hibernate.boot.model.naming;

import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.jspecify.annotations.Nullable;

/** Keeps every name as the mapping has it. */
public class PhysicalNamingStrategyStandardImpl implements PhysicalNamingStrategy {
    public static final PhysicalNamingStrategyStandardImpl INSTANCE = new PhysicalNamingStrategyStandardImpl();

    @Override
    public @Nullable Identifier toPhysicalCatalogName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return logicalName;
    }

    @Override
    public @Nullable Identifier toPhysicalSchemaName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return logicalName;
    }

    @Override
    public @Nullable Identifier toPhysicalTableName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return logicalName;
    }

    @Override
    public @Nullable Identifier toPhysicalSequenceName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return logicalName;
    }

    @Override
    public @Nullable Identifier toPhysicalColumnName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return logicalName;
    }
}
