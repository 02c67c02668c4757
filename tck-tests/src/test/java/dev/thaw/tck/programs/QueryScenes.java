package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Association.Shape;
import dev.thaw.tck.programs.EntityType.Hierarchy;
import dev.thaw.tck.programs.EntityType.Trait;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the queries of a program. */
final class QueryScenes {
    private final Script script;
    private final Dice dice;

    QueryScenes(Script script) {
        this.script = script;
        dice = script.dice;
    }

    List<Var> select(String entity, int kept) {
        List<Var> results = Stream.generate(() -> script.managedVariable(entity))
                .limit(kept)
                .toList();
        EntityType type = script.type(entity);
        List<End> ends = script.model.rootEndsOf(entity);
        String where = kept > 2 ? "" : dice.oneOf("", " where x.amount > 3", " where x.note is null", byTag(entity));
        String join = "";
        Hints hints = Hints.NONE;
        LockModeType lock = LockModeType.NONE;
        int variant = dice.below(100);
        if (variant < 6 && type.hierarchy() == Hierarchy.NONE && !type.has(Trait.SECONDARY_TABLE)) {
            String sql = "select * from " + type.table() + " x" + where + " order by x.tag";
            script.add(new QueryOp.Select(results, sql, true, hints, lock, null));
            return results;
        } else if (variant < 20 && !ends.isEmpty()) {
            join = dice.oneOf(" left join fetch x.", " left join fetch x.", " join fetch x.")
                    + dice.pick(ends).name();
        } else if (variant < 32 && !ends.isEmpty()) {
            hints = graph(dice.pick(ends));
        } else if (variant < 44) {
            hints = Hints.READ_ONLY;
        } else if (variant < 50) {
            lock = lockMode(entity);
        } else if (variant < 58) {
            script.add(new QueryOp.CriteriaPage(results, dice.below(2)));
            return results;
        }
        FlushModeType flushMode = dice.percent(8) ? dice.oneOf(FlushModeType.values()) : null;
        String jpql = "select x from " + entity + " x" + join + where + " order by x.tag";
        script.add(new QueryOp.Select(results, jpql, false, hints, lock, flushMode));
        lookAtGraph(results.get(0), hints);
        return results;
    }

    void findWithOptions() {
        String entity = script.anyEntity();
        Var result = script.managedVariable(entity);
        List<End> ends = script.model.rootEndsOf(entity);
        Hints hints = dice.percent(25) ? Hints.READ_ONLY : Hints.NONE;
        if (!ends.isEmpty() && dice.percent(45)) {
            End end = dice.pick(ends);
            int joined = (end.isSingle() ? 0 : 1) + (script.model.hasEagerCollection() ? 1 : 0);
            hints = joined <= AllowedDifferences.MOST_JOINED_COLLECTIONS ? graph(end) : hints;
        }
        LockModeType lock = hints.equals(Hints.NONE) ? lockMode(entity) : LockModeType.NONE;
        script.add(new EntityOp.Find(result, script.row(entity), lock, hints));
        lookAtGraph(result, hints);
    }

    private Hints graph(End end) {
        return new Hints(false, dice.oneOf("loadgraph", "fetchgraph"), end.name());
    }

    private void lookAtGraph(Var root, Hints hints) {
        if (hints.graph() == null || dice.percent(30)) {
            return;
        }
        if (dice.percent(30)) {
            script.add(new ContextOp.NewManager());
            script.managed.clear();
        }
        for (End end : script.model.endsOf(root.entity())) {
            if (end.name().equals(hints.attribute())) {
                Var loaded = script.follow(root, end);
                script.add(dice.percent(50) ? new ReadOp.PlainClass(loaded) : new ReadOp.Read(loaded));
            }
        }
    }

    LockModeType lockMode(String entity) {
        return script.type(entity).has(Trait.VERSION) && dice.percent(60)
                ? dice.oneOf(
                        LockModeType.OPTIMISTIC,
                        LockModeType.OPTIMISTIC_FORCE_INCREMENT,
                        LockModeType.PESSIMISTIC_FORCE_INCREMENT)
                : dice.oneOf(
                        LockModeType.PESSIMISTIC_WRITE, LockModeType.PESSIMISTIC_WRITE, LockModeType.PESSIMISTIC_READ);
    }

    void scalars() {
        String entity = script.anyEntity();
        EntityType type = script.type(entity);
        String from = " from " + entity + " x";
        List<String> queries = new ArrayList<>(List.of(
                "select count(x)" + from, "select x.tag, x.amount, x.note" + from, "select sum(x.amount)" + from));
        if (type.hierarchy() != Hierarchy.NONE) {
            queries.add("select x.tag, x.extra from " + entity + "Sub x");
        }
        if (type.has(Trait.SECONDARY_TABLE)) {
            queries.add("select x.tag, x.side" + from);
        }
        if (type.has(Trait.VERSION)) {
            queries.add("select x.tag, x.version" + from);
        }
        type.values().forEach(values -> queries.add("select x.tag, size(x." + values.name() + ")" + from));
        for (End end : script.model.endsOf(entity)) {
            String declaring = " from " + end.declaringEntity() + " x";
            if (!end.isSingle()) {
                queries.add("select x.tag, size(x." + end.name() + ")" + declaring);
            }
            queries.add("select x.tag, y.tag, y.amount" + declaring + " join x." + end.name() + " y");
            if (dice.percent(10)) {
                String jpql = "select x.tag" + declaring + " join x." + end.name() + " y where y = :it";
                script.add(new QueryOp.Scalars(jpql, false, script.some(end.target())));
                return;
            }
        }
        script.add(new QueryOp.Scalars(dice.pick(queries), false, null));
    }

    void nativeScalars() {
        List<String> queries = new ArrayList<>();
        queries.add("select tag, amount, note from "
                + script.type(script.anyEntity()).table());
        queries.add("select count(*) from " + script.type(script.anyEntity()).table());
        for (Association association : script.model.associations()) {
            if (association.shape() == Shape.MANY_TO_MANY || association.shape() == Shape.ONE_TO_MANY_BY_TABLE) {
                queries.add("select count(*) from j_" + association.owning().name());
            }
        }
        script.add(new QueryOp.Scalars(dice.pick(queries), true, null));
    }

    void bulk(String entity) {
        String where = dice.oneOf("", byTag(entity), " where x.amount < 5");
        int variant = dice.below(100);
        if (variant < 15) {
            String last = new Var(entity, FixtureGenerator.ROWS).toString();
            script.add(new QueryOp.Bulk("delete from " + entity + " x where x.tag = '" + last + "'", false));
        } else if (variant < 25) {
            script.add(new QueryOp.JdbcUpdate("update " + script.type(entity).table() + " set amount = amount + 1000"));
        } else if (variant < 60) {
            String sql = "update " + script.type(entity).table() + " set amount = amount + 100" + where;
            script.add(new QueryOp.Bulk(sql.replace("x.", ""), true));
        } else {
            String assignment = dice.oneOf("x.amount = x.amount + 100", "x.note = 'bulk'");
            script.add(new QueryOp.Bulk("update " + entity + " x set " + assignment + where, false));
        }
    }

    private String byTag(String entity) {
        return " where x.tag = '" + script.row(entity) + "'";
    }
}
