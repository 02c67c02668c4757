package dev.thaw.spring.boot;

import static java.util.Objects.requireNonNull;

import dev.thaw.spring.ThawJacksonModule;
import java.util.Objects;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JacksonModule;

/** Lets Jackson write lazy references, the way the application has set it up for Hibernate's. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(JacksonModule.class)
class JacksonConfiguration {
    private static final String HIBERNATE_MODULE = "tools.jackson.datatype.hibernate7.Hibernate7Module";

    @Bean
    @ConditionalOnMissingBean
    ThawJacksonModule thawJacksonModule(ApplicationContext context) {
        return new ThawJacksonModule(loadsLazily(context));
    }

    /** With Jackson's Hibernate module as a bean, an application expects null for whatever it has not fetched. */
    private static boolean loadsLazily(ApplicationContext context) {
        ClassLoader loader = context.getClassLoader();
        if (!ClassUtils.isPresent(HIBERNATE_MODULE, loader)) {
            return true;
        }
        Class<?> moduleType = ClassUtils.resolveClassName(HIBERNATE_MODULE, loader);
        Class<?> features = ClassUtils.resolveClassName(HIBERNATE_MODULE + "$Feature", loader);
        Object force = ReflectionUtils.getField(
                requireNonNull(ReflectionUtils.findField(features, "FORCE_LAZY_LOADING")), null);
        Object module = context.getBeanProvider(moduleType).getIfUnique();
        return module == null
                || Objects.equals(
                        ReflectionUtils.invokeMethod(
                                ClassUtils.getMethod(moduleType, "isEnabled", features), module, force),
                        true);
    }
}
