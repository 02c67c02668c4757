package dev.thaw.tck.differential;

import dev.thaw.tck.criteria.Company.Named;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Date;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a provider makes of a query: its rows as text that shows each value's class, or its failure. */
record Answer(List<String> rows, Throwable failure) {
    private static final Pattern FETCH = Pattern.compile(" fetch v0\\.(\\w+)");

    /** An update is answered by its count and the rows it leaves, and is then rolled back. */
    static Answer of(String jpql, GeneratedQuery generated, EntityManagerFactory factory) {
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            try {
                return new Answer(run(jpql, generated, em), null);
            } catch (RuntimeException | AssertionError failure) {
                return new Answer(List.of(), failure);
            } finally {
                em.getTransaction().rollback();
            }
        }
    }

    private static List<String> run(String jpql, GeneratedQuery generated, EntityManager em) {
        Query query = em.createQuery(jpql);
        generated.arguments().forEach((name, value) -> query.setParameter(name, argument(value, em)));
        if (!generated.page().isEmpty()) {
            query.setFirstResult(generated.page().get(0))
                    .setMaxResults(generated.page().get(1));
        }
        List<String> rows = new ArrayList<>();
        List<?> results;
        if (jpql.startsWith("update")) {
            rows.add(query.executeUpdate() + " updated");
            List<String> words = List.of(jpql.split(" "));
            results = em.createQuery("select v0.id, " + words.get(4) + " from " + words.get(1) + " v0")
                    .getResultList();
        } else {
            results = query.getResultList();
        }
        Matcher fetch = FETCH.matcher(jpql);
        String association = fetch.find() ? fetch.group(1) : null;
        for (Object row : results) {
            rows.add(describe(row) + (association == null ? "" : fetched(row, association, em)));
        }
        if (!generated.ordered()) {
            Collections.sort(rows);
        }
        return rows;
    }

    private static Object argument(Object value, EntityManager em) {
        return value instanceof GeneratedQuery.Reference reference
                ? em.getReference(reference.type(), reference.id())
                : value;
    }

    private static String fetched(Object entity, String name, EntityManager em) {
        PersistenceUnitUtil util = em.getEntityManagerFactory().getPersistenceUnitUtil();
        if (!util.isLoaded(entity, name)) {
            return " without " + name;
        }
        return " with " + describe(((Named) entity).association(name));
    }

    private static String describe(Object value) {
        if (value instanceof Object[] row) {
            return Arrays.stream(row).map(Answer::describe).collect(Collectors.joining(" | "));
        }
        if (value instanceof Collection<?> elements) {
            return elements.stream().map(Answer::describe).sorted().toList().toString();
        }
        if (value instanceof Map<?, ?> map) {
            return new TreeMap<Object, Object>(map).toString();
        }
        if (value instanceof Named entity) {
            return entity.describe();
        }
        // The class of a selected date literal is not specified.
        if (value instanceof Date date) {
            return describe(date.toLocalDate());
        }
        if (value instanceof Timestamp moment) {
            return describe(moment.toLocalDateTime());
        }
        if (value instanceof Double number) {
            return "Double " + plain(BigDecimal.valueOf(number).round(new MathContext(10)));
        }
        if (value instanceof BigDecimal number) {
            return "BigDecimal " + plain(number);
        }
        return value == null ? "null" : value.getClass().getSimpleName() + " " + value;
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /** The start of what this answer has where it first departs from the other. */
    String departureFrom(Answer other) {
        if (failure != null) {
            return failure.toString();
        }
        int first = 0;
        while (first < rows.size()
                && first < other.rows.size()
                && rows.get(first).equals(other.rows.get(first))) {
            first++;
        }
        return rows.size() + " rows; from row " + first + ": " + rows.subList(first, Math.min(rows.size(), first + 3));
    }
}
