package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Expression.As;
import dev.thaw.internal.query.tree.Expression.Call;
import jakarta.persistence.criteria.Expression;
import org.jspecify.annotations.Nullable;

/** An operator or function applied to its operands. */
final class Operation<T> extends Aliased<T> implements Term<T> {
    private final Form form;
    private final Term<?>[] operands;

    Operation(Class<?> javaType, Form form, Term<?>... operands) {
        super(javaType);
        this.form = form;
        this.operands = operands;
    }

    /** A function of the query language. Its arguments are expressions or values. */
    static <T> Operation<T> call(Class<?> javaType, String name, @Nullable Object... arguments) {
        Term<?>[] terms = new Term<?>[arguments.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = Term.operand(arguments[i]);
        }
        return new Operation<>(javaType, operands -> new Call(name, operands, false, NOWHERE), terms);
    }

    /** The same SQL, read as another class. */
    static <T> Operation<T> as(Expression<?> operand, Class<?> javaType) {
        Class<?> type = Casts.boxed(javaType);
        boolean same = operand instanceof CriteriaPath && type.isAssignableFrom(operand.getJavaType());
        return new Operation<>(
                type, operands -> same ? operands.get(0) : new As(operands.get(0), type), Term.of(operand));
    }

    @Override
    public dev.thaw.internal.query.tree.Expression toTree(Translation translation) {
        return form.apply(translation.trees(operands));
    }
}
