package dev.thaw.internal.session;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.cache.SharedCache;
import dev.thaw.internal.cache.WriteClock;
import dev.thaw.internal.config.Settings;
import dev.thaw.internal.container.ContainerServices;
import dev.thaw.internal.flush.WritePlans;
import dev.thaw.internal.generator.Generator;
import dev.thaw.internal.generator.Generators;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.lifecycle.MergePlans;
import dev.thaw.internal.lifecycle.RolledBackVersions;
import dev.thaw.internal.load.LoadPlans;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.RuntimeModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the entity managers of a factory share. */
final class UnitServices {
    final PersistenceUnit unit;
    final RuntimeModel model;
    final LoadPlans loadPlans;
    final WritePlans writePlans;
    final SharedCache cache;
    final WriteClock clock;
    final boolean readsAhead;
    final ManagerProperties defaults;
    final MergePlans mergePlans = new MergePlans();
    final RolledBackVersions rolledBackVersions = new RolledBackVersions();
    final LingeringTransactions lingering = new LingeringTransactions();
    final @Nullable DetachedLoading detachedLoading;
    private final Generators generators;
    private final Map<BasicProperty, Generator> byProperty = new ConcurrentHashMap<>();

    UnitServices(PersistenceUnit unit) {
        this.unit = unit;
        this.model = new RuntimeModel(unit.mappings(), type -> unit.beans().get(type));
        this.loadPlans = new LoadPlans(model, unit.database().dialect(), unit.settings());
        this.writePlans = new WritePlans(
                model, unit.database(), ContainerServices.hasValidator(unit.settings(), unit.classLoader()));
        this.clock = new WriteClock(unit.mappings());
        this.readsAhead = unit.settings().getBoolean(Settings.READ_AHEAD, true);
        this.defaults = new ManagerProperties(unit.settings());
        this.detachedLoading =
                unit.settings().getBoolean(DetachedLoading.SETTING, false) ? new DetachedLoading(this) : null;
        this.generators = new Generators(unit.database());
        this.cache = new SharedCache(
                model, unit.settings(), unit.classLoader(), unit.database().statistics());
    }

    Object nextValue(BasicProperty property, JdbcSession jdbc) {
        Generator generator = byProperty.get(property);
        if (generator == null) {
            generator = generators.forGeneration(requireNonNull(property.generation()), property.type());
            byProperty.put(property, generator);
        }
        return generator.next(jdbc);
    }
}
