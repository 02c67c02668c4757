package dev.thaw.internal.criteria;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A select query. */
final class TopLevelQuery<T> extends SelectClauses<T, CriteriaQuery<T>> implements CriteriaQuery<T>, ResultQuery<T> {
    private @Nullable Selection<?> selection;
    private List<CriteriaOrder> order = List.of();

    TopLevelQuery(ThawMetamodel metamodel, Class<T> resultType) {
        super(metamodel, resultType);
    }

    @Override
    public CriteriaQuery<T> select(Selection<? extends T> result) {
        boolean arrayForTuple = getResultType() == Tuple.class
                && result instanceof Compound<?>
                && result.getJavaType() == Object[].class;
        return selecting(
                arrayForTuple
                        ? new Compound<>(Tuple.class, SelectItem.Container.TUPLE, result.getCompoundSelectionItems())
                        : result);
    }

    @Override
    @SuppressWarnings("deprecation")
    public CriteriaQuery<T> multiselect(Selection<?>... selections) {
        return multiselect(Arrays.asList(selections));
    }

    @Override
    @SuppressWarnings("deprecation")
    public CriteriaQuery<T> multiselect(List<Selection<?>> selections) {
        if (selections.isEmpty()) {
            throw new IllegalArgumentException("multiselect needs at least one selection");
        }
        Class<?> type = getResultType();
        SelectItem.Container container = containerOf(type);
        Compound<?> compound = new Compound<>(type == Object.class ? Object[].class : type, container, selections);
        Selection<?> first = selections.get(0);
        boolean alone =
                selections.size() == 1 && (type == Object.class || (container == null && standsFor(first, type)));
        return selecting(alone ? first : compound);
    }

    @Override
    public @Nullable Selection<T> getSelection() {
        return selection == null ? null : Casts.unchecked(selection);
    }

    @Override
    public CriteriaQuery<T> orderBy(Order... terms) {
        return orderBy(terms == null ? List.of() : Arrays.asList(terms));
    }

    @Override
    public CriteriaQuery<T> orderBy(List<Order> terms) {
        List<CriteriaOrder> own = new ArrayList<>();
        if (terms != null) {
            for (Order term : terms) {
                // Applications implement this small interface themselves.
                own.add(
                        term instanceof CriteriaOrder known
                                ? known
                                : new CriteriaOrder(
                                        Term.of(term.getExpression()), term.isAscending(), term.getNullPrecedence()));
            }
        }
        order = own;
        return this;
    }

    @Override
    public List<Order> getOrderList() {
        return new ArrayList<>(order);
    }

    @Override
    public List<TupleElement<?>> tupleElements() {
        Selection<?> selected = orRoot(selection);
        return selected == null ? List.of() : Compound.elementsOf(selected);
    }

    @Override
    public Statement.Select toStatement(Translation translation) {
        Selection<?> selected = orRoot(selection);
        if (selected instanceof Operation<?> computed && needsConversion(computed)) {
            selected = Operation.as(computed, getResultType());
        }
        return toSelect(selected, order, translation);
    }

    /** Generic signatures let a computed number pass for one of another class, so it is read as the class asked for. */
    private boolean needsConversion(Operation<?> computed) {
        Class<?> wanted = Casts.boxed(getResultType());
        return Number.class.isAssignableFrom(wanted)
                && Number.class.isAssignableFrom(computed.getJavaType())
                && !wanted.isAssignableFrom(computed.getJavaType());
    }

    private CriteriaQuery<T> selecting(@Nullable Selection<?> result) {
        if (result instanceof Compound<?> compound) {
            compound.requireDistinctAliases();
        } else if (result != null) {
            Term.of(result);
        }
        selection = result;
        return this;
    }

    /** Whether a lone selection is the result itself, and not the argument of a constructor. */
    private static boolean standsFor(Selection<?> selection, Class<?> type) {
        Class<?> wanted = Casts.boxed(type);
        return wanted.isAssignableFrom(selection.getJavaType())
                || wanted.getName().startsWith("java.");
    }

    private static SelectItem.@Nullable Container containerOf(Class<?> type) {
        if (type == Tuple.class) {
            return SelectItem.Container.TUPLE;
        }
        if (type == List.class) {
            return SelectItem.Container.LIST;
        }
        if (type == Map.class) {
            return SelectItem.Container.MAP;
        }
        boolean array = type.isArray() && !type.getComponentType().isPrimitive();
        return array || type == Object.class ? SelectItem.Container.ARRAY : null;
    }
}
