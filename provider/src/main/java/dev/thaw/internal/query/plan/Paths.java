package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Embedded;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.EntityClass;
import dev.thaw.internal.query.plan.Term.Many;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.Expression.Subscript;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.Discriminator;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.JoinKind;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.sql.TableGroup;
import dev.thaw.internal.support.Suggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves names and attributes, and makes the implicit joins that paths need. */
final class Paths {
    private final Translation t;

    Paths(Translation t) {
        this.t = t;
    }

    /** The dotted name that the expression is, or null if it is something else. */
    static @Nullable String dottedName(Expression expression) {
        Deque<String> names = new ArrayDeque<>();
        Expression rest = expression;
        for (; rest instanceof Get get; rest = get.base()) {
            names.push(get.name());
        }
        if (!(rest instanceof Word word)) {
            return null;
        }
        names.push(word.text());
        return String.join(".", names);
    }

    static Expression start(Expression path) {
        Expression rest = path;
        while (rest instanceof Get get) {
            rest = get.base();
        }
        return rest;
    }

    /** Whether it starts with a word that is no alias and no attribute: an entity name or a constant, at best. */
    boolean isForeignName(Expression path) {
        if (!(start(path) instanceof Word word) || t.scope.find(word.text(), false) != null) {
            return false;
        }
        if (path instanceof Word && t.context.findEntity(word.text()) != null) {
            return true;
        }
        return t.scope.find(word.text(), true) == null && ownerOf(word) == null;
    }

    Scope.@Nullable Variable variable(Expression expression) {
        if (!(expression instanceof Word word)) {
            return null;
        }
        Scope.Variable variable = t.scope.find(word.text(), false);
        return variable != null ? variable : t.scope.find(word.text(), true);
    }

    private static Term use(Scope.Variable variable) {
        if (variable.fetch() != null) {
            variable.fetch().markUsed();
        }
        return variable.term();
    }

    /** The result may be a collection. */
    Term resolve(Expression path) {
        t.descend(path.at());
        Term term;
        if (path instanceof Word word) {
            Scope.Variable variable = variable(word);
            term = variable != null ? use(variable) : attribute(use(requireOwner(word)), word.text(), word.at());
        } else if (path instanceof Get get) {
            term = attribute(single(resolve(get.base()), get.at()), get.name(), get.at());
        } else if (path instanceof Treat treat) {
            term = treat(single(resolve(treat.path()), treat.at()), treat);
        } else if (path instanceof Subscript subscript) {
            term = subscript(subscript);
        } else {
            term = t.expressions.translate(path, null);
        }
        t.ascend();
        return term;
    }

    /** A collection stands for its elements, which are joined. */
    Term single(Term term, int at) {
        return term instanceof Many many ? implicitJoin(many, at).term() : term;
    }

    private Scope.Variable implicitJoin(Many many, int at) {
        Scope scope = t.scope;
        if (scope.restricting != null) {
            throw new InvalidQueryException(
                    "A join condition cannot go through a collection. Join the collection first.", at);
        }
        Scope.Step step = new Scope.Step(many.owner(), many.collection());
        Scope.Variable joined = scope.steps.get(step);
        if (joined == null) {
            CollectionSource source = scope.from.join(many.owner(), many.collection(), JoinKind.INNER);
            joined = new Scope.Variable(null, element(source), source, null, false);
            scope.steps.put(step, joined);
            scope.multipliers++;
        }
        return joined;
    }

    Many collection(Expression path) {
        Term term = resolve(path);
        if (!(term instanceof Many many)) {
            throw new InvalidQueryException("Expected a collection but found " + term.description() + ".", path.at());
        }
        return many;
    }

    /** The joined collection that {@code KEY}, {@code INDEX} and the like are about. */
    Scope.Variable joinedCollection(Expression argument) {
        Scope.Variable variable = variable(argument instanceof Treat treat ? treat.path() : argument);
        if (variable == null) {
            return implicitJoin(collection(argument), argument.at());
        }
        if (variable.collection() == null) {
            throw new InvalidQueryException(
                    "'" + variable.name() + "' is not the alias of a collection.", argument.at());
        }
        use(variable);
        return variable;
    }

