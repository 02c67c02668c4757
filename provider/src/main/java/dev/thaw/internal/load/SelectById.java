package dev.thaw.internal.load;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.ResultReader;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.JoinKind;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The select behind {@code find}, {@code refresh} and pessimistic locks. It is immutable and shared by threads. */
final class SelectById {
    private static final int MAX_JOINED_TABLES = 12;
    private static final int MAX_DEPTH = 3;

    private final String sql;
    private final List<String> lockable;
    private final List<Column> id;
    private final EntityValue value;
    private final List<EntityLocker> lockers;

    enum Purpose {
        /** Spares round trips by joining the eager to-one associations and one eager collection. */
        FIND,
        FETCH_GRAPH,
        LOCK
    }

    /** The one collection that it joins is the {@code wanted} one, if there is any. */
    SelectById(EntityModel model, Dialect dialect, Purpose purpose, @Nullable CollectionProperty wanted) {
        FromClause from = new FromClause(model.runtime().mappings(), dialect).forLocking(purpose == Purpose.LOCK);
        SelectList list = new SelectList();
        boolean union = model.mapping().hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
        EntitySource source = (purpose == Purpose.LOCK && union)
                ? from.rootWithoutSubclasses(model.mapping())
                : from.root(model.mapping());
        List<JoinedFetch> fetches =
                purpose == Purpose.FIND ? joinEager(model, source, from, new ArrayList<>()) : new ArrayList<>();
        CollectionProperty collection =
                (wanted == null && purpose == Purpose.FIND) ? firstEagerCollection(model) : wanted;
        List<String> order = List.of();
        if (collection != null) {
            CollectionSource elements = from.join(source, collection.mapping(), JoinKind.LEFT);
            fetches.add(new JoinedFetch(collection.pathFromRoot(), elements, List.of()));
            order = elements.ordering();
        }
        this.value = new Selector(model.runtime(), list).entity(source, fetches, true);
        EntityLocker locker = purpose == Purpose.LOCK ? new EntityLocker(model.runtime(), source, list, false) : null;
        this.lockers = locker != null && locker.isNeeded(true) ? List.of(locker) : List.of();
        this.id = model.mapping().id().columns();
        this.sql = "select " + list.render() + from.render(List.of(Sql.matchesKeys(source.id(), 1)))
                + (order.isEmpty() ? "" : " order by " + String.join(",", order));
        this.lockable = from.innerAliases();
    }

    private static @Nullable CollectionProperty firstEagerCollection(EntityModel model) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (!collection.mapping().lazy()) {
                return collection;
            }
        }
        return null;
    }

    private static List<JoinedFetch> joinEager(
            EntityModel model, EntitySource source, FromClause from, List<ReferenceProperty> route) {
        List<JoinedFetch> fetches = new ArrayList<>();
        for (ReferenceProperty reference : model.layout().references()) {
            ToOne mapping = reference.mapping();
            if (reference.mayStayUnloaded()
                    || route.size() == MAX_DEPTH
                    || from.tableCount() >= MAX_JOINED_TABLES
                    || route.contains(reference)
                    || (!route.isEmpty() && reference.isOppositeOf(route.get(route.size() - 1)))) {
                continue;
            }
            EntitySource target = from.join(source, mapping, JoinKind.LEFT);
            route.add(reference);
            fetches.add(new JoinedFetch(
                    reference.pathFromRoot(), target, joinEager(reference.target(), target, from, route)));
            route.remove(route.size() - 1);
        }
        return fetches;
    }

    @Nullable
    Entry run(JdbcSession jdbc, Object key, Load load, @Nullable RowLock lock) {
        Parameters parameters = statement -> Keys.bind(statement, 1, id, key);
        ResultReader<Optional<Entry>> reader = result -> {
            Entry entry = null;
            while (result.next()) {
                if (lock == null || new EntityLocker.Run(lockers, true, lock, jdbc, load).lock(result)) {
                    entry = value.readEntry(result, load, key);
                }
            }
            return Optional.ofNullable(entry);
        };
        return (lock == null
                        ? jdbc.query(sql, parameters, reader)
                        : lock.query(jdbc, sql, lockable, parameters, reader))
                .orElse(null);
    }
}
