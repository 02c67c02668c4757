package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.Lazy;
import dev.thaw.spring.boot.ThawJpaAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.datatype.hibernate7.Hibernate7Module;

/** Runs only beside Hibernate, which that module needs. */
class JacksonHibernateModuleTest extends ApplicationTest {
    @Test
    void jacksonsHibernateModuleKeepsItsEffect() {
        new ApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(JacksonAutoConfiguration.class, ThawJpaAutoConfiguration.class))
                .withBean(
                        Hibernate7Module.class,
                        () -> new Hibernate7Module()
                                .enable(Hibernate7Module.Feature.SERIALIZE_IDENTIFIER_FOR_LAZY_NOT_LOADED_OBJECTS))
                .run(context -> transaction().executeWithoutResult(status -> {
                    JsonMapper mapper = context.getBean(JsonMapper.class);
                    Purchase purchase = manager.find(Purchase.class, mina.purchases.get(0).id);
                    assertThat(mapper.writeValueAsString(purchase))
                            .isEqualTo("{\"customer\":{\"id\":" + mina.id + "},\"total\":10}");

                    Lazy.initialize(purchase.customer);
                    assertThat(mapper.writeValueAsString(purchase))
                            .contains("\"fullName\":\"Mina\"", "\"nickNames\":null");
                }));
    }
}
