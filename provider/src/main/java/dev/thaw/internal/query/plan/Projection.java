package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.load.EntityLocker;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.load.Selector;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Embedded;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.EntityClass;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.SelectItem.Construct;
import dev.thaw.internal.query.tree.SelectItem.Container;
import dev.thaw.internal.query.tree.SelectItem.Group;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.lang.reflect.Constructor;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns the items of the outermost select into columns, cells and the assembly of a result. */
final class Projection {
    /** A select item that is translated but has no columns yet, because the class it is read as may still change. */
    record Item(Class<?> javaType, @Nullable String alias, boolean adaptable, Function<Class<?>, Assembly> reader) {
        /** Whether it can be read as a class that it is no instance of. */
        boolean adaptsTo(Class<?> other) {
            if (Date.class.isAssignableFrom(javaType)
                    && Date.class.isAssignableFrom(other)
                    && javaType.isAssignableFrom(other)) {
                return true;
            }
            return adaptable
                    && (javaType == Object.class
                            || (Family.of(javaType) == Family.of(other) && Family.of(other) != Family.OTHER));
        }
    }

    private final Translation t;
    private final Fetches fetches;
    private final boolean lenient;
    final SelectList columns = new SelectList();
    final Clauses.Output output = new Clauses.Output(columns.items());
    final List<Cell> cells = new ArrayList<>();
    final List<EntityLocker> lockers = new ArrayList<>();

    /** The positions of the columns that tell one result from another. */
    final Set<Integer> keys = new LinkedHashSet<>();

    Class<?> resultType = Object.class;

    /** If {@code lenient}, any number may be read as another class of number. */
    Projection(Translation t, Fetches fetches, boolean lenient) {
        this.t = t;
        this.fetches = fetches;
        this.lenient = lenient;
    }

    /** The terms are those of the items' leaves, or stand alone if there are no items. */
    Assembly project(List<SelectItem> items, List<Term> terms, @Nullable Class<?> resultClass) {
        output.terms.addAll(terms);
        Class<?> wanted = resultClass == null ? Object.class : JavaTypes.boxed(resultClass);
        List<Item> translated = items.isEmpty()
                ? terms.stream().map(term -> leaf(term, null)).toList()
                : items(items, terms.iterator());
        Item result = result(translated, wanted);
        resultType = wanted.isAssignableFrom(result.javaType) ? result.javaType : wanted;
        Assembly assembly = result.reader.apply(wanted);
        fetches.requireAllClaimed();
        return assembly;
    }

    private Item result(List<Item> items, Class<?> wanted) {
        Item first = items.get(0);
        boolean basic =
                wanted != Object.class && !wanted.isArray() && t.context.types().forJavaType(wanted) != null;
        if (items.size() == 1
                && (wanted.isAssignableFrom(first.javaType)
                        || ((basic || wanted == byte[].class || wanted == Number.class) && first.adaptsTo(wanted))
                        || (first.javaType == Object[].class && wanted.isArray()))) {
            return first;
        }
        if (wanted == Object.class
                || (wanted.isArray() && !wanted.getComponentType().isPrimitive())) {
            return group(Container.ARRAY, items, null);
        }
        if (wanted == Tuple.class || wanted == List.class || wanted == Map.class) {
            return group(
                    wanted == Tuple.class ? Container.TUPLE : wanted == List.class ? Container.LIST : Container.MAP,
                    items,
                    null);
        }
        boolean entityForEntity = items.size() == 1 && t.context.mappings().find(wanted) != null;
        Constructor<?> constructor = basic || entityForEntity ? null : Constructors.find(wanted, items);
        if (constructor != null) {
            return construct(constructor, items, null);
        }
        String given = items.size() == 1 ? "a " + first.javaType.getName() : items.size() + " values";
        throw new InvalidQueryException(
                "The query gives " + given + ", which cannot be returned as " + wanted.getName() + "."
                        + (basic || entityForEntity ? "" : " " + Constructors.describe(wanted, items)),
                Expression.NOWHERE);
    }

    private List<Item> items(List<SelectItem> items, Iterator<Term> terms) {
        List<Item> translated = new ArrayList<>();
        for (SelectItem item : items) {
            if (item instanceof Group group) {
                translated.add(group(group.container(), items(group.items(), terms), item.alias()));
            } else if (item instanceof Construct construct) {
                List<Item> arguments = items(construct.arguments(), terms);
                Class<?> type = classOf(construct);
                Constructor<?> constructor = Constructors.find(type, arguments);
                if (constructor == null) {
                    throw new InvalidQueryException(Constructors.describe(type, arguments), construct.at());
                }
                translated.add(construct(constructor, arguments, item.alias()));
            } else {
                translated.add(leaf(terms.next(), item.alias()));
            }
        }
        return translated;
    }

    private Class<?> classOf(Construct construct) {
        String name = construct.className();
        Class<?> type = construct.type() != null ? construct.type() : t.context.findClass(name);
        EntityMapping entity = t.context.findEntity(name);
        if (type == null && entity == null) {
            throw new InvalidQueryException(
                    "There is no class " + name + "." + (name.contains(".") ? "" : " Give its package too."),
                    construct.at());
        }
        return type != null ? type : requireNonNull(entity).type();
    }

    private static Item construct(Constructor<?> constructor, List<Item> arguments, @Nullable String alias) {
        return new Item(
                constructor.getDeclaringClass(),
                alias,
                false,
                wanted ->
                        compound(arguments, i -> constructor.getParameterTypes()[i], Constructors.caller(constructor)));
    }

