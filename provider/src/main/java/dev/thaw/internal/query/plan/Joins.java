package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.FromItem.Derived;
import dev.thaw.internal.query.tree.FromItem.EntityJoin;
import dev.thaw.internal.query.tree.FromItem.Kind;
import dev.thaw.internal.query.tree.FromItem.PathJoin;
import dev.thaw.internal.query.tree.FromItem.Range;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.JoinKind;
import dev.thaw.internal.sql.TableGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates a from clause. */
final class Joins {
    private final Translation t;

    Joins(Translation t) {
        this.t = t;
    }

    /** Fetch joins are refused unless there is something to take them. */
    void declare(List<FromItem> items, @Nullable Fetches fetches) {
        for (FromItem item : items) {
            if (item instanceof Range range) {
                root(range.entity(), range.alias(), range.at());
            } else if (item instanceof EntityJoin join) {
                entityJoin(join);
            } else if (item instanceof Derived derived) {
                derived(derived);
            } else {
                pathJoin((PathJoin) item, fetches);
            }
        }
    }

    private void root(String entityName, @Nullable String alias, int at) {
        EntityMapping entity = t.context.entity(entityName, at);
        countRepeats();
        declareRoot(t.scope.from.root(entity), alias, at);
    }

    Entity declareRoot(EntitySource source, @Nullable String alias, int at) {
        Entity root = new Entity(source.entity(), EntityRows.of(source));
        String name = alias == null && t.scope.roots().isEmpty() ? "this" : alias;
        t.scope.declare(new Scope.Variable(name, root, null, null, true), at);
        return root;
    }

    private void countRepeats() {
        if (!t.scope.from.isEmpty()) {
            t.scope.multipliers++;
        }
    }

    private JoinKind kind(Kind kind, int at) {
        if (kind == Kind.FULL && !t.syntax.hasFullJoin()) {
            throw new InvalidQueryException("This database has no full join.", at);
        }
        return kind == Kind.CROSS ? JoinKind.INNER : JoinKind.valueOf(kind.name());
    }

    private void entityJoin(EntityJoin join) {
        EntityMapping entity = t.context.entity(join.entity(), join.at());
        countRepeats();
        EntitySource source = t.scope.from.join(entity, kind(join.kind(), join.at()));
        t.scope.declare(
                new Scope.Variable(join.alias(), new Entity(entity, EntityRows.of(source)), null, null, false),
                join.at());
        restrict(source.group(), join.on());
    }

    private void derived(Derived derived) {
        // Its select must not see the aliases beside it.
        List<Scope.Variable> siblings = List.copyOf(t.scope.variables);
        t.scope.variables.clear();
        Subqueries.Rows rows = t.subqueries.rows(derived.query(), List.of(), true);
        t.scope.variables.addAll(siblings);
        String alias = t.scope.from.newAlias("derived");
        countRepeats();
        TableGroup group = t.scope.from.join(rows.bracketed(), alias, kind(derived.kind(), derived.at()));
        t.scope.declare(
                new Scope.Variable(
                        derived.alias(), t.subqueries.table(rows, alias), null, null, derived.kind() == Kind.CROSS),
                derived.at());
        restrict(group, derived.on());
    }

    private void restrict(TableGroup group, @Nullable Expression on) {
        if (on == null) {
            return;
        }
        Scope scope = t.scope;
        Map<Scope.Step, Scope.Variable> steps = scope.steps;
        // A join made from now on would come after this one, so only those made already can serve the condition.
        scope.steps = new HashMap<>(steps);
        scope.steps
                .values()
                .removeIf(step -> step.term() instanceof Entity entity
                        && step.collection() == null
                        && entity.rows().joined() == null);
        scope.restricting = group;
        group.restrict(t.conditions.translate(on));
        scope.restricting = null;
        scope.steps = steps;
    }

    private void pathJoin(PathJoin join, @Nullable Fetches fetches) {
        Expression path = join.path() instanceof Treat treat ? treat.path() : join.path();
        int at = Paths.start(path).at();
        String name = Paths.dottedName(join.path());
        if (name != null
                && (path instanceof Word || t.paths.isForeignName(path))
                && t.context.findEntity(name) != null) {
            if (join.kind() == Kind.CROSS && join.on() == null) {
                root(name, join.alias(), at);
            } else {
                entityJoin(new EntityJoin(join.kind(), name, join.alias(), join.on(), at));
            }
            return;
        }
        if (name != null
                && t.paths.isForeignName(path)
                && Character.isUpperCase(name.charAt(name.lastIndexOf('.') + 1))) {
            t.context.entity(name, at);
        }
        if (join.fetch() && fetches == null) {
            throw new InvalidQueryException("Only the outermost select of a query can have a fetch join.", at);
        }
        if (join.fetch() && join.on() != null) {
            throw new InvalidQueryException(
                    "A fetch join cannot have a condition, since it would load a part as if it were the whole.", at);
        }
        Scope.Variable joined = new PathWalk(join, join.fetch() ? fetches : null).walk(path);
        Term term = joined.term();
        if (join.path() instanceof Treat treat) {
            Entity narrowed = t.paths.narrow(term, treat);
            String test = Paths.typeTest((Entity) term, narrowed);
            if (test != null && joined.fetch() != null) {
                joined.fetch().markUsed();
            }
            if (test != null) {
                narrowed.rows().source().group().restrict(test);
            }
            term = narrowed;
        }
        boolean first = t.scope.variables.isEmpty();
        t.scope.declare(new Scope.Variable(join.alias(), term, joined.collection(), joined.fetch(), first), at);
        if (joined.collection() != null) {
            restrict(joined.collection().group(), join.on());
        } else if (term instanceof Entity entity && isJoinOfItsOwn(path)) {
            restrict(entity.rows().source().group(), join.on());
        } else if (join.on() != null) {
            if (join.kind() != Kind.INNER) {
                throw new InvalidQueryException(
                        "An outer join with a condition must be to an entity or a collection.", at);
            }
            t.scope.conditions.add(t.conditions.translate(join.on()));
        }
    }

