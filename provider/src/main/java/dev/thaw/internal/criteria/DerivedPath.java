package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Expression;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.Type;
import java.util.List;

/** Another view of a path: a subtype, or the key or value of a map join. */
final class DerivedPath<X> extends CriteriaPath<X> {
    private final CriteriaPath<?> base;
    private final Bindable<?> model;
    private final Form form;

    DerivedPath(CriteriaPath<?> base, Type<?> target, Bindable<?> model, Form form) {
        super(base.metamodel, base, target, target.getJavaType());
        this.base = base;
        this.model = model;
        this.form = form;
    }

    @Override
    public Bindable<X> getModel() {
        return Casts.unchecked(model);
    }

    @Override
    public Expression toTree(Translation translation) {
        return form.apply(List.of(translation.tree(base)));
    }

    @Override
    public String toString() {
        return base.toString();
    }
}
