package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.TableGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The from clause and the aliases of one select. */
final class Scope {
    /** An alias. It has a collection if it ranges over one, and a fetch if a fetch join declared it. */
    record Variable(
            @Nullable String name,
            Term term,
            @Nullable CollectionSource collection,
            Fetches.@Nullable Node fetch,
            boolean isRoot) {}

    /** An association of one owner. Both parts are compared by identity. */
    static final class Step {
        private final Object owner;
        private final Object association;

        Step(ColumnSource owner, Value association) {
            this.owner = owner;
            this.association = association;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Step step && owner == step.owner && association == step.association;
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(owner) + System.identityHashCode(association);
        }
    }

    final FromClause from;
    final @Nullable Scope outer;
    final List<Variable> variables = new ArrayList<>();

    /** The joins that paths go through. */
    Map<Step, Variable> steps = new HashMap<>();

    /** The select items by their aliases, once they are translated. */
    final Map<String, Term> results = new HashMap<>();

    /** The conditions of the where clause. */
    final List<String> conditions = new ArrayList<>();

    /** The join whose {@code ON} condition is being translated. */
    @Nullable
    TableGroup restricting;

    /** Where {@code TREAT} puts the type tests that the current predicate needs. */
    @Nullable
    List<String> typeTests;

    /** The SQL that the query groups by, while its having clause is translated outside any aggregate. */
    Set<String> groupKeys = Set.of();

    /** The number of sources that can repeat the rows of the first. Fetch joins are not counted. */
    int multipliers;

    /** Only a correlated subquery may have an aggregate in its where clause, which is then one of the enclosing query. */
    boolean outermost;

    boolean aggregatesAllowed;
    boolean aggregated;

    Scope(FromClause from, @Nullable Scope outer) {
        this.from = from;
        this.outer = outer;
        outermost = outer == null || (outer.outermost && outer.variables.isEmpty());
    }

    void declare(Variable variable, int at) {
        for (Variable other : variables) {
            if (variable.name != null && variable.name.equals(other.name)) {
                throw new InvalidQueryException("The alias '" + variable.name + "' is declared twice.", at);
            }
        }
        variables.add(variable);
    }

    @Nullable
    Variable find(String name, boolean ignoreCase) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            for (Variable variable : scope.variables) {
                if (ignoreCase ? name.equalsIgnoreCase(variable.name) : name.equals(variable.name)) {
                    return variable;
                }
            }
        }
        return null;
    }

    /** A join of an enclosing query serves too, if it has been made and drops the rows that lack the target. */
    @Nullable
    Variable step(Step step) {
        Variable own = steps.get(step);
        for (Scope scope = outer; own == null && scope != null; scope = scope.outer) {
            Variable theirs = scope.steps.get(step);
            EntitySource joined = theirs != null && theirs.collection == null
                    ? ((Entity) theirs.term).rows().joined()
                    : null;
            if (joined != null && joined.group().isInner()) {
                return theirs;
            }
        }
        return own;
    }

    List<Variable> roots() {
        List<Variable> roots = new ArrayList<>();
        for (Variable variable : variables) {
            if (variable.isRoot) {
                roots.add(variable);
            }
        }
        return roots;
    }
}
