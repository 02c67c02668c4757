package dev.thaw.tck.metamodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.Type;
import org.junit.jupiter.api.Test;

@Spec("5.1.2 Bootstrapping the Static Metamodel")
@Unit({Album.class, Stamped.class, Sleeve.class})
class StaticMetamodelTest extends PersistenceTest {
    @Test
    void fieldsAreFilledWhenTheFactoryIsBuilt() {
        Metamodel metamodel = factory.getMetamodel();
        assertThat(Album_.class_).isSameAs(metamodel.entity(Album.class));
        assertThat(Album_.title).isSameAs(metamodel.entity(Album.class).getAttribute(Album_.TITLE));
        assertThat(Album_.tracks.getElementType().getJavaType()).isEqualTo(String.class);
        assertThat(Stamped_.class_.getPersistenceType()).isEqualTo(Type.PersistenceType.MAPPED_SUPERCLASS);
        assertThat(Stamped_.version.isVersion()).isTrue();
        assertThat(Sleeve_.colour.getDeclaringType()).isSameAs(Sleeve_.class_);
    }

    @Test
    void namedQueriesAndGraphsAreFilled() {
        assertThat(Album_._Album_all_.getName()).isEqualTo("Album.all");
        assertThat(Album_._Album_full.getName()).isEqualTo("Album.full");
    }

    @Test
    @Spec("6.4 Constructing Strongly-typed Queries using the jakarta.persistence.metamodel Interfaces")
    void attributesServeInCriteriaQueries() {
        Album album = new Album();
        album.id = 7L;
        album.sleeve = new Sleeve("blue");
        album.tracks.add("So What");
        store(album);

        CriteriaBuilder cb = em.getCriteriaBuilder();
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        Root<Album> root = query.from(Album_.class_);
        query.select(cb.array(root.get(Stamped_.id), root.join(Album_.tracks)))
                .where(cb.equal(root.get(Album_.sleeve).get(Sleeve_.colour), "blue"));
        assertThat(em.createQuery(query).getSingleResult()).containsExactly(7L, "So What");
    }
}
