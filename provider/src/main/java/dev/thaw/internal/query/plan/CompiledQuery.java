package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.query.tree.Statement;
import dev.thaw.internal.support.BoundedCache;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A query that is known to be valid, with a plan for each way that it has been run. */
public final class CompiledQuery {
    private static final int MOST_VARIANTS = 32;

    private final PlanContext context;
    private final Statement statement;
    private final @Nullable String text;
    private final @Nullable Class<?> resultClass;
    private final Plan plain;
    private final boolean anyLoose;

    /** By whether there is an offset, a limit and a stream: the variants that are found without hashing. */
    private final AtomicReferenceArray<@Nullable Plan> common = new AtomicReferenceArray<>(8);

    private final BoundedCache<Variant, Plan> others = new BoundedCache<>(MOST_VARIANTS);

    /** The text is null for a Criteria query. Throws {@code IllegalArgumentException} if the query is not valid. */
    public CompiledQuery(
            PlanContext context, Statement statement, @Nullable String text, @Nullable Class<?> resultClass) {
        this.context = context;
        this.statement = statement;
        this.text = text;
        this.resultClass = resultClass;
        plain = translate(Variant.PLAIN, List.of(), text == null);
        boolean loose = false;
        for (ParameterUse parameter : plain.parameters()) {
            loose |= parameter.isLoose();
        }
        anyLoose = loose;
        common.set(0, plain);
    }

    private Plan translate(Variant variant, List<ParameterKey> parameters, boolean lenient) {
        try {
            if (statement instanceof Statement.Retrieval query) {
                return SelectTranslator.translate(
                        new Translation(context, variant, parameters), query, resultClass, lenient);
            }
            if (resultClass != null && resultClass != Object.class) {
                throw new InvalidQueryException("Only a select has a result class.", Expression.NOWHERE);
            }
            Translation translation = new Translation(context, variant, parameters);
            return statement instanceof Statement.Insert insert
                    ? InsertTranslator.translate(translation, insert)
                    : BulkTranslator.translate(translation, statement);
        } catch (InvalidQueryException e) {
            throw text == null ? e : e.locatedIn(text);
        }
    }

    public @Nullable String text() {
        return text;
    }

    public List<ParameterUse> parameters() {
        return plain.parameters();
    }

    public boolean isSelect() {
        return plain instanceof SelectPlan;
    }

    public Class<?> resultType() {
        return plain instanceof SelectPlan select ? select.resultType() : Object.class;
    }

    /** The same query with results of another class. */
    public CompiledQuery returning(@Nullable Class<?> type) {
        return new CompiledQuery(context, statement, text, type);
    }

    /** The lock timeout matters only with a pessimistic lock mode. */
    public Plan plan(Arguments arguments, boolean streamed, LockModeType lockMode, int lockTimeoutMillis) {
        boolean offset = arguments.firstResult() > 0;
        boolean limit = arguments.maxResults() < Integer.MAX_VALUE;
        if (anyLoose || lockMode != LockModeType.NONE) {
            List<Variant.Shape> shapes = new ArrayList<>();
            for (ParameterUse parameter : parameters()) {
                shapes.add(
                        parameter.isLoose()
                                ? Variant.Shape.of(arguments.values()[parameter.index()])
                                : Variant.Shape.NULL);
            }
            return others.get(
                    new Variant(offset, limit, streamed, lockMode, lockTimeoutMillis, shapes), this::translate);
        }
        int index = (offset ? 1 : 0) | (limit ? 2 : 0) | (streamed ? 4 : 0);
        Plan plan = common.get(index);
        if (plan == null) {
            plan = translate(new Variant(offset, limit, streamed, lockMode, Dialect.WAIT, List.of()));
            common.set(index, plan);
        }
        return plan;
    }

    private Plan translate(Variant variant) {
        return translate(variant, parameters().stream().map(ParameterUse::key).toList(), text == null || anyLoose);
    }
}
