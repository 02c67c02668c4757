package dev.thaw.internal.schema;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Mappings;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaValidationException;
import java.util.List;
import java.util.Locale;

/** Does what the schema settings ask for at start-up. */
public final class Schemas {
    static final String PREFIX = "jakarta.persistence.schema-generation.";

    private static final String DATABASE_ACTION = PREFIX + "database.action";
    private static final String SCRIPTS_ACTION = PREFIX + "scripts.action";

    private enum Action {
        NONE,
        CREATE,
        DROP,
        DROP_AND_CREATE,
        CREATE_DROP,
        UPDATE,
        VALIDATE,
        TRUNCATE,
        POPULATE
    }

    private Schemas() {}

    public static ThawSchemaManager apply(Database database, Mappings mappings, Settings settings, ClassLoader loader) {
        Action scripts = action(settings, SCRIPTS_ACTION);
        Action action = databaseAction(settings);
        boolean namespaces = settings.getBoolean("jakarta.persistence.create-database-schemas", false)
                || settings.getBoolean(PREFIX + "create-database-schemas", false)
                || settings.getBoolean("hibernate.hbm2ddl.create_namespaces", false);
        ThawSchemaManager manager =
                new ThawSchemaManager(database, mappings, settings, loader, action == Action.CREATE_DROP, namespaces);
        if (scripts != Action.NONE) {
            writeScripts(manager, scripts, settings);
        }
        if (drops(action)) {
            manager.drop(namespaces);
        }
        if (creates(action)) {
            manager.create(namespaces);
        } else if (action == Action.UPDATE) {
            manager.update();
        } else if (action == Action.TRUNCATE) {
            manager.truncate();
        } else if (action == Action.POPULATE) {
            manager.populate();
        } else if (action == Action.VALIDATE) {
            validate(manager);
        }
        if (!creates(action) && action != Action.DROP && database.isReachable()) {
            VersionColumns.measure(database, mappings);
        }
        return manager;
    }

    /** Whether start-up replaces what the database holds now. */
    public static boolean startsAfresh(Settings settings) {
        return drops(databaseAction(settings)) && creates(databaseAction(settings));
    }

    private static Action databaseAction(Settings settings) {
        return action(settings, settings.get(DATABASE_ACTION) != null ? DATABASE_ACTION : Settings.SCHEMA_ACTION);
    }

    private static boolean drops(Action action) {
        return action == Action.DROP || action == Action.DROP_AND_CREATE || action == Action.CREATE_DROP;
    }

    private static boolean creates(Action action) {
        return action == Action.CREATE || action == Action.DROP_AND_CREATE || action == Action.CREATE_DROP;
    }

    private static void validate(ThawSchemaManager manager) {
        try {
            manager.validate();
        } catch (SchemaValidationException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    private static void writeScripts(ThawSchemaManager manager, Action action, Settings settings) {
        if (!drops(action) && !creates(action) && action != Action.UPDATE) {
            throw settings.invalid(SCRIPTS_ACTION, "none, create, drop, drop-and-create or update");
        }
        String dropTarget = drops(action) ? target(settings, "drop-target") : null;
        String createTarget = action == Action.DROP ? null : target(settings, "create-target");
        if (dropTarget != null) {
            manager.scripts().write(dropTarget, manager.dropScript());
        }
        if (createTarget != null) {
            manager.scripts()
                    .write(createTarget, action == Action.UPDATE ? manager.updateScript() : manager.createScript());
        }
    }

    /** The specification and the constants of {@code PersistenceConfiguration} spell these keys differently. */
    private static String target(Settings settings, String name) {
        for (String key : List.of(PREFIX + "scripts." + name, PREFIX + name)) {
            if (settings.value(key) != null) {
                return key;
            }
        }
        throw new PersistenceException(settings.spelling(SCRIPTS_ACTION) + " is set, so " + PREFIX + "scripts." + name
                + " must name a file or hold a Writer");
    }

    /** Hibernate's "create" drops first; the specification's does not. */
    private static Action action(Settings settings, String key) {
        return switch (settings.get(key, "none").toLowerCase(Locale.ROOT).replace('_', '-')) {
            case "none", "false" -> Action.NONE;
            case "create" -> key.equals(Settings.SCHEMA_ACTION) ? Action.DROP_AND_CREATE : Action.CREATE;
            case "create-only" -> Action.CREATE;
            case "drop" -> Action.DROP;
            case "drop-and-create" -> Action.DROP_AND_CREATE;
            case "create-drop" -> Action.CREATE_DROP;
            case "update" -> Action.UPDATE;
            case "validate" -> Action.VALIDATE;
            case "truncate" -> Action.TRUNCATE;
            case "populate" -> Action.POPULATE;
            default ->
                throw settings.invalid(
                        key,
                        "none, create, create-only, create-drop, drop-and-create, drop, update, validate, truncate or populate");
        };
    }
}
