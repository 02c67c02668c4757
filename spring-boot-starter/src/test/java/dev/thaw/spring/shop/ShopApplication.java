package dev.thaw.spring.shop;

import java.util.Optional;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;

/** An application as it would be written for Hibernate. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableJpaAuditing
class ShopApplication {
    @Bean
    AuditorAware<String> auditor() {
        return () -> Optional.of("clerk");
    }
}
