package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Condition.Not;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A predicate. Unless a subclass says otherwise, it is a simple one. */
abstract class CriteriaPredicate extends Aliased<Boolean> implements Term<Boolean>, Predicate {
    CriteriaPredicate() {
        super(Boolean.class);
    }

    static CriteriaPredicate of(Expression<Boolean> condition) {
        return condition instanceof CriteriaPredicate predicate
                ? predicate
                : new SimplePredicate(operands -> operands.get(0), Term.of(condition));
    }

    /** The value of a where, having or on clause. Null stands for no restriction. */
    static @Nullable CriteriaPredicate clause(@Nullable Expression<Boolean> condition) {
        return condition == null ? null : of(condition);
    }

    static @Nullable CriteriaPredicate clause(@Nullable List<Predicate> restrictions) {
        if (restrictions == null) {
            return null;
        }
        List<Predicate> present = new ArrayList<>(restrictions);
        present.removeIf(Objects::isNull);
        return switch (present.size()) {
            case 0 -> null;
            case 1 -> of(present.get(0));
            default -> new Junction(BooleanOperator.AND, present);
        };
    }

    static @Nullable CriteriaPredicate clause(Predicate @Nullable [] restrictions) {
        return restrictions == null ? null : clause(Arrays.asList(restrictions));
    }

    @Override
    public BooleanOperator getOperator() {
        return BooleanOperator.AND;
    }

    @Override
    public boolean isNegated() {
        return false;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>();
    }

    @Override
    public Predicate not() {
        return new Negation(this);
    }

    private static final class Negation extends CriteriaPredicate {
        private final CriteriaPredicate operand;

        Negation(CriteriaPredicate operand) {
            this.operand = operand;
        }

        @Override
        public BooleanOperator getOperator() {
            return operand.getOperator();
        }

        @Override
        public boolean isNegated() {
            return true;
        }

        @Override
        public List<Expression<Boolean>> getExpressions() {
            return operand.getExpressions();
        }

        @Override
        public Not toTree(Translation translation) {
            return new Not(translation.tree(operand));
        }
    }
}
