package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.JoinKind;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.sql.TableGroup;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an entity in a query. Those that a foreign key repeats are known without a join, which is why
 * {@code a.b.id} makes none; the first use of any other joins the entity.
 */
final class EntityRows implements ColumnSource {
    private final List<Column> known;
    private final List<String> knownSql;
    private final @Nullable ColumnSource holder;
    private final Function<JoinKind, EntitySource> joiner;
    private final boolean implicit;
    private @Nullable EntitySource source;

    /**
     * The {@code holder}, if any, has the columns of {@code knownSql}. An implicit join turns into an inner one when a
     * path goes through it.
     */
    EntityRows(
            List<Column> known,
            List<String> knownSql,
            @Nullable ColumnSource holder,
            boolean implicit,
            Function<JoinKind, EntitySource> joiner) {
        this.known = known;
        this.knownSql = knownSql;
        this.holder = holder;
        this.implicit = implicit;
        this.joiner = joiner;
    }

    static EntityRows of(EntitySource source) {
        EntityRows rows = new EntityRows(List.of(), List.of(), null, false, kind -> source);
        rows.source = source;
        return rows;
    }

    EntitySource source() {
        if (source == null) {
            source = joiner.apply(JoinKind.LEFT);
        }
        return source;
    }

    /** The entity's source if it is joined already. */
    @Nullable
    EntitySource joined() {
        return source;
    }

    /** A path goes on from here, so a row without this entity has no value. */
    void navigate() {
        if (source == null) {
            source = joiner.apply(JoinKind.INNER);
        } else if (implicit) {
            source.group().makeInner();
        }
    }

    boolean knows(List<Column> columns) {
        for (Column column : columns) {
            if (Sql.indexOf(column, known) < 0) {
                return false;
            }
        }
        return !columns.isEmpty();
    }

    /** SQL that is null exactly if there is no entity. */
    String presence() {
        return knownSql.isEmpty() ? source().id().get(0) : knownSql.get(0);
    }

    /** As {@link #presence}, but every column of the key, since part of a foreign key may be shared and so be set. */
    List<String> key() {
        return knownSql.isEmpty() ? List.of(presence()) : knownSql;
    }

    @Override
    public String column(Column column) {
        int position = Sql.indexOf(column, known);
        return position >= 0 ? knownSql.get(position) : source().column(column);
    }

    @Override
    public TableGroup group() {
        return source == null && holder != null ? holder.group() : source().group();
    }
}
