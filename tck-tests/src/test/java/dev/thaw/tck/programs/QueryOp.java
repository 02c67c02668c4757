package dev.thaw.tck.programs;

import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JPQL and native statements. */
sealed interface QueryOp extends Op {
    /**
     * Selects entities in the order of their tags, and keeps the first few.
     *
     * @param flushMode null for the manager's
     */
    record Select(List<Var> results, String text, boolean sql, Hints hints, LockModeType lock, FlushModeType flushMode)
            implements QueryOp {
        @Override
        public void run(Session session) {
            String entity = results.get(0).entity();
            Class<?> type = session.javaType(entity);
            Map<String, Object> resolved = hints.resolve(session, entity);
            boolean locks = EntityOp.prepareLock(session, results.get(0), lock);
            session.managerCode(creation(text, sql)
                    + (resolved.isEmpty() ? "" : ".setHint(" + hints + ")")
                    + (locks ? ".setLockMode(" + lock + ")" : "")
                    + (flushMode == null ? "" : ".setFlushMode(" + flushMode + ")")
                    + ".getResultList(); // into " + results);
            Query query = sql
                    ? session.manager().createNativeQuery(text, type)
                    : session.manager().createQuery(text, type);
            resolved.forEach(query::setHint);
            if (locks) {
                query.setLockMode(lock);
            }
            if (flushMode != null) {
                query.setFlushMode(flushMode);
            }
            session.mayFlush();
            List<?> found = query.getResultList();
            if (locks) {
                session.damage().locked(lock, found);
            }
            keep(session, AllowedDifferences.withoutRepeatedRoots(session, entity, found), results);
        }

        @Override
        public String kind() {
            return (sql ? "NativeSelect" : "Select")
                    + (text.contains(" fetch ") ? "Fetch" : "")
                    + (lock == LockModeType.NONE ? "" : "Locked")
                    + hints.kind();
        }
    }

    /** A page of entities, through the Criteria API and as a stream. */
    record CriteriaPage(List<Var> results, int first) implements QueryOp {
        @Override
        public void run(Session session) {
            String entity = results.get(0).entity();
            Class<?> type = session.javaType(entity);
            session.managerCode(
                    "createQuery(allByTag(%s.class)).setFirstResult(%d).setMaxResults(%d).getResultStream(); // into %s"
                            .formatted(entity, first, results.size(), results));
            CriteriaBuilder builder = session.manager().getCriteriaBuilder();
            CriteriaQuery<Object> query = builder.createQuery();
            Root<?> root = query.from(type);
            query.select(root).orderBy(builder.asc(root.get("tag")));
            session.mayFlush();
            try (Stream<Object> found = session.manager()
                    .createQuery(query)
                    .setFirstResult(first)
                    .setMaxResults(results.size())
                    .getResultStream()) {
                keep(session, found.toList(), results);
            }
        }
    }

    /** An update on the manager's own connection. */
    record JdbcUpdate(String sql) implements QueryOp {
        @Override
        public void run(Session session) {
            session.require(session.inTransaction());
            session.managerCode("runWithConnection(c -> c.createStatement().executeUpdate(\"" + sql + "\"));");
            session.takesLocks();
            session.manager().<Connection>runWithConnection(connection -> {
                try (Statement statement = connection.createStatement()) {
                    session.observe(statement.executeUpdate(sql));
                }
            });
        }
    }

    /** {@code argument}, if not null, is bound to {@code :it}. */
    record Scalars(String text, boolean sql, Var argument) implements QueryOp {
        @Override
        public void run(Session session) {
            Bean bean = argument == null ? null : session.managed(argument);
            session.managerCode(creation(text, sql) + (bean == null ? "" : ".setParameter(\"it\", " + argument + ")")
                    + ".getResultList();");
            Query query = create(session, text, sql);
            if (bean != null) {
                query.setParameter("it", bean.instance());
            }
            session.mayFlush();
            List<?> rows = query.getResultList();
            session.observe(rows.stream()
                    .map(row -> row instanceof Object[] columns ? Arrays.toString(columns) : String.valueOf(row))
                    .sorted()
                    .collect(Collectors.joining(" ")));
        }

        @Override
        public String kind() {
            return sql ? "NativeScalars" : "Scalars";
        }
    }

    record Bulk(String text, boolean sql) implements QueryOp {
        @Override
        public void run(Session session) {
            session.require(session.inTransaction());
            session.managerCode(creation(text, sql) + ".executeUpdate();");
            session.takesLocks();
            session.observe(create(session, text, sql).executeUpdate());
        }

        @Override
        public String kind() {
            return (sql ? "Native" : "Bulk") + (text.startsWith("delete") ? "Delete" : "Update");
        }
    }

    private static void keep(Session session, List<?> found, List<Var> results) {
        session.observe(Elements.describe(found, Container.INDEXED));
        for (int i = 0; i < Math.min(found.size(), results.size()); i++) {
            session.bind(results.get(i), found.get(i));
        }
    }

    private static Query create(Session session, String text, boolean sql) {
        return sql
                ? session.manager().createNativeQuery(text)
                : session.manager().createQuery(text);
    }

    private static String creation(String text, boolean sql) {
        return (sql ? "createNativeQuery(\"" : "createQuery(\"") + text + "\")";
    }
}
