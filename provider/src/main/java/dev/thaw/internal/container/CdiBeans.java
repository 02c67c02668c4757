package dev.thaw.internal.container;

import dev.thaw.internal.config.Settings;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.persistence.PersistenceException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/** Makes non-contextual instances with injection, and destroys them with the factory. */
final class CdiBeans implements BeanSource {
    private final BeanManager manager;
    private final BeanSource instances = new ConstructedBeans(this::make);
    private final Deque<Runnable> destroyers = new ConcurrentLinkedDeque<>();

    private CdiBeans(BeanManager manager) {
        this.manager = manager;
    }

    static BeanSource create(Settings settings) {
        BeanManager manager = Jndi.resolve(settings, Settings.BEAN_MANAGER, BeanManager.class);
        return manager == null ? BeanSource.byConstructor() : new CdiBeans(manager);
    }

    @Override
    public <T> T get(Class<T> type) {
        return instances.get(type);
    }

    private <T> T make(Class<T> type) {
        CreationalContext<T> context = manager.createCreationalContext(null);
        try {
            InjectionTarget<T> target = manager.getInjectionTargetFactory(manager.createAnnotatedType(type))
                    .createInjectionTarget(null);
            T instance = target.produce(context);
            target.inject(instance, context);
            target.postConstruct(instance);
            destroyers.push(() -> {
                target.preDestroy(instance);
                target.dispose(instance);
                context.release();
            });
            return instance;
        } catch (RuntimeException e) {
            context.release();
            throw new PersistenceException(
                    "The bean manager cannot create " + type.getName() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        for (Runnable destroyer = destroyers.poll(); destroyer != null; destroyer = destroyers.poll()) {
            try {
                destroyer.run();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(CdiBeans.class)
                        .warn("A converter or entity listener failed while it was destroyed", e);
            }
        }
    }
}
