package dev.thaw.tck.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Subgraph;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@Spec("3.8 Entity Graphs")
@Unit(keepRows = true)
class EntityGraphTest extends PersistenceTest {
    private static final String FETCH = "jakarta.persistence.fetchgraph";
    private static final String LOAD = "jakarta.persistence.loadgraph";

    @Entity(name = "Author")
    static class Author {
        @Id
        Long id;

        @ElementCollection
        Set<String> aliases = new HashSet<>();
    }

    @Entity(name = "Publisher")
    static class Publisher {
        @Id
        Long id;
    }

    @Embeddable
    static class Credits {
        @ManyToOne(fetch = FetchType.LAZY)
        Author editor;
    }

    @Entity(name = "Book")
    @NamedEntityGraph(
            name = "Book.authors",
            attributeNodes = {@NamedAttributeNode(value = "authors", subgraph = "author"), @NamedAttributeNode("title")
            },
            subgraphs = @NamedSubgraph(name = "author", attributeNodes = @NamedAttributeNode("aliases")))
    @NamedEntityGraph(includeAllAttributes = true)
    static class Book {
        @Id
        Long id;

        String title;
        Credits credits = new Credits();

        @ManyToOne
        Publisher publisher;

        @ManyToMany
        List<Author> authors = new ArrayList<>();

        @ElementCollection
        List<String> tags = new ArrayList<>();

        @ElementCollection
        Map<Author, String> reviews = new HashMap<>();
    }

    @Entity(name = "Comic")
    static class Comic extends Book {
        @ManyToOne(fetch = FetchType.LAZY)
        Author artist;
    }

    @BeforeAll
    void storeBooks() {
        inTransaction(manager -> {
            for (long id = 1; id <= 30; id++) {
                Book book = id == 30 ? new Comic() : new Book();
                book.id = id;
                book.publisher = new Publisher();
                book.publisher.id = id;
                manager.persist(book.publisher);
                book.authors.addAll(List.of(author(manager, id), author(manager, 100 + id)));
                book.credits.editor = author(manager, 200 + id);
                book.reviews.put(author(manager, 300 + id), "good");
                book.tags.addAll(List.of("a", "b", "c"));
                if (book instanceof Comic comic) {
                    comic.artist = author(manager, 400);
                }
                manager.persist(book);
            }
        });
    }

    @Test
    @Spec("3.8.1.2 Load Graph Semantics")
    void loadGraphAddsToTheEagerAttributes() {
        Book book = em.find(Book.class, 1L, Map.of(LOAD, em.getEntityGraph("Book.authors")));
        assertThat(loaded(book)).containsExactly("publisher", "authors");
        em.close();
        assertThat(book.authors)
                .flatExtracting(author -> author.aliases)
                .containsExactlyInAnyOrder("alias 1", "alias 101");
    }

    @Test
    @Spec("3.8.1.1 Fetch Graph Semantics")
    void fetchGraphLeavesOutTheOtherAssociations() {
        assertThat(loaded(em.find(Book.class, 1L, Map.of(FETCH, em.getEntityGraph("Book.authors")))))
                .containsExactly("authors");
        assertThat(loaded(em.find(Book.class, 2L, Map.of(FETCH, em.createEntityGraph(Book.class)))))
                .isEmpty();
        assertThat(loaded(books("b.id = 3")
                        .setHint(FETCH, em.getEntityGraph("Book.authors"))
                        .getSingleResult()))
                .containsExactly("authors");
    }

    @Test
    @Spec("3.8.1.2 Load Graph Semantics")
    void removedNodeSuppressesAnEagerAttribute() {
        EntityGraph<Book> graph = em.createEntityGraph(Book.class);
        graph.addAttributeNodes("publisher", "tags");
        graph.removeAttributeNode("publisher");
        assertThat(loaded(em.find(graph, 1L))).containsExactly("tags");
    }

    @Test
    @ThawOnly("Hibernate refuses to fetch two lists")
    void severalCollectionsOfAPageLoadInAFewSelects() {
        List<Book> page = books("b.id > 2 order by b.id")
                .setHint(LOAD, em.getEntityGraph("Book"))
                .setMaxResults(25)
                .getResultList();
        em.close();

        assertThat(page).hasSize(25).allSatisfy(book -> {
            assertThat(book.authors).hasSize(2);
            assertThat(book.tags).containsExactlyInAnyOrder("a", "b", "c");
        });
        assertThat(jdbc.selects()).hasSizeLessThanOrEqualTo(7);
    }

    @Test
    void subgraphsReachIntoEmbeddablesAndSubclasses() {
        EntityGraph<Book> graph = em.createEntityGraph(Book.class);
        graph.addSubgraph("credits").addAttributeNodes("editor");
        graph.addTreatedSubgraph(Comic.class).addAttributeNodes("artist");
        Comic comic = (Comic) books("b.id > 28 order by b.id")
                .setHint(LOAD, graph)
                .getResultList()
                .get(1);

        assertThat(factory.getPersistenceUnitUtil().isLoaded(comic.credits.editor))
                .isTrue();
        assertThat(factory.getPersistenceUnitUtil().isLoaded(comic.artist)).isTrue();
    }

