package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.SelectItem;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A tuple, an array or a constructor call. */
final class Compound<T> extends Aliased<T> implements CompoundSelection<T> {
    /** Null for a constructor call. */
    private final SelectItem.@Nullable Container container;

    private final List<Selection<?>> items;

    Compound(Class<?> javaType, SelectItem.@Nullable Container container, List<Selection<?>> items) {
        super(javaType);
        this.container = container;
        this.items = new ArrayList<>(items);
        for (Selection<?> item : items) {
            if (!(item instanceof Compound<?> compound)) {
                Term.of(item);
            } else if (compound.container != null) {
                throw new IllegalArgumentException("A tuple or an array cannot be part of another selection");
            }
        }
    }

    static SelectItem toTree(Selection<?> selection, Translation translation) {
        if (!(selection instanceof Compound<?> compound)) {
            return new SelectItem.Single(translation.tree(Term.of(selection)), selection.getAlias());
        }
        translation.descend();
        List<SelectItem> items = new ArrayList<>(compound.items.size());
        for (Selection<?> item : compound.items) {
            items.add(toTree(item, translation));
        }
        translation.ascend();
        Class<?> type = compound.getJavaType();
        return compound.container == null
                ? new SelectItem.Construct(type.getName(), type, items, compound.getAlias(), NOWHERE)
                : new SelectItem.Group(compound.container, items, compound.getAlias());
    }

    /** The elements of the tuples that a selection gives, where the result is read as tuples. */
    static List<TupleElement<?>> elementsOf(Selection<?> selection) {
        return selection instanceof Compound<?> compound && compound.container != null
                ? List.copyOf(compound.items)
                : List.of(selection);
    }

    void requireDistinctAliases() {
        Set<String> aliases = new HashSet<>();
        for (Selection<?> item : items) {
            if (item.getAlias() != null && !aliases.add(item.getAlias())) {
                throw new IllegalArgumentException("Two selections have the alias '" + item.getAlias() + "'");
            }
        }
    }

    @Override
    public boolean isCompoundSelection() {
        return true;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        return new ArrayList<>(items);
    }
}
