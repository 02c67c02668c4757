package dev.thaw.internal.session;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.container.BeanSource;
import dev.thaw.internal.container.EntityValidation;
import dev.thaw.internal.container.JtaTransactions;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.schema.ThawSchemaManager;
import org.jspecify.annotations.Nullable;

/**
 * What booting has made of a unit.
 *
 * @param jta null for a resource-local unit
 * @param onClose gives up what booting acquired, the database included
 */
public record PersistenceUnit(
        String name,
        Settings settings,
        ClassLoader classLoader,
        Mappings mappings,
        Database database,
        BeanSource beans,
        @Nullable EntityValidation validation,
        @Nullable JtaTransactions jta,
        ThawSchemaManager schemaManager,
        Runnable onClose) {}
