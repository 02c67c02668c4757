package dev.thaw.internal.context;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** What a context knows of one instance. It is also the node of its group's hash table, to keep contexts small. */
public final class Entry implements Row {
    /** The order in which a flush cascades and updates. */
    public static final Comparator<Entry> BY_ARRIVAL = Comparator.comparingInt(entry -> entry.arrival);

    private static final Object[] NO_ROW = {};

    private EntityModel model;
    private Object entity;
    private @Nullable Proxied proxy;
    private Class<?> proxyAskedAs = Object.class;
    private @Nullable Object[] row = NO_ROW;
    private Status status;
    private boolean readOnly;
    private boolean filledReadOnly;
    private boolean readAhead;
    private boolean wasRemoved;
    private boolean insertPutOff;
    private boolean narrowed;
    private int lastWalk;

    @Nullable
    Object key;

    @Nullable
    Entry next;

    int hash;

    /** Its place among all the entries of the context, by when their state entered it. */
    int arrival;
    /** The number of the last transaction that wrote its row. A short fits in the padding of the object. */
    short writtenIn;

    Entry(EntityModel model, Object entity, Status status) {
        this.model = model;
        this.entity = entity;
        this.proxy = status == Status.HOLLOW ? (Proxied) entity : null;
        this.status = status;
    }

    @Override
    public Layout layout() {
        return model.layout();
    }

    @Override
    public EntityModel model() {
        return model;
    }

    /** The plain instance, or the proxy while it is hollow. */
    public Object entity() {
        return entity;
    }

    /** The instance that the application is given: the proxy, if one was handed out, else the entity. */
    public Object visible() {
        // A proxy that was made while the row was missing may be of a superclass, or show its empty fields.
        return proxy != null && proxy.getClass().getSuperclass() == model.type() && model.isLazy() ? proxy : entity;
    }

    /**
     * As {@link #visible}, for code that asks for a class. Hibernate's proxy in an association is only of the declared
     * class, so code that asks for a subclass counts on the plain instance, with its fields and its class.
     */
    public Object visibleAs(Class<?> asked) {
        return proxy == null || (!narrowed && asked.isAssignableFrom(proxyAskedAs)) ? visible() : entity;
    }

    /** As {@link #visibleAs}, for {@code find} and {@code merge}. Once they have given the plain instance, Hibernate gives no other. */
    public Object foundAs(Class<?> asked) {
        Object result = visibleAs(asked);
        narrowed |= result != visible();
        return result;
    }

    /** Whether Hibernate's proxy for it would be an instance of the class. */
    public boolean wasAskedAs(Class<?> type) {
        return type.isAssignableFrom(proxyAskedAs);
    }

    /** Notes the class for which its proxy is handed out, and returns what stands for it. */
    public Object referenceAs(Class<?> asked) {
        if (proxyAskedAs.isAssignableFrom(asked)) {
            proxyAskedAs = asked;
        }
        return narrowed ? entity : visible();
    }

    /** Gives a hollow entry the plain instance that is about to be filled. */
    void embody(EntityModel actual, Object plain) {
        model = actual;
        entity = plain;
        requireNonNull(proxy).thaw$target(plain);
    }

    /** Undoes {@link EntityContext#embody} after a failed load. */
    public void hollowOut(EntityModel before) {
        model = before;
        entity = requireNonNull(proxy);
        proxy.thaw$target(null);
        row = NO_ROW;
        status = Status.HOLLOW;
    }

    void takeProxyOf(Entry hollow) {
        proxy = requireNonNull(hollow.proxy);
        proxyAskedAs = hollow.proxyAskedAs;
        proxy.thaw$target(entity);
        proxy.thaw$loader(null);
    }

    /** Whether its snapshot was read ahead of its first use, and so may be older than a select then would have been. */
    public boolean wasReadAhead() {
        return readAhead;
    }

    public void setReadAhead(boolean readAhead) {
        this.readAhead = readAhead;
    }

    /** False while the id waits for an insert: its own, or that of an entity it is derived from. */
    public boolean hasKey() {
        return key != null;
    }

    public Object key() {
        return requireNonNull(key);
    }

    /** The snapshot. That of a new entity is its state as it was persisted, and a hollow one has none. */
    @Override
    public @Nullable Object[] row() {
        return row;
    }

    public void setRow(@Nullable Object[] row) {
        this.row = row;
    }

    public Status status() {
        return status;
    }

    public void setStatus(Status status) {
        this.status = status;
        wasRemoved |= status == Status.REMOVED || status == Status.WITHDRAWN;
    }

    /** Whether it has been removed in this context, even if it was persisted again. */
    public boolean wasRemoved() {
        return wasRemoved;
    }

    /** Whether the database picks its id, and it was persisted outside a transaction. */
    public boolean wasInsertPutOff() {
        return insertPutOff;
    }

    public void setInsertPutOff(boolean insertPutOff) {
        this.insertPutOff = insertPutOff;
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    public void setReadOnly(boolean readOnly) {
        this.readOnly = readOnly;
    }

    /** Whether a read-only load has given it its state. A proxy may have been made by another kind of load. */
    public boolean wasFilledReadOnly() {
        return filledReadOnly;
    }

    public void setFilledReadOnly(boolean filledReadOnly) {
        this.filledReadOnly = filledReadOnly;
    }

    /** Whether its state entered the context after {@link EntityContext#arrivals} gave this number. */
    public boolean arrivedAfter(int arrivals) {
        return arrival > arrivals;
    }

    /** Marks it as seen by a walk, and returns whether that is news. */
    public boolean visit(int walk) {
        boolean first = lastWalk != walk;
        lastWalk = walk;
        return first;
    }

    public boolean wasVisited(int walk) {
        return lastWalk == walk;
    }

    /** Fills the entity from its row, whose references are resolved. */
    public void fill() {
        model.access().fill(entity, row);
        status = Status.STORED;
        if (proxy != null) {
            proxy.thaw$loader(null);
        }
    }

    /** False if a stored entity and its collections are as their snapshots. */
    public boolean mayHaveChanged() {
        return !model.access().matches(entity, row) || associationsMayHaveChanged();
    }

    /** Whether a to-one association holds another instance than its snapshot does. */
    public boolean referencesOthers() {
        for (ReferenceProperty reference : model.layout().references()) {
            if (reference.get(entity) != row[reference.objectSlot()]) {
                return true;
            }
        }
        return false;
    }

    /** False if a stored entity refers to just the instances that its snapshot does. */
    public boolean associationsMayHaveChanged() {
        if (referencesOthers()) {
            return true;
        }
        for (CollectionProperty property : model.layout().collections()) {
            if (collection(property).mayHaveChanged()) {
                return true;
            }
        }
        return false;
    }

    public CollectionState collection(CollectionProperty property) {
        return (CollectionState) requireNonNull(row[property.slot()]);
    }

    /** The stored version, or null. */
    public @Nullable Object version() {
        BasicProperty version = model.version();
        return version == null ? null : row[version.slot()];
    }

    /** Hands what is still lazy to another source, or to none, so that it does not keep the context alive. */
    void detach(@Nullable LazySource later) {
        status = Status.DETACHED;
        next = null;
        if (proxy != null && proxy.thaw$loader() instanceof Hollow hollow) {
            hollow.detach(later);
        }
        if (row != NO_ROW) {
            for (CollectionProperty property : model.layout().collections()) {
                if (row[property.slot()] instanceof CollectionState collection) {
                    collection.detach(later);
                }
            }
        }
    }

    @Override
    public String toString() {
        return model.describe(key);
    }
}