    Scope.Variable requireOwner(Word attribute) {
        Scope.Variable owner = ownerOf(attribute);
        if (owner == null) {
            throw unknown(attribute);
        }
        return owner;
    }

    InvalidQueryException unknown(Word word) {
        List<String> names = new ArrayList<>();
        for (Scope scope = t.scope; scope != null; scope = scope.outer) {
            for (Scope.Variable variable : scope.variables) {
                if (variable.name() != null) {
                    names.add(variable.name());
                }
                names.addAll(attributeNames(variable.term()));
            }
        }
        return new InvalidQueryException(
                "'" + word.text() + "' is no alias or attribute." + Suggestions.didYouMean(word.text(), names),
                word.at());
    }

    /** The variable that an unqualified attribute belongs to. Roots come before joins, and inner queries before outer. */
    private Scope.@Nullable Variable ownerOf(Word attribute) {
        for (Scope scope = t.scope; scope != null; scope = scope.outer) {
            Scope.Variable found = null;
            for (Scope.Variable variable : scope.variables) {
                if (has(variable.term(), attribute.text())) {
                    if (found != null && found.isRoot() == variable.isRoot()) {
                        throw new InvalidQueryException(
                                "More than one alias has an attribute '" + attribute.text()
                                        + "'. Put the alias before it.",
                                attribute.at());
                    }
                    found = found == null || variable.isRoot() ? variable : found;
                }
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private boolean has(Term owner, String name) {
        return attributeNames(owner).contains(name) || (name.equals("id") && owner instanceof Entity);
    }

    private List<String> attributeNames(Term owner) {
        if (owner instanceof Composite table) {
            return table.names();
        }
        List<String> names = new ArrayList<>();
        for (Attribute attribute : owner instanceof Entity entity
                ? entity.entity().attributes()
                : owner instanceof Embedded embedded ? embedded.value().attributes() : List.<Attribute>of()) {
            names.add(attribute.name());
        }
        return names;
    }

    /** Null if the entity or embeddable has none of that name. One that a single subclass declares counts. */
    @Nullable
    Attribute find(Term owner, String name, int at) {
        if (owner instanceof Embedded embedded) {
            return embedded.value().attribute(name);
        }
        if (!(owner instanceof Entity entity)) {
            return null;
        }
        Attribute found = entity.entity().attribute(name);
        if (found != null) {
            return found;
        }
        for (EntityMapping subclass : t.context.mappings().descendants(entity.entity())) {
            for (Attribute attribute : subclass.ownAttributes()) {
                if (attribute.name().equals(name)) {
                    if (found != null) {
                        throw new InvalidQueryException(
                                "More than one subclass of " + entity.entity() + " has an attribute '" + name
                                        + "'. Choose one with TREAT.",
                                at);
                    }
                    found = attribute;
                }
            }
        }
        return found;
    }

    InvalidQueryException noAttribute(Term owner, String name, int at) {
        String subject = owner instanceof Entity entity
                ? entity.entity().name()
                : owner instanceof Embedded embedded
                        ? embedded.value().type().getSimpleName()
                        : "This is " + owner.description() + ", which";
        return new InvalidQueryException(
                subject + " has no attribute '" + name + "'." + Suggestions.didYouMean(name, attributeNames(owner)),
                at);
    }

    Term attribute(Term owner, String name, int at) {
        Attribute attribute = find(owner, name, at);
        if (attribute != null) {
            return attribute(owner, attribute);
        }
        if (owner instanceof Composite table && table.names().contains(name)) {
            return table.parts().get(table.names().indexOf(name));
        }
        if (owner instanceof Entity entity && name.equals("id")) {
            return id(entity);
        }
        if (owner instanceof Entity entity && name.equals("class")) {
            return type(entity);
        }
        throw noAttribute(owner, name, at);
    }

    Term attribute(Term owner, Attribute attribute) {
        if (owner instanceof Entity entity
                && !entity.rows().knows(attribute.value().columns())) {
            entity.rows().navigate();
        }
        return value(attribute.value(), sourceOf(owner), pathTo(owner, attribute));
    }

    static ColumnSource sourceOf(Term owner) {
        return owner instanceof Entity entity ? entity.rows() : ((Embedded) owner).source();
    }

    static List<Attribute> pathTo(Term owner, Attribute attribute) {
        List<Attribute> path = new ArrayList<>(owner instanceof Embedded embedded ? embedded.path() : List.of());
        path.add(attribute);
        return path;
    }

    Term id(Entity entity) {
        return value(entity.entity().id().value(), entity.rows(), List.of());
    }

    EntityClass type(Entity entity) {
        Discriminator discriminator = entity.rows().source().discriminator();
        return new EntityClass(discriminator.sql(), discriminator.codes());
    }

    private Term value(Value value, ColumnSource source, List<Attribute> path) {
        if (value instanceof BasicValue basic) {
            return new Scalar(source.column(basic.column()), basic.type());
        }
        if (value instanceof EmbeddedValue embedded) {
            return new Embedded(embedded, source, path);
        }
        return value instanceof ToOne reference ? reference(source, reference) : new Many((Plural) value, source);
    }

    private Term reference(ColumnSource owner, ToOne reference) {
        Scope scope = t.scope;
        Scope.Step step = new Scope.Step(owner, reference);
        Scope.Variable known = scope.step(step);
        if (known != null) {
            return use(known);
        }
        EntityMapping target = t.context.mappings().target(reference);
        TableGroup restricting = scope.restricting;
        // The key proves nothing where the row that it points to may be missing or soft-deleted.
        boolean trustsKey = reference.owning()
                && !reference.ignoresMissing()
                && target.hierarchy().softDelete() == null;
        Entity entity = new Entity(
                target,
                new EntityRows(
                        trustsKey ? referenced(reference) : List.of(),
                        trustsKey ? owner.columns(reference.key().columns()) : List.of(),
                        owner,
                        restricting == null,
                        kind -> restricting == null
                                ? scope.from.join(owner, reference, kind)
                                : scope.from.joinFor(restricting, owner, reference)));
        scope.steps.put(step, new Scope.Variable(null, entity, null, null, false));
        return entity;
    }

    private List<Column> referenced(ToOne reference) {
        return reference.key().referencesId()
                ? t.context.mappings().target(reference).id().columns()
                : reference.key().referenced();
    }

    Term element(CollectionSource source) {
        Plural collection = source.collection();
        if (!(collection.element() instanceof ToOne reference)) {
            return value(collection.element(), source, List.of());
        }
        EntityRows rows = collection.table() == null
                ? EntityRows.of(source.element())
                : new EntityRows(
                        referenced(reference),
                        source.columns(reference.key().columns()),
                        source,
                        false,
                        kind -> source.element());
        return new Entity(t.context.mappings().target(reference), rows);
    }

    /** The position in a list or the key in a map. */
    Term index(CollectionSource source, Term element, int at) {
        CollectionIndex index = source.collection().index();
        if (index instanceof CollectionIndex.Position position) {
            return t.scalar(source.column(position.column()), Integer.class);
        }
        if (index instanceof CollectionIndex.KeyColumns key) {
            return key.key() instanceof ToOne reference
                    ? keyEntity(source, reference)
                    : value(key.key(), source, List.of());
        }
        if (!(index instanceof CollectionIndex.KeyAttribute key)) {
            throw new InvalidQueryException("This collection has no index: it is no map and has no @OrderColumn.", at);
        }
        Term term = key.path().isEmpty() ? id((Entity) element) : element;
        for (Attribute attribute : key.path()) {
            term = attribute(term, attribute);
        }
        return term;
    }

    /** A key is part of its entry, so its join stays an outer one if the map's is. */
    private Term keyEntity(CollectionSource source, ToOne reference) {
        Scope scope = t.scope;
        Scope.Step step = new Scope.Step(source, reference);
        if (scope.restricting == null && !source.group().isInner() && scope.step(step) == null) {
            Entity key = new Entity(
                    t.context.mappings().target(reference),
                    EntityRows.of(scope.from.join(source, reference, JoinKind.LEFT)));
            scope.steps.put(step, new Scope.Variable(null, key, null, null, false));
        }
        return reference(source, reference);
    }

    private Term subscript(Subscript subscript) {
        Many many = collection(subscript.collection());
        if (t.scope.restricting != null) {
            throw new InvalidQueryException(
                    "A join condition cannot use a subscript. Join the collection first.", subscript.at());
        }
        // The index is translated first, so that whatever it joins comes before the collection.
        Term wanted =
                t.constants.isFlexible(subscript.index()) ? null : t.expressions.translate(subscript.index(), null);
        CollectionSource source = t.scope.from.join(many.owner(), many.collection(), JoinKind.LEFT);
        Term element = element(source);
        Term index = index(source, element, subscript.at());
        source.group()
                .restrict(t.conditions.equal(
                        index,
                        wanted != null ? wanted : t.expressions.translate(subscript.index(), index),
                        subscript.at()));
        return element;
    }

    private Term treat(Term term, Treat treat) {
        Entity narrowed = narrow(term, treat);
        String test = typeTest((Entity) term, narrowed);
        List<String> tests = t.scope.typeTests;
        if (test != null && tests != null && !tests.contains(test)) {
            tests.add(test);
        }
        return narrowed;
    }

    Entity narrow(Term term, Treat treat) {
        EntityMapping subtype = t.context.entity(treat.entity(), treat.at());
        if (!(term instanceof Entity entity) || !entity.entity().type().isAssignableFrom(subtype.type())) {
            throw new InvalidQueryException(subtype + " is not a subtype of " + term.description() + ".", treat.at());
        }
        return new Entity(subtype, entity.rows());
    }

    /** Null if every row passes. */
    static @Nullable String typeTest(Entity entity, Entity narrowed) {
        return entity.entity().equals(narrowed.entity())
                ? null
                : entity.rows().source().discriminator().isA(narrowed.entity());
    }

    /** A term of the same kind as the model, whose columns are the next ones of {@code columns}. */
    Term like(Term model, Iterator<String> columns) {
        if (model instanceof Scalar scalar) {
            return new Scalar(columns.next(), scalar.type(), scalar.weak());
        }
        if (model instanceof EntityClass type) {
            return new EntityClass(columns.next(), type.codes());
        }
        if (model instanceof Composite composite) {
            List<Term> parts = new ArrayList<>();
            for (Term part : composite.parts()) {
                parts.add(like(part, columns));
            }
            return new Composite(composite.form(), parts, composite.names());
        }
        List<Column> mapped = model instanceof Entity entity
                ? entity.entity().id().columns()
                : ((Embedded) model).value().columns();
        List<String> sql = new ArrayList<>();
        while (sql.size() < mapped.size()) {
            sql.add(columns.next());
        }
        if (model instanceof Embedded embedded) {
            return new Embedded(embedded.value(), new CopiedColumns(mapped, sql, embedded.source()), embedded.path());
        }
        EntityMapping entity = ((Entity) model).entity();
        Scope scope = t.scope;
        return new Entity(entity, new EntityRows(mapped, sql, null, true, kind -> {
            EntitySource source = scope.from.join(entity, kind);
            source.group().restrict(Sql.allEqual(source.id(), sql));
            return source;
        }));
    }

    /** The columns of an embeddable that a subquery selects. Its entity is out of reach. */
    private record CopiedColumns(List<Column> mapped, List<String> sql, ColumnSource origin) implements ColumnSource {
        @Override
        public String column(Column column) {
            int position = mapped.indexOf(column);
            if (position < 0) {
                throw new InvalidQueryException(
                        "A subquery that selects an embeddable does not give the associations in it.",
                        Expression.NOWHERE);
            }
            return sql.get(position);
        }

        @Override
        public TableGroup group() {
            return origin.group();
        }
    }
}
