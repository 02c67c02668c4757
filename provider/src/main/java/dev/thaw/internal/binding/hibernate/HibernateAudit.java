package dev.thaw.internal.binding.hibernate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.LoggerFactory;

/** Finds Hibernate's annotations that the binder has not honoured, and tells harmless ones from the rest. */
public final class HibernateAudit {
    private final Map<String, HibernateAnnotations> byPlace = new LinkedHashMap<>();

    public void watch(String place, HibernateAnnotations annotations) {
        byPlace.put(place, annotations);
    }

    /**
     * One line for each annotation that would change data or results. The others are logged.
     *
     * @param complete whether the binder got through the whole unit, and so asked for all that it can honour
     */
    public List<String> unsupported(boolean complete) {
        List<String> unsupported = new ArrayList<>();
        Set<String> tuning = new TreeSet<>();
        for (Map.Entry<String, HibernateAnnotations> place : byPlace.entrySet()) {
            for (HibernateAnnotation annotation : place.getValue().all()) {
                String name = annotation.name();
                String line = place.getKey() + ": @" + name;
                if (annotation.isHonoured()) {
                    continue;
                }
                if (!annotation.refusal().isEmpty()) {
                    unsupported.add(line + " " + annotation.refusal());
                } else if (isTuning(name)) {
                    tuning.add("@" + name);
                } else if (!isSupportedSomewhere(name)) {
                    unsupported.add(line + remedy(name));
                } else if (complete) {
                    unsupported.add(line + " in this position");
                }
            }
        }
        if (!tuning.isEmpty()) {
            LoggerFactory.getLogger(HibernateAudit.class)
                    .info("These annotations only tune Hibernate, and Thaw does its own tuning: {}", tuning);
        }
        return unsupported;
    }

    private static boolean isTuning(String name) {
        return switch (name) {
            case "BatchSize",
                    "Cache",
                    "NaturalIdCache",
                    "NaturalIdClass",
                    "QueryCacheLayout",
                    "Fetch",
                    "FetchProfile",
                    "FetchProfileOverride",
                    "LazyGroup",
                    "LazyCollection",
                    "LazyToOne",
                    "Proxy",
                    "ConcreteProxy",
                    "SelectBeforeUpdate",
                    "PartitionKey",
                    "RowId",
                    "Bag",
                    "Comment",
                    "DynamicInsert",
                    "DynamicUpdate" -> true;
            default -> false;
        };
    }

    private static boolean isSupportedSomewhere(String name) {
        return switch (name) {
            case "Cascade",
                    "Check",
                    "Collate",
                    "ColumnDefault",
                    "CreationTimestamp",
                    "CurrentTimestamp",
                    "DiscriminatorFormula",
                    "DiscriminatorOptions",
                    "EmbeddedColumnNaming",
                    "Formula",
                    "FractionalSeconds",
                    "Generated",
                    "GeneratedColumn",
                    "GenericGenerator",
                    "Immutable",
                    "JdbcTypeCode",
                    "MapKeyJdbcTypeCode",
                    "Nationalized",
                    "NaturalId",
                    "NotFound",
                    "OnDelete",
                    "OrderBy",
                    "SQLDelete",
                    "SQLOrder",
                    "SQLRestriction",
                    "SecondaryRow",
                    "SoftDelete",
                    "SortComparator",
                    "SortNatural",
                    "UpdateTimestamp",
                    "UuidGenerator",
                    "Where" -> true;
            default -> false;
        };
    }

    private static String remedy(String name) {
        return switch (name) {
            case "Filter", "FilterDef", "FilterJoinTable", "TenantId" ->
                " (put the condition in the queries, or in @SQLRestriction if it is fixed)";
            case "Type", "JavaType", "JdbcType", "CompositeType", "ColumnTransformer" ->
                " (use an AttributeConverter or @JdbcTypeCode)";
            case "IdGeneratorType", "ValueGenerationType" -> " (set the value in a @PrePersist method)";
            case "NamedQuery", "NamedNativeQuery" -> " (use its namesake in jakarta.persistence)";
            case "Subselect", "View" -> " (create a view and name it in @Table)";
            default -> "";
        };
    }
}
