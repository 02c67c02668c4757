package dev.thaw.spring;

import org.springframework.data.jpa.repository.query.QueryEnhancerFactories;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector.DefaultQueryEnhancerSelector;

/**
 * Has Spring Data read {@code @Query} with its HQL grammar even when Hibernate is absent. Its JPQL grammar refuses much
 * that Thaw runs, such as {@code count(*)} and {@code limit}.
 */
public class ThawQueryEnhancerSelector extends DefaultQueryEnhancerSelector {
    /** Creates the selector. Spring Data uses it once it is a bean. */
    public ThawQueryEnhancerSelector() {
        super(DEFAULT_NATIVE, QueryEnhancerFactories.hql());
    }
}
