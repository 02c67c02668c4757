package dev.thaw.internal.boot;

import dev.thaw.internal.binding.GeneratorChoice;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.generator.Progress;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.TableName;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * Takes ids from where the database shows that they have come from. Hibernate overlooks some generators that the
 * specification, and earlier releases of Thaw, would use; a change of source would make ids collide.
 */
final class GeneratorsInUse implements GeneratorChoice {
    private static final long NONE = Long.MIN_VALUE;

    private final Database database;
    private final boolean canLook;
    /** Hibernate's sources that an existing table does without, so that a new table should too. */
    private final Set<Generation> passedOver = new HashSet<>();

    GeneratorsInUse(Database database, boolean canLook) {
        this.database = database;
        this.canLook = canLook;
    }

    @Override
    public boolean nativeIsSequence() {
        return database.dialect().prefersSequences();
    }

    @Override
    public Generation choose(Candidates candidates) {
        Generation usual = database.settings().strict() ? candidates.specified() : candidates.hibernates();
        if (!canLook) {
            return usual;
        }
        Generation chosen;
        try (JdbcSession session = database.openSchemaSession()) {
            chosen = inUse(candidates, usual, session);
        }
        if (!chosen.equals(candidates.hibernates())) {
            passedOver.add(candidates.hibernates());
        }
        if (!chosen.equals(usual)) {
            LoggerFactory.getLogger("dev.thaw.boot")
                    .warn(
                            "The database shows that the ids of {} come from {}, and not from {}. Thaw follows the database. Declare that generator beside the id to settle it",
                            candidates.tables(),
                            chosen,
                            usual);
        }
        return chosen;
    }

    private Generation inUse(Candidates candidates, Generation usual, JdbcSession session) {
        Generation hibernates = candidates.hibernates();
        Generation specified = candidates.specified();
        List<TableName> tables = candidates.tables().stream()
                .filter(table -> Progress.exists(session, table))
                .toList();
        if (tables.isEmpty()) {
            return passedOver.contains(hibernates) ? specified : usual;
        }
        Progress ofHibernates = Progress.of(hibernates, session);
        Progress ofSpecified = Progress.of(specified, session);
        if (hibernates instanceof Generation.Uuid) {
            return byAnyId(session, tables.get(0), candidates, usual);
        }
        if (ofHibernates == null && ofSpecified == null) {
            return isStored(hibernates) == isStored(specified) ? usual : isStored(specified) ? hibernates : specified;
        }
        if (ofHibernates != null && !isStored(specified)) {
            // Hibernate's source may exist for other tables, while these have numbered their rows themselves.
            boolean able = !(specified instanceof Generation.Identity)
                    || database.catalog().numbersRows(session, tables.get(0));
            Progress beyond = new Progress(ofHibernates.last() + 1, Long.MAX_VALUE);
            return able && highest(session, tables, candidates, beyond) != NONE ? specified : hibernates;
        }
        if (ofHibernates == null || ofSpecified == null) {
            return ofHibernates == null ? specified : hibernates;
        }
        // Another entity may be what uses one of them, so only the ids in these tables tell.
        long byHibernates = highest(session, tables, candidates, ofHibernates);
        long bySpecified = highest(session, tables, candidates, ofSpecified);
        if (byHibernates == NONE && bySpecified == NONE) {
            return usual;
        }
        return bySpecified > byHibernates ? specified : hibernates;
    }

    private static boolean isStored(Generation generation) {
        return generation instanceof Generation.Sequence || generation instanceof Generation.Counter;
    }

    /** The highest id in the tables that a source may have given. Of text, any that it has given is taken to be there. */
    private static long highest(JdbcSession session, List<TableName> tables, Candidates candidates, Progress given) {
        if (!candidates.numeric()) {
            return given.last() >= given.first() ? 0 : NONE;
        }
        Dialect dialect = session.dialect();
        String id = dialect.name(candidates.column());
        long highest = NONE;
        for (TableName table : tables) {
            String select = "select max(" + id + ") from " + dialect.name(table) + " where " + id + " between "
                    + given.first() + " and " + given.last();
            highest = Math.max(
                    highest,
                    session.query(
                            select,
                            Parameters.NONE,
                            rows -> rows.next() && rows.getObject(1) != null ? rows.getLong(1) : NONE));
        }
        return highest;
    }

    /** Tells numbers from UUIDs. */
    private static Generation byAnyId(JdbcSession session, TableName table, Candidates candidates, Generation usual) {
        Dialect dialect = session.dialect();
        return session.query(
                "select " + dialect.name(candidates.column()) + " from " + dialect.name(table)
                        + dialect.pageClause(null, "1"),
                Parameters.NONE,
                rows -> !rows.next()
                        ? usual
                        : rows.getString(1).contains("-") ? candidates.hibernates() : candidates.specified());
    }
}
