package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;
import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Input;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pass from Criteria objects to a query tree. It names the variables and takes the values out, so that queries of
 * the same shape give equal trees. A fault is noted, not thrown, since a query that is still being built can be asked
 * for its parameters.
 */
final class Translation {

    /** Only guards the stack: the translator applies the exact limit to the tree. */
    private static final int DEEPEST = 2 * InvalidQueryException.NESTING_LIMIT;

    private final Mappings mappings;
    private final List<CriteriaFrom<?, ?>> scope = new ArrayList<>();
    private final List<String> variables = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final Map<ParameterKey, CriteriaParameter<?>> parameters = new LinkedHashMap<>();
    private @Nullable IdentityHashMap<CriteriaParameter<?>, ParameterKey> anonymous;
    private @Nullable IdentityHashMap<Constant<?>, Expression> repeatable;
    private @Nullable Set<InPredicate<?>> fixedLists;
    private boolean fixesValues;
    private int declared;
    private int depth;
    private @Nullable String fault;

    Translation(Mappings mappings) {
        this.mappings = mappings;
    }

    Expression tree(Term<?> term) {
        descend();
        Expression tree = term.toTree(this);
        ascend();
        return tree;
    }

    @Nullable
    Expression optional(@Nullable Term<?> term) {
        return term == null ? null : tree(term);
    }

    List<Expression> trees(Term<?>[] terms) {
        return trees(Arrays.asList(terms));
    }

    List<Expression> trees(List<Term<?>> terms) {
        List<Expression> trees = new ArrayList<>(terms.size());
        for (Term<?> term : terms) {
            trees.add(tree(term));
        }
        return trees;
    }

    Expression subquery(Statement.Retrieval query) {
        return new Expression.Subquery(query, NOWHERE);
    }

    void descend() {
        if (++depth > DEEPEST) {
            throw InvalidQueryException.tooDeep(NOWHERE);
        }
    }

    void ascend() {
        depth--;
    }

    /** Brings the roots and joins of a query into scope, and gives its from clause. */
    List<FromItem> enter(List<CriteriaFrom<?, ?>> declarations) {
        List<FromItem> from = new ArrayList<>(declarations.size());
        for (CriteriaFrom<?, ?> declaration : declarations) {
            String variable = "_".concat(Integer.toString(declared++));
            scope.add(declaration);
            variables.add(variable);
            from.add(declaration.declaration(variable, this));
        }
        return from;
    }

    void leave(List<CriteriaFrom<?, ?>> declarations) {
        for (int i = 0; i < declarations.size(); i++) {
            scope.remove(scope.size() - 1);
            variables.remove(variables.size() - 1);
        }
    }

    String variableOf(CriteriaFrom<?, ?> from) {
        int index = scope.lastIndexOf(from);
        if (index < 0) {
            fault(from + " belongs to another query, or is used in an on() of a join that was made before it");
            return "";
        }
        return variables.get(index);
    }

    /** Whether values are now written into the plan, so that an expression has the same text wherever it appears. */
    boolean fixesValues() {
        return fixesValues;
    }

    /** A list that was once written into the plan is written the same way when it appears again, as in HAVING. */
    boolean fixesValuesOf(InPredicate<?> list) {
        if (fixesValues) {
            fixedLists = fixedLists == null ? new HashSet<>() : fixedLists;
            fixedLists.add(list);
        }
        return fixedLists != null && fixedLists.contains(list);
    }

    void fixValues(boolean fix) {
        fixesValues = fix;
    }

    Expression constant(Constant<?> constant) {
        Expression node = repeatable == null ? null : repeatable.get(constant);
        if (node != null) {
            return node;
        }
        Object value = constant.value;
        if (value == null || constant.fixed || (fixesValues && constant.hasLiteral())) {
            node = new Literal(value instanceof Character ? value.toString() : value, NOWHERE);
        } else {
            node = new Input(ParameterKey.value(values.size()), planType(constant), NOWHERE);
            values.add(value);
        }
        if (fixesValues) {
            if (repeatable == null) {
                repeatable = new IdentityHashMap<>();
            }
            repeatable.put(constant, node);
        }
        return node;
    }

    /** The class that the plan is made for: neither that of a proxy nor one of many collection classes. */
    private Class<?> planType(Constant<?> constant) {
        if (constant.hasLiteral()) {
            return constant.getJavaType();
        }
        for (Class<?> type = constant.getJavaType(); type != null; type = type.getSuperclass()) {
            if (mappings.find(type) != null) {
                return type;
            }
        }
        return constant.value instanceof Collection ? Collection.class : constant.getJavaType();
    }

    ParameterKey keyOf(CriteriaParameter<?> parameter) {
        String name = parameter.getName();
        ParameterKey key;
        if (name != null) {
            key = ParameterKey.named(name);
        } else {
            if (anonymous == null) {
                anonymous = new IdentityHashMap<>();
            }
            anonymous.putIfAbsent(parameter, ParameterKey.anonymous(anonymous.size()));
            key = requireNonNull(anonymous.get(parameter));
        }
        parameters.putIfAbsent(key, parameter);
        return key;
    }

    List<Object> values() {
        return values;
    }

    Map<ParameterKey, CriteriaParameter<?>> parameters() {
        return parameters;
    }

    void fault(String message) {
        if (fault == null) {
            fault = message;
        }
    }

    void throwAnyFault() {
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }
}
