package dev.thaw.internal.criteria;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An update or a delete. Its one root exists from the start. */
abstract class BulkQuery<T, Q extends CommonAbstractCriteria> extends Clauses<Q> {
    private final Root<T> root;

    private BulkQuery(ThawMetamodel metamodel, Class<T> entityClass) {
        super(metamodel);
        this.root = addRoot(entityClass);
    }

    public Root<T> from(Class<T> entityClass) {
        if (entityClass != root.getJavaType()) {
            throw new IllegalArgumentException(
                    "This statement was created for " + root.getModel() + ", not for " + entityClass);
        }
        return root;
    }

    public Root<T> from(EntityType<T> entity) {
        return from(entity.getJavaType());
    }

    public Root<T> getRoot() {
        return root;
    }

    static final class Delete<T> extends BulkQuery<T, CriteriaDelete<T>> implements CriteriaDelete<T> {
        Delete(ThawMetamodel metamodel, Class<T> entityClass) {
            super(metamodel, entityClass);
        }

        @Override
        Statement toStatement(Translation translation) {
            return new Statement.Delete(translation.enter(declarations), translation.optional(restriction));
        }
    }

    static final class Update<T> extends BulkQuery<T, CriteriaUpdate<T>> implements CriteriaUpdate<T> {
        private final List<Term<?>> paths = new ArrayList<>();
        private final List<Term<?>> values = new ArrayList<>();

        Update(ThawMetamodel metamodel, Class<T> entityClass) {
            super(metamodel, entityClass);
        }

        @Override
        public <Y, X extends Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, X value) {
            return assign(getRoot().get(attribute), value);
        }

        @Override
        public <Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, Expression<? extends Y> value) {
            return assign(getRoot().get(attribute), value);
        }

        @Override
        public <Y, X extends Y> CriteriaUpdate<T> set(Path<Y> attribute, X value) {
            return assign(attribute, value);
        }

        @Override
        public <Y> CriteriaUpdate<T> set(Path<Y> attribute, Expression<? extends Y> value) {
            return assign(attribute, value);
        }

        @Override
        public CriteriaUpdate<T> set(String attributeName, Object value) {
            return assign(getRoot().get(attributeName), value);
        }

        @Override
        Statement toStatement(Translation translation) {
            if (paths.isEmpty()) {
                translation.fault("The update changes nothing: call set()");
            }
            List<FromItem> from = translation.enter(declarations);
            List<Statement.Assignment> assignments = new ArrayList<>();
            for (int i = 0; i < paths.size(); i++) {
                assignments.add(
                        new Statement.Assignment(translation.tree(paths.get(i)), translation.tree(values.get(i))));
            }
            return new Statement.Update(from, assignments, translation.optional(restriction), false);
        }

        private CriteriaUpdate<T> assign(Path<?> path, @Nullable Object value) {
            paths.add(Term.of(path));
            values.add(Conversions.operand(value, path));
            return this;
        }
    }
}
