package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

@Spec("2.11 Entity Relationships")
class ToManyTest extends MappingTest {
    @Entity(name = "Post")
    static class Post extends Model {
        @Id
        Long id = 1L;

        @Column(unique = true, length = 20)
        String slug = "hello";

        @OneToMany(mappedBy = "post", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy("score desc, id")
        List<Reply> replies = new ArrayList<>();

        @OneToMany(mappedBy = "thread", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn
        List<Reply> thread = new ArrayList<>();

        @OneToMany(mappedBy = "bySlug", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Reply> slugged = new HashSet<>();

        @OneToMany(mappedBy = "quoted", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Reply> quotes = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn
        List<Reply> pinned = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "post_id", nullable = false)
        @OrderColumn(name = "place")
        List<Page> pages = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "post_id")
        List<Draft> drafts = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn
        List<Reply> archived = new ArrayList<>();

        @ManyToMany
        Set<Tag> tags = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "post_path")
        @OrderColumn
        List<Tag> path = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "post_bag")
        List<Tag> bag = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "post_label",
                joinColumns = @JoinColumn(name = "slug", referencedColumnName = "slug"),
                inverseJoinColumns = @JoinColumn(name = "label", referencedColumnName = "label"))
        @OrderBy("label")
        List<Tag> labels = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.ALL)
        Set<Author> authors = new HashSet<>();
    }

    @Entity(name = "Reply")
    static class Reply extends Model {
        @Id
        Long id;

        int score;

        @ManyToOne(fetch = FetchType.LAZY)
        Post post;

        @ManyToOne
        Post thread;

        @ManyToOne
        @JoinColumn(referencedColumnName = "slug")
        Post bySlug;

        @ManyToOne
        @JoinTable(name = "reply_quote")
        Post quoted;

        static Reply of(long id, Consumer<Reply> link) {
            Reply reply = new Reply();
            reply.id = id;
            reply.score = (int) -id;
            link.accept(reply);
            return reply;
        }

        static Reply of(long id) {
            return of(id, reply -> {});
        }
    }

    @Entity(name = "Page")
    static class Page extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String body;

        static Page of(String body) {
            Page page = new Page();
            page.body = body;
            return page;
        }
    }

    @Entity(name = "Draft")
    static class Draft extends Model {
        @Id
        Long id;

        @ManyToOne
        @JoinColumn(name = "post_id")
        Post post;

        static void add(Post post, long id) {
            Draft draft = new Draft();
            draft.id = id;
            draft.post = post;
            post.drafts.add(draft);
        }
    }

    @Entity(name = "Author")
    static class Author extends Model {
        @Id
        Long id;

        @ManyToMany(mappedBy = "authors")
        List<Post> posts = new ArrayList<>();

        static void add(Post post, long id) {
            Author author = new Author();
            author.id = id;
            author.posts.add(post);
            post.authors.add(author);
        }
    }

    private void roundTripPost(BiConsumer<Post, EntityManager> fill, BiConsumer<Post, EntityManager> change) {
        roundTrip(
                manager -> {
                    Post post = new Post();
                    fill.accept(post, manager);
                    return post;
                },
                change);
    }

    @Test
    @Spec("2.12.2 Bidirectional ManyToOne / OneToMany Relationships")
    void theInverseSideCascadesAndRemovesOrphans() {
        roundTripPost(
                (post, manager) ->
                        post.replies.addAll(List.of(Reply.of(1, r -> r.post = post), Reply.of(2, r -> r.post = post))),
                (post, manager) -> {
                    post.replies.remove(0);
                    post.replies.add(Reply.of(3, r -> r.post = post));
                });
    }

    @Test
    @Spec("11.1.44 OrderColumn Annotation")
    void theInverseSideMaintainsItsOrderColumn() {
        roundTripPost(
                (post, manager) -> post.thread.addAll(
                        List.of(Reply.of(2, r -> r.thread = post), Reply.of(1, r -> r.thread = post))),
                (post, manager) -> {
                    Collections.reverse(post.thread);
                    post.thread.add(1, Reply.of(3, r -> r.thread = post));
                });
    }

    @Test
    @Spec("11.1.26 JoinColumn Annotation")
    void theInverseSideOfAReferenceToAnotherColumn() {
        roundTripPost(
                (post, manager) -> post.slugged.add(Reply.of(1, r -> r.bySlug = post)),
                (post, manager) -> post.slugged.add(Reply.of(2, r -> r.bySlug = post)));
    }

    @Test
    @Spec("11.1.28 JoinTable Annotation")
    void theInverseSideOfAReferenceByJoinTable() {
        roundTripPost(
                (post, manager) -> post.quotes.add(Reply.of(1, r -> r.quoted = post)),
                (post, manager) -> post.quotes.add(Reply.of(2, r -> r.quoted = post)));
    }

    @Test
    @Spec("11.1.41 OneToMany Annotation")
    void aOneWayCollectionByJoinColumn() {
        roundTripPost((post, manager) -> post.pinned.addAll(List.of(Reply.of(1), Reply.of(2))), (post, manager) -> {
            post.pinned.removeIf(reply -> reply.id == 1);
            post.pinned.add(Reply.of(3));
        });

        assertThat(catalog().columns("Reply"))
                .containsOnly("id!", "score!", "post_id", "thread_id", "thread_order", "byslug_slug", "pinned_id");
    }

    @Test
    @Spec("11.1.41 OneToMany Annotation")
    void aOneWayListWhoseJoinColumnIsMandatory() {
        roundTripPost(
                (post, manager) -> post.pages.addAll(List.of(Page.of("a"), Page.of("b"), Page.of("c"))),
                (post, manager) -> {
                    post.pages.remove(0);
                    post.pages.add(1, Page.of("d"));
                });
    }

    @Test
    @Spec("11.1.41 OneToMany Annotation")
    void bothSidesMayWriteOneJoinColumn() {
        roundTripPost((post, manager) -> Draft.add(post, 1), (post, manager) -> {
            post.drafts.clear();
            Draft.add(post, 2);
        });
    }

    @Test
    @Spec("2.12.5.1 Unidirectional OneToMany Relationships")
    void aOneWayListByJoinTable() {
        roundTripPost(
                (post, manager) -> post.archived.addAll(List.of(Reply.of(2), Reply.of(1))),
                (post, manager) -> post.archived.add(Reply.of(3)));

        assertThat(catalog().columns("Post_Reply")).containsOnly("post_id!", "archived_id!", "archived_order!");
    }

    @Test
    @Spec("11.1.44 OrderColumn Annotation")
    @ThawOnly("Hibernate updates row by row, and breaks the unique key on the element")
    void aOneWayListByJoinTableCanBeReordered() {
        roundTripPost(
                (post, manager) -> post.archived.addAll(List.of(Reply.of(1), Reply.of(2), Reply.of(3))),
                (post, manager) -> Collections.rotate(post.archived, 1));
    }

    @Test
    @Spec("2.12.5.2 Unidirectional ManyToMany Relationships")
    void manyToManyAsSetListAndBag() {
        roundTripPost(
                (post, manager) -> {
                    List<Tag> tags = List.of(Tag.tag(manager, 2), Tag.tag(manager, 1), Tag.tag(manager, 2));
                    post.tags.addAll(tags);
                    post.path.addAll(tags);
                    post.bag.addAll(tags);
                },
                (post, manager) -> {
                    for (Collection<Tag> tags : List.of(post.tags, post.path, post.bag)) {
                        tags.remove(Tag.tag(manager, 2));
                        tags.add(Tag.tag(manager, 3));
                    }
                });

        assertThat(catalog().primaryKey("Post_Tag")).containsOnly("post_id", "tags_id");
        assertThat(catalog().primaryKey("post_path")).containsOnly("post_id", "path_order");
        assertThat(catalog().primaryKey("post_bag")).isEmpty();
    }

    @Test
    @Spec("11.1.28 JoinTable Annotation")
    void aJoinTableThatReferencesOtherColumnsThanIds() {
        roundTripPost(
                (post, manager) -> post.labels.addAll(List.of(Tag.tag(manager, 1), Tag.tag(manager, 2))),
                (post, manager) -> post.labels.set(0, Tag.tag(manager, 3)));
    }

    @Test
    @Spec("2.12.4 Bidirectional ManyToMany Relationships")
    void aTwoWayManyToManyIsNamedAfterBothAttributes() {
        roundTripPost((post, manager) -> Author.add(post, 1), (post, manager) -> Author.add(post, 2));

        assertThat(catalog().columns("Post_Author")).containsOnly("posts_id!", "authors_id!");
    }
}
