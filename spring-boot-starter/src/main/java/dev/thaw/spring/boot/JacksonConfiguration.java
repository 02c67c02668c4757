package dev.thaw.spring.boot;

import static java.util.Objects.requireNonNull;

import dev.thaw.spring.ThawJacksonModule;
import dev.thaw.spring.ThawJacksonModule.Unloaded;
import java.lang.reflect.Method;
import java.util.Objects;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Binder;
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
        return new ThawJacksonModule(unloadedPolicy(context));
    }

    /** An application that has Jackson's Hibernate module expects what that module is set to do. */
    private static Unloaded unloadedPolicy(ApplicationContext context) {
        ClassLoader loader = context.getClassLoader();
        if (!ClassUtils.isPresent(HIBERNATE_MODULE, loader)) {
            return Unloaded.LOAD;
        }
        Object module = context.getBeanProvider(ClassUtils.resolveClassName(HIBERNATE_MODULE, loader))
                .getIfUnique();
        if (module == null) {
            boolean foundByBoot = Binder.get(context.getEnvironment())
                    .bind("spring.jackson.find-and-add-modules", Boolean.class)
                    .orElseGet(() -> true);
            return foundByBoot ? Unloaded.NULL : Unloaded.LOAD;
        }
        Class<?> features = ClassUtils.resolveClassName(HIBERNATE_MODULE + "$Feature", loader);
        if (isEnabled(module, features, "FORCE_LAZY_LOADING")) {
            return Unloaded.LOAD;
        }
        return isEnabled(module, features, "SERIALIZE_IDENTIFIER_FOR_LAZY_NOT_LOADED_OBJECTS")
                ? Unloaded.ID
                : Unloaded.NULL;
    }

    private static boolean isEnabled(Object module, Class<?> features, String name) {
        Object feature = ReflectionUtils.getField(requireNonNull(ReflectionUtils.findField(features, name)), null);
        Method isEnabled = ClassUtils.getMethod(module.getClass(), "isEnabled", features);
        return Objects.equals(ReflectionUtils.invokeMethod(isEnabled, module, feature), true);
    }
}
