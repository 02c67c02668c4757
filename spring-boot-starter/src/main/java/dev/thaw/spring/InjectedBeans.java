package dev.thaw.spring;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.slf4j.LoggerFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;

/** Creates converters and entity listeners with injection. */
final class InjectedBeans implements Function<Class<?>, Object> {
    private final AutowireCapableBeanFactory beanFactory;
    private final Queue<Object> created = new ConcurrentLinkedQueue<>();

    InjectedBeans(AutowireCapableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    @Override
    public Object apply(Class<?> type) {
        try {
            Object bean = beanFactory.createBean(type);
            created.add(bean);
            return bean;
        } catch (BeansException notInjected) {
            // A test slice lacks most beans, and applications count on their converters and listeners to work there.
            try {
                Object plain = BeanUtils.instantiateClass(type);
                LoggerFactory.getLogger(InjectedBeans.class)
                        .warn("{} runs without injection: {}", type.getName(), notInjected.getMessage());
                return plain;
            } catch (BeansException second) {
                notInjected.addSuppressed(second);
                throw notInjected;
            }
        }
    }

    void destroy() {
        for (Object bean = created.poll(); bean != null; bean = created.poll()) {
            beanFactory.destroyBean(bean);
        }
    }
}
