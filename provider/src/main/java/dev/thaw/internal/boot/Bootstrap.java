package dev.thaw.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.binding.Binder;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.config.SettingsCheck;
import dev.thaw.internal.container.BeanSource;
import dev.thaw.internal.container.ContainerServices;
import dev.thaw.internal.container.EntityValidation;
import dev.thaw.internal.container.Jndi;
import dev.thaw.internal.container.JtaTransactions;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.schema.Schemas;
import dev.thaw.internal.schema.ThawSchemaManager;
import dev.thaw.internal.session.PersistenceUnit;
import dev.thaw.internal.session.ThawEntityManagerFactory;
import dev.thaw.internal.source.Metadata;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Builds the parts of a unit in order. Whatever it has opened is closed again if a later step fails. */
public final class Bootstrap {
    private final UnitDescription unit;
    private final UnitSettings settings;
    private final List<String> unsupported;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    Bootstrap(UnitDescription unit, Map<?, ?> overrides) {
        this.unit = unit;
        this.settings = new UnitSettings(unit, overrides);
        this.unsupported = SettingsCheck.run(settings.all);
    }

    public EntityManagerFactory start() {
        try {
            boolean jta = settings.isJta();
            Metadata metadata = UnitContents.read(unit, settings.all, unsupported);
            DataSource dataSource = settings.dataSource(jta);
            JtaTransactions transactions = jta ? ContainerServices.transactions(settings.all, unit.loader()) : null;
            DataSource nonJta = transactions == null ? null : unmanaged(requireNonNull(dataSource), transactions);
            Database database = own(Database.open(settings.all, dataSource, nonJta, jta, unit.loader()));
            BeanSource beans = own(ContainerServices.beans(settings.all));
            Mappings mappings = bind(metadata, database, beans);
            EntityValidation validation = ContainerServices.validation(settings.all, mappings, unit.loader());
            if (validation != null) {
                own(validation);
            }
            ThawSchemaManager schema = Schemas.apply(database, mappings, settings.all, unit.loader());
            opened.push(schema::onClose);
            return ThawEntityManagerFactory.create(new PersistenceUnit(
                    unit.name(),
                    settings.all,
                    unit.loader(),
                    mappings,
                    database,
                    beans,
                    validation,
                    transactions,
                    schema,
                    this::close));
        } catch (RuntimeException | Error failure) {
            closeAfter(failure);
            throw failure;
        }
    }

    /** Runs the schema actions alone. They need no transaction manager, and what they create stays. */
    public void generateSchema() {
        try {
            Metadata metadata = UnitContents.read(unit, settings.all, unsupported);
            Database database =
                    own(Database.open(settings.all, settings.dataSource(false), null, false, unit.loader()));
            Mappings mappings = bind(metadata, database, own(ContainerServices.beans(settings.all)));
            Schemas.apply(database, mappings, settings.all, unit.loader());
        } catch (RuntimeException | Error failure) {
            closeAfter(failure);
            throw failure;
        }
        close();
    }

    private @Nullable DataSource unmanaged(DataSource managed, JtaTransactions transactions) {
        DataSource given = Jndi.dataSource(settings.all, Settings.NON_JTA_DATA_SOURCE);
        return given != null ? given : transactions.outsideTransaction(managed);
    }

    private Mappings bind(Metadata metadata, Database database, BeanSource beans) {
        Mappings mappings = Binder.bind(
                metadata,
                settings.all,
                database.types(),
                database.dialect()::isKeyword,
                beans,
                new GeneratorsInUse(database, settings.reachesDatabase() && !Schemas.startsAfresh(settings.all)),
                unit.loader(),
                unsupported);
        boolean canLook = settings.reachesDatabase() && metadata.defaults().delimitedIdentifiers();
        String undelimited = canLook ? UndelimitedSchema.evidence(database, mappings) : null;
        if (undelimited != null) {
            LoggerFactory.getLogger("dev.thaw.boot")
                    .warn(
                            "The mapping files ask for delimited identifiers, but the database has {} only without delimiters. Thaw follows the database",
                            undelimited);
            metadata.stopDelimitingIdentifiers();
            return bind(metadata, database, beans);
        }
        database.describe(mappings);
        return mappings;
    }

    private <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    private void close() {
        PersistenceException failure =
                new PersistenceException("The persistence unit '" + unit.name() + "' did not close cleanly");
        closeAfter(failure);
        if (failure.getSuppressed().length > 0) {
            throw failure;
        }
    }

    /** Closes everything, newest first, and attaches what goes wrong to the failure. */
    private void closeAfter(Throwable failure) {
        for (AutoCloseable resource = opened.poll(); resource != null; resource = opened.poll()) {
            try {
                resource.close();
            } catch (Exception e) {
                failure.addSuppressed(e);
            }
        }
    }
}
