package dev.thaw.spring.boot;

import dev.thaw.spring.ThawQueryEnhancerSelector;
import dev.thaw.spring.ThawQueryExtractor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.query.DefaultJpaQueryMethodFactory;
import org.springframework.data.jpa.repository.query.JpaQueryMethodFactory;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector.DefaultQueryEnhancerSelector;

/** Spring Data knows only two providers by name. These beans give Thaw what it gives them. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(JpaRepository.class)
class SpringDataConfiguration {
    @Bean
    @ConditionalOnMissingBean
    DefaultQueryEnhancerSelector thawQueryEnhancerSelector() {
        return new ThawQueryEnhancerSelector();
    }

    @Bean
    @ConditionalOnMissingBean
    JpaQueryMethodFactory thawQueryMethodFactory() {
        return new DefaultJpaQueryMethodFactory(new ThawQueryExtractor());
    }
}
