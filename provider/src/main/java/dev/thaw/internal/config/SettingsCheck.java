package dev.thaw.internal.config;

import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.LoggerFactory;

/** Sorts out the settings that Thaw does not act on. */
public final class SettingsCheck {
    /**
     * Hibernate's settings that change what is stored or returned, each with the values under which Hibernate does what
     * Thaw does. A key that ends in a dot stands for all keys below it.
     */
    private static final String[] BEHAVIOUR = {
        "hibernate.allow_update_outside_transaction=false",
        "hibernate.cfg_xml_file=",
        "hibernate.create_empty_composites.enabled=false",
        "hibernate.discriminator.force_in_select=false",
        "hibernate.discriminator.ignore_explicit_for_joined=false",
        "hibernate.discriminator.implicit_for_joined=false",
        "hibernate.ejb.event.=",
        "hibernate.ejb.interceptor=",
        "hibernate.entity_dirtiness_strategy=",
        "hibernate.event.listener.=",
        "hibernate.hbm2ddl.default_constraint_mode=constraint provider_default",
        "hibernate.hbm2ddl.schema_filter_provider=",
        "hibernate.hbm_xml_files=",
        "hibernate.id.generator.stored_last_used=true",
        "hibernate.id.sequence.increment_size_mismatch_strategy=exception log none",
        "hibernate.integrator_provider=",
        "hibernate.loaded_classes=",
        "hibernate.mapping.default_list_semantics=bag",
        "hibernate.metadata_builder_contributor=",
        "hibernate.multiTenancy=none",
        "hibernate.multi_tenant.=",
        "hibernate.multi_tenant_connection_provider=",
        "hibernate.order_by.default_null_ordering=none",
        "hibernate.orm_xml_files=",
        "hibernate.query.hql.portable_integer_division=false",
        "hibernate.resource.beans.container=",
        "hibernate.search.backend.=",
        "hibernate.session_factory.interceptor=",
        "hibernate.session_factory.session_scoped_interceptor=",
        "hibernate.session_factory.statement_inspector=",
        "hibernate.session_factory_observer=",
        "hibernate.tenant_identifier_resolver=",
        "hibernate.type.json_format_mapper=jackson jackson3",
        "hibernate.type.prefer_native_enum_types=false",
        "hibernate.type.preferred_array_jdbc_type=",
        "hibernate.type.wrapper_array_handling=legacy disallow",
        "hibernate.type_contributors=",
        "hibernate.use_identifier_rollback=false",
        "hibernate.use_nationalized_character_data=false",
        "hibernate.xml_mapping_enabled=true",
    };

    /** Read under Hibernate's own name, having no other. */
    private static final List<String> HONOURED = List.of(
            "hibernate.boot.allow_jdbc_metadata_access",
            "hibernate.enable_lazy_load_no_trans",
            "hibernate.hbm2ddl.charset_name",
            "hibernate.hbm2ddl.create_namespaces",
            "hibernate.hbm2ddl.delimiter",
            "hibernate.hbm2ddl.halt_on_error",
            "hibernate.hbm2ddl.import_files_sql_extractor",
            "hibernate.hbm2ddl.schema-generation.script.append",
            "hibernate.hbm2ddl.skip_default_import_file",
            "hibernate.id.db_structure_naming_strategy",
            "hibernate.id.optimizer.pooled.preferred",
            "hibernate.timezone.default_storage",
            "hibernate.type.preferred_boolean_jdbc_type",
            "hibernate.type.preferred_duration_jdbc_type",
            "hibernate.type.preferred_instant_jdbc_type",
            "hibernate.type.preferred_uuid_jdbc_type",
            "hibernate.validator.apply_to_ddl");

    private static final String CONNECTION_PROVIDER = "hibernate.connection.provider_class";

    private SettingsCheck() {}

    /**
     * Refuses misspelled {@code thaw.} keys, and logs Hibernate's tuning settings once.
     *
     * @return the Hibernate settings that would change data or results and are not supported
     */
    public static List<String> run(Settings settings) {
        List<String> misspelled = new ArrayList<>();
        List<String> unsupported = new ArrayList<>();
        Set<String> ignored = new TreeSet<>();
        Set<String> known = null;
        for (String key : settings.withPrefix("").keySet()) {
            if (key.startsWith("thaw.") && settings.spelling(key).equals(key)) {
                known = known == null ? knownKeys() : known;
                if (!matchesAny(key, known)) {
                    misspelled.add("Unknown setting " + key + "." + Suggestions.didYouMean(key, known));
                }
            } else if ((key.startsWith("hibernate.") || key.startsWith("org.hibernate."))
                    && settings.get(key) != null) {
                if (isUnsupported(key, settings.get(key, ""))) {
                    unsupported.add("the setting " + key
                            + (settings.value(key) instanceof String ? "=" + settings.get(key) : ""));
                } else if (!HONOURED.contains(key)) {
                    ignored.add(key);
                }
            }
        }
        if (!misspelled.isEmpty()) {
            throw new PersistenceException(String.join("\n", misspelled));
        }
        if (!ignored.isEmpty()) {
            LoggerFactory.getLogger("dev.thaw.boot")
                    .info("These Hibernate settings have no effect on Thaw: {}", String.join(", ", ignored));
        }
        return unsupported;
    }

    private static boolean isUnsupported(String key, String value) {
        if (key.equals(CONNECTION_PROVIDER)) {
            // Hibernate's own providers are pools. Someone else's may route or prepare connections.
            return value.contains(".")
                    && !value.startsWith("org.hibernate.")
                    && !value.startsWith("com.zaxxer.hikari.");
        }
        for (String rule : BEHAVIOUR) {
            int equals = rule.indexOf('=');
            if (matches(key, rule.substring(0, equals))) {
                return !(" " + rule.substring(equals + 1) + " ").contains(" " + value.toLowerCase(Locale.ROOT) + " ");
            }
        }
        return false;
    }

    public static boolean isKnown(String thawKey) {
        return matchesAny(thawKey, knownKeys());
    }

    /** The {@code thaw.} keys and prefixes, which are the constants of {@link Settings}. */
    private static Set<String> knownKeys() {
        Set<String> keys = new TreeSet<>();
        for (Field constant : Settings.class.getFields()) {
            try {
                if (constant.get(null) instanceof String key && key.startsWith("thaw.")) {
                    keys.add(key);
                }
            } catch (IllegalAccessException e) {
                throw new LinkageError("The constants of Settings are public", e);
            }
        }
        return keys;
    }

    private static boolean matchesAny(String key, Set<String> patterns) {
        for (String pattern : patterns) {
            if (matches(key, pattern)) {
                return true;
            }
        }
        return false;
    }

    private static boolean matches(String key, String pattern) {
        return pattern.endsWith(".") ? key.startsWith(pattern) : key.equals(pattern);
    }
}
