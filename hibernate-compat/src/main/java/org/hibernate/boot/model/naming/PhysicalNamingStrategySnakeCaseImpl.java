package org.hibernate.boot.model.naming;

import dev.thaw.internal.binding.hibernate.SnakeCase;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.jspecify.annotations.Nullable;

/** Turns each name that is not delimited into lower case with underscores. */
public class PhysicalNamingStrategySnakeCaseImpl implements PhysicalNamingStrategy {
    @Override
    public @Nullable Identifier toPhysicalCatalogName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return apply(logicalName);
    }

    @Override
    public @Nullable Identifier toPhysicalSchemaName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return apply(logicalName);
    }

    @Override
    public @Nullable Identifier toPhysicalTableName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return apply(logicalName);
    }

    @Override
    public @Nullable Identifier toPhysicalSequenceName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return apply(logicalName);
    }

    @Override
    public @Nullable Identifier toPhysicalColumnName(@Nullable Identifier logicalName, JdbcEnvironment environment) {
        return apply(logicalName);
    }

    private @Nullable Identifier apply(@Nullable Identifier name) {
        return name == null ? null : name.isQuoted() ? quotedIdentifier(name) : unquotedIdentifier(name);
    }

    protected Identifier unquotedIdentifier(Identifier name) {
        return new Identifier(SnakeCase.of(name.getText()), false);
    }

    protected Identifier quotedIdentifier(Identifier name) {
        return name;
    }
}