    private static Assembly compound(
            List<Item> items, IntFunction<Class<?>> classes, Function<@Nullable Object[], Object> maker) {
        List<Assembly> parts = new ArrayList<>();
        for (Item item : items) {
            parts.add(item.reader.apply(JavaTypes.boxed(classes.apply(parts.size()))));
        }
        return new Assembly.Compound(parts, maker);
    }

    private static Item group(Container container, List<Item> items, @Nullable String alias) {
        List<TupleElement<?>> elements = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        for (Item item : items) {
            keys.add(item.alias != null ? item.alias : String.valueOf(keys.size()));
            elements.add(QueryTuple.element(item.javaType, item.alias));
        }
        return switch (container) {
            case ARRAY ->
                new Item(
                        Object[].class,
                        alias,
                        false,
                        wanted -> array(items, wanted.isArray() ? wanted.getComponentType() : Object.class));
            case TUPLE -> container(Tuple.class, items, alias, values -> new QueryTuple(elements, values));
            case LIST -> container(List.class, items, alias, values -> new ArrayList<>(Arrays.asList(values)));
            case MAP -> container(Map.class, items, alias, Assembly.mapOf(keys));
        };
    }

    private static Item container(
            Class<?> type, List<Item> items, @Nullable String alias, Function<@Nullable Object[], Object> maker) {
        return new Item(type, alias, false, wanted -> compound(items, i -> Object.class, maker));
    }

    private static Assembly array(List<Item> items, Class<?> component) {
        Class<?> boxed = JavaTypes.boxed(component);
        for (Item item : items) {
            if (!boxed.isAssignableFrom(item.javaType) && !item.adaptsTo(boxed)) {
                throw new InvalidQueryException(
                        "A " + item.javaType.getName() + " cannot be in an array of " + component.getName() + ".",
                        Expression.NOWHERE);
            }
        }
        return compound(items, i -> component, Assembly.arrayOf(component));
    }

    private Item leaf(Term term, @Nullable String alias) {
        if (term instanceof Scalar scalar) {
            BasicType type = scalar.type();
            boolean adaptable = type == null
                    || scalar.weak()
                    || (lenient && !type.isConverted() && Family.of(type.javaType()) == Family.NUMBER);
            return new Item(scalar.javaType(), alias, adaptable, wanted -> scalar(scalar, wanted));
        }
        if (term instanceof Entity entity) {
            return new Item(entity.entity().type(), alias, false, wanted -> entity(entity));
        }
        if (term instanceof Embedded embedded) {
            return new Item(embedded.value().type(), alias, false, wanted -> {
                embedded.columns().forEach(this::key);
                return cell(new Cell.Loaded(
                        selector().embedded(embedded.source(), embedded.value()), null, FetchPlan.NONE));
            });
        }
        if (term instanceof EntityClass type) {
            return new Item(
                    Class.class, alias, false, wanted -> cell(new Cell.EntityType(type.codes(), key(type.sql()))));
        }
        Composite composite = (Composite) term;
        List<Item> parts =
                composite.parts().stream().map(part -> leaf(part, null)).toList();
        return composite.form() == Composite.Form.ENTRY
                ? container(
                        Map.Entry.class,
                        parts,
                        alias,
                        values -> new AbstractMap.SimpleImmutableEntry<>(values[0], values[1]))
                : group(Container.ARRAY, parts, alias);
    }

    private Selector selector() {
        return new Selector(t.context.model(), columns);
    }

    private int key(String sql) {
        int index = columns.add(sql);
        keys.add(index);
        return index;
    }

    private Assembly cell(Cell cell) {
        cells.add(cell);
        return new Assembly.Leaf(cells.size() - 1);
    }

    private Assembly scalar(Scalar scalar, Class<?> wanted) {
        BasicType type = scalar.type();
        int index = key(scalar.sql());
        if (type != null && wanted.isAssignableFrom(type.javaType())) {
            return cell(new Cell.Basic(type, index));
        }
        if (type != null && Constructors.widens(type.javaType(), wanted)) {
            Assembly narrow = cell(new Cell.Basic(type, index));
            return new Assembly.Compound(
                    List.of(narrow), values -> values[0] == null ? null : Numbers.convert((Number) values[0], wanted));
        }
        return cell(new Cell.Basic(
                Objects.requireNonNullElse(t.context.types().forJavaType(wanted), t.type(Object.class)), index));
    }

    private Assembly entity(Entity entity) {
        EntitySource source = entity.rows().source();
        List<Fetches.Node> fetched = fetches.claim(entity.rows());
        int before = columns.items().size();
        for (String id : source.id()) {
            key(id);
        }
        RowValue value = selector().entity(source, Fetches.joined(fetched));
        List<String> loaded = new ArrayList<>();
        for (int i = 0; i < columns.items().size(); i++) {
            if (i >= before || source.owns(columns.items().get(i))) {
                loaded.add(columns.items().get(i));
            }
        }
        output.loaded.putIfAbsent(entity.rows(), loaded);
        if (t.variant.locksRows()) {
            lockers.add(new EntityLocker(t.context.model(), source, columns, !fetched.isEmpty()));
        }
        return cell(new Cell.Loaded(value, entity.entity(), Fetches.deferred(fetched)));
    }
}
