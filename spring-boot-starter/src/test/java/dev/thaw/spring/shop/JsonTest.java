package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.thaw.spring.ThawJacksonModule;
import dev.thaw.spring.ThawJacksonModule.Unloaded;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import tools.jackson.databind.json.JsonMapper;

class JsonTest extends ApplicationTest {
    @Autowired
    private MockMvcTester web;

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    private interface Typed {}

    @Test
    void openInViewLoadsReferencesWhileTheyAreWritten() {
        assertThat(web.get().uri("/purchases/{id}", mina.purchases.get(0).id))
                .bodyJson()
                .isStrictlyEqualTo("""
                {"total": 10, "customer": {"id": %d, "fullName": "Mina", "nickNames": []}}""".formatted(mina.id));
    }

    @Test
    void aMapperWithoutTheModuleWritesGetters() {
        assertThat(json(new JsonMapper(), Customer.class, mina.id))
                .isEqualTo("{\"fullName\":\"Mina\",\"id\":" + mina.id + ",\"nickNames\":[]}");
    }

    @Test
    void aReferenceHasItsEntitysTypeId() {
        JsonMapper typed = JsonMapper.builder()
                .addModule(new ThawJacksonModule(Unloaded.LOAD))
                .addMixIn(Customer.class, Typed.class)
                .build();

        assertThat(json(typed, Customer.class, mina.id)).contains("\"@type\":\"Customer\"", "\"fullName\":\"Mina\"");
    }

    @Test
    void whatIsNotLoadedMayBeWrittenAsNull() {
        JsonMapper loadedOnly = JsonMapper.builder()
                .addModule(new ThawJacksonModule(Unloaded.NULL))
                .build();
        Purchase purchase = manager.find(Purchase.class, mina.purchases.get(0).id);

        assertThat(loadedOnly.writeValueAsString(purchase)).isEqualTo("{\"customer\":null,\"total\":10}");
        assertThat(loadedOnly.writeValueAsString(manager.find(Customer.class, mina.id)))
                .contains("\"nickNames\":null");
    }

    private String json(JsonMapper mapper, Class<?> type, Long id) {
        return transaction().execute(status -> mapper.writeValueAsString(manager.getReference(type, id)));
    }
}