    @Test
    @ThawOnly("Hibernate ignores the key subgraph of an element collection")
    void keySubgraphLoadsTheKeysOfAMap() {
        EntityGraph<Book> graph = em.createEntityGraph(Book.class);
        graph.addKeySubgraph("reviews").addAttributeNodes("aliases");
        Book book = em.find(graph, 1L);
        em.close();
        assertThat(book.reviews.keySet())
                .flatExtracting(author -> author.aliases)
                .containsExactly("alias 301");
    }

    @Test
    @ThawOnly("Hibernate's find returns the managed instance as it is")
    void graphCompletesAnEntityThatIsAlreadyManaged() {
        Book book = em.find(Book.class, 1L);
        em.find(Book.class, 1L, Map.of(LOAD, em.getEntityGraph("Book.authors")));
        assertThat(loaded(book)).contains("authors");
    }

    @Test
    @Spec("10.3.1 NamedEntityGraph and NamedEntityGraphs Annotations")
    void copyOfANamedGraphCanBeChanged() {
        EntityGraph<?> named = em.getEntityGraph("Book.authors");
        EntityGraph<?> copy = em.createEntityGraph("Book.authors");
        copy.addAttributeNodes("tags");

        assertThat(named.getAttributeNodes())
                .extracting(AttributeNode::getAttributeName)
                .containsExactlyInAnyOrder("authors", "title");
        assertThat(copy.hasAttributeNode("tags")).isTrue();
        assertThat(copy.getAttributeNode("authors").getSubgraphs()).containsOnlyKeys(Author.class);

        assertThat(em.createEntityGraph("unknown")).isNull();
        assertThatIllegalArgumentException().isThrownBy(() -> em.getEntityGraph("unknown"));
        assertThat(em.getEntityGraphs(Comic.class))
                .extracting(EntityGraph::getName)
                .contains("Book", "Book.authors");
    }

    @Test
    @ThawOnly("Hibernate lets it be changed")
    void namedGraphCannotBeChanged() {
        EntityGraph<?> named = em.getEntityGraph("Book.authors");
        Subgraph<?> authors = named.getAttributeNode("authors").getSubgraphs().get(Author.class);
        assertThatIllegalStateException().isThrownBy(() -> named.addAttributeNodes("tags"));
        assertThatIllegalStateException().isThrownBy(() -> authors.removeAttributeNode("aliases"));
    }

    @Test
    void addedGraphIsACopy() {
        EntityGraph<Author> graph = em.createEntityGraph(Author.class);
        graph.addAttributeNodes("aliases");
        factory.addNamedEntityGraph("Author.aliases", graph);
        graph.removeAttributeNode("aliases");

        assertThat(em.getEntityGraph("Author.aliases").hasAttributeNode("aliases"))
                .isTrue();
        assertThat(factory.getNamedEntityGraphs(Author.class)).containsOnlyKeys("Author.aliases");
    }

    @Test
    @ThawOnly("Hibernate throws exceptions of its own, or returns null")
    void wrongAttributesAreRefused() {
        EntityGraph<Book> graph = em.createEntityGraph(Book.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> graph.addAttributeNodes("isbn"))
                .withMessageContaining("isbn");
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addSubgraph("title"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addKeySubgraph("authors"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addElementSubgraph("publisher"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addSubgraph("publisher", Author.class));
        assertThatThrownBy(() -> graph.getAttributeNode("title")).isInstanceOf(NoSuchElementException.class);
        assertThat(graph.getAttributeNodes()).isEmpty();
    }

    @Test
    @Spec("10.3.2 NamedAttributeNode Annotation")
    @ThawOnly("Hibernate stops at the first")
    void wrongNamedGraphsStopTheStart() {
        assertThatThrownBy(
                        () -> unit(Broken.Pamphlet.class).schemaAction("none").build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("'pages'", "'missing'");
    }

    static class Broken {
        @Entity(name = "Pamphlet")
        @NamedEntityGraph(name = "one", attributeNodes = @NamedAttributeNode("pages"))
        @NamedEntityGraph(name = "two", attributeNodes = @NamedAttributeNode(value = "sequel", subgraph = "missing"))
        static class Pamphlet {
            @Id
            Long id;

            @ManyToOne
            Pamphlet sequel;
        }
    }

    private TypedQuery<Book> books(String condition) {
        return em.createQuery("select b from Book b where " + condition, Book.class);
    }

    private List<String> loaded(Book book) {
        return Stream.of("publisher", "authors", "tags", "reviews")
                .filter(name -> factory.getPersistenceUnitUtil().isLoaded(book, name))
                .toList();
    }

    private static Author author(EntityManager manager, long id) {
        Author author = new Author();
        author.id = id;
        author.aliases.add("alias " + id);
        manager.persist(author);
        return author;
    }
}
