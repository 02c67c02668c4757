package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.LazySource;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows that were read together. What they leave lazy knows its cohort, and through it its siblings.
 *
 * <p>The first miss on an association loads just what is asked for. Later ones also read the rows of siblings, in
 * growing chunks, and hold them aside: they enter the context only when they are asked for, and are dropped at the next
 * write, so a lazy load never shows less than a select would. What an association brought is a cohort in turn.
 */
final class Cohort implements LazySource {
    private static final int FIRST_CHUNK = 128;

    private final Loader loader;
    private final LoadOptions options;
    private final List<Row> members = new ArrayList<>();
    private @Nullable Map<Property, Branch> branches;

    Cohort(Loader loader, LoadOptions options) {
        this.loader = loader;
        this.options = options.forAssociations();
    }

    LoadOptions options() {
        return options;
    }

    void add(Row member) {
        members.add(member);
    }

    @Override
    public void load(Entry proxy, @Nullable ReferenceProperty via) {
        loader.lazily(this, proxy, via);
    }

    @Override
    public void load(CollectionState collection) {
        loader.lazily(this, collection);
    }

    Branch branch(Property association) {
        if (branches == null) {
            branches = new HashMap<>();
        }
        return branches.computeIfAbsent(association, Branch::new);
    }

    /** The key by which the other end of an association is selected, or null. */
    static @Nullable Object keyOf(Property association, Row owner) {
        if (association instanceof ReferenceProperty reference
                && reference.mapping().owning()) {
            return reference.key(owner.row());
        }
        ForeignKey key = association instanceof CollectionProperty collection
                ? collection.mapping().ownerKey()
                : ((ReferenceProperty) association).mapping().key();
        EntityModel model = owner.model();
        return model == null ? null : model.keyFor(key, owner.row());
    }

    /** One association of all the members. */
    final class Branch {
        private final Property association;
        private final Cohort targets = new Cohort(loader, options);
        private final Map<Object, List<Row>> held = new HashMap<>();
        private int epoch = loader.context().epoch();
        private int chunk;
        private int firstWanting;
        private int cursor;

        private Branch(Property association) {
            this.association = association;
        }

        /** The cohort of the rows that this gives. */
        Cohort targets() {
            return targets;
        }

        /** Makes sure that the rows of the keys are held, to be taken or peeked at next. */
        void read(Collection<Object> keys) {
            if (epoch != loader.context().epoch()) {
                epoch = loader.context().epoch();
                held.clear();
                chunk = 0;
                cursor = firstWanting;
            }
            Set<Object> missing = new LinkedHashSet<>();
            for (Object key : keys) {
                if (!held.containsKey(key)) {
                    missing.add(key);
                }
            }
            if (missing.isEmpty()) {
                return;
            }
            addSiblings(missing);
            chunk = chunk == 0 ? FIRST_CHUNK : Math.min(chunk * 4, KeyedSelect.MAX_KEYS);
            List<Object> asked = new ArrayList<>(missing);
            Map<Object, List<Row>> found = loader.select(association, asked, options);
            held.putAll(found);
            for (Object key : asked) {
                for (Row row : requireNonNull(found.get(key))) {
                    Row member = row instanceof ValueRow element && element.target() != null ? element.target() : row;
                    if (member.layout().hasAssociations()) {
                        targets.add(member);
                    }
                }
            }
        }

        List<Row> peek(Object key) {
            return requireNonNull(held.get(key));
        }

        /** A row becomes a snapshot, so it is given out once. */
        List<Row> take(Object key) {
            return requireNonNull(held.remove(key));
        }

        private void addSiblings(Set<Object> keys) {
            for (; keys.size() < chunk && cursor < members.size(); cursor++) {
                Object key = wantedKey(members.get(cursor));
                if (key == null && cursor == firstWanting) {
                    firstWanting++;
                } else if (key != null && !held.containsKey(key)) {
                    keys.add(key);
                }
            }
        }

        private @Nullable Object wantedKey(Row member) {
            if (!member.layout().has(association)
                    || (member instanceof Entry entry && !entry.status().hasSnapshot())) {
                return null;
            }
            Object[] row = member.row();
            if (association instanceof ReferenceProperty reference) {
                Object key = keyOf(reference, member);
                if (key != null && reference.holdsTargetId()) {
                    Entry target = loader.context().get(reference.target(), key);
                    return target == null || target.status() == Status.HOLLOW ? key : null;
                }
                return row[reference.objectSlot()] == null && !(member instanceof Entry) ? key : null;
            }
            return row[association.slot()] instanceof CollectionState state && state.isLoaded()
                    ? null
                    : keyOf(association, member);
        }
    }
}