    private static boolean isJoinOfItsOwn(Expression path) {
        return path instanceof Get || path instanceof Word;
    }

    /** Joins each association of one join's path. */
    private final class PathWalk {
        private final PathJoin join;
        private final @Nullable Fetches fetches;

        /** Those of a {@code TREAT} before the next association. */
        private final List<String> typeTests = new ArrayList<>();

        PathWalk(PathJoin join, @Nullable Fetches fetches) {
            this.join = join;
            this.fetches = fetches;
        }

        Scope.Variable walk(Expression path) {
            Scope.Variable joined = walk(path, true);
            t.scope.conditions.addAll(join.kind() == Kind.LEFT ? List.of() : typeTests);
            return joined;
        }

        private Scope.Variable walk(Expression path, boolean last) {
            t.descend(path.at());
            Scope.Variable result;
            if (path instanceof Get get) {
                result = step(walk(get.base(), false), get.name(), get.at(), last);
            } else if (path instanceof Treat treat) {
                Scope.Variable base = walk(treat.path(), false);
                Entity narrowed = t.paths.narrow(base.term(), treat);
                String test = Paths.typeTest((Entity) base.term(), narrowed);
                if (test != null) {
                    typeTests.add(test);
                }
                result = new Scope.Variable(null, narrowed, null, base.fetch(), false);
            } else if (path instanceof Word word) {
                Scope.Variable alias = last ? null : t.paths.variable(word);
                result = alias != null
                        ? from(alias)
                        : step(from(t.paths.requireOwner(word)), word.text(), word.at(), last);
            } else {
                result = new Scope.Variable(null, t.paths.resolve(path), null, null, false);
            }
            t.ascend();
            return result;
        }

        private Scope.Variable from(Scope.Variable alias) {
            if (alias.fetch() != null && fetches == null) {
                alias.fetch().markUsed();
            }
            return alias;
        }

        /** Whether an earlier join of a reference drops the rows that this one would, and fetches if this one does. */
        private boolean servesAgain(Scope.Variable earlier) {
            EntitySource joined = earlier.collection() == null
                    ? ((Entity) earlier.term()).rows().joined()
                    : null;
            return joined != null
                    && (join.kind() == Kind.LEFT
                            || (join.kind() == Kind.INNER && joined.group().isInner()))
                    && (fetches == null || earlier.fetch() != null);
        }

        private Scope.Variable step(Scope.Variable owner, String name, int at, boolean last) {
            Attribute attribute = t.paths.find(owner.term(), name, at);
            if (attribute == null
                    || attribute.value() instanceof EmbeddedValue
                    || attribute.value() instanceof BasicValue) {
                if (last && attribute != null && attribute.value() instanceof BasicValue) {
                    throw new InvalidQueryException("'" + name + "' is a basic attribute, which cannot be joined.", at);
                }
                return new Scope.Variable(null, t.paths.attribute(owner.term(), name, at), null, owner.fetch(), false);
            }
            ColumnSource source = Paths.sourceOf(owner.term());
            Scope.Step step = new Scope.Step(source, attribute.value());
            Scope.Variable shared = t.scope.steps.get(step);
            if (!last && shared != null && servesAgain(shared)) {
                return from(shared);
            }
            JoinKind kind = kind(join.kind(), at);
            FromClause clause = t.scope.from;
            Fetches.Node fetch = null;
            if (fetches != null) {
                fetch = fetches.add(owner.fetch(), source, Paths.pathTo(owner.term(), attribute), kind, at);
                clause = fetch.clause();
                kind = fetch.kind();
            } else if (kind == JoinKind.RIGHT || kind == JoinKind.FULL || attribute.value() instanceof Plural) {
                t.scope.multipliers++;
            }
            ColumnSource target = attribute.value() instanceof ToOne reference
                    ? clause.join(source, reference, kind)
                    : clause.join(source, (Plural) attribute.value(), kind);
            typeTests.forEach(target.group()::restrict);
            typeTests.clear();
            if (fetch != null) {
                fetch.joinedAs(target);
            }
            if (target instanceof CollectionSource collection) {
                collection.countElementsAsRead();
                return new Scope.Variable(null, t.paths.element(collection), collection, fetch, false);
            }
            EntitySource entity = (EntitySource) target;
            Scope.Variable joined =
                    new Scope.Variable(null, new Entity(entity.entity(), EntityRows.of(entity)), null, fetch, false);
            // As in Hibernate, a path follows an outer join that is declared. The specification gives it an inner one.
            boolean whole = !last || (join.on() == null && !(join.path() instanceof Treat));
            if (whole && (kind == JoinKind.INNER || !t.context.strict())) {
                t.scope.steps.putIfAbsent(step, joined);
            }
            return joined;
        }
    }
}
