package dev.thaw.spring;

import dev.thaw.ThawQuery;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.provider.PersistenceProvider;
import org.springframework.data.jpa.provider.QueryExtractor;
import org.springframework.util.ClassUtils;

/** Gives Spring Data the text of a named query, from which it derives count queries and result types. */
public class ThawQueryExtractor implements QueryExtractor {
    /** Creates the extractor, for a {@code DefaultJpaQueryMethodFactory} bean. */
    public ThawQueryExtractor() {}

    @Override
    public @Nullable String extractQueryString(Object query) {
        return query instanceof ThawQuery ours
                ? ours.queryText()
                : providerOf(query).extractQueryString(query);
    }

    @Override
    public boolean isNativeQuery(Object query) {
        return query instanceof ThawQuery ours
                ? ours.isNative()
                : providerOf(query).isNativeQuery(query);
    }

    @Override
    public boolean canExtractQuery() {
        return true;
    }

    /** The bean serves all repositories, and the application may run a second unit on Hibernate. */
    private static QueryExtractor providerOf(Object query) {
        for (Class<?> type : ClassUtils.getAllInterfaces(query)) {
            if (type.getName().startsWith("org.hibernate.")) {
                return PersistenceProvider.HIBERNATE;
            }
        }
        return PersistenceProvider.GENERIC_JPA;
    }
}
