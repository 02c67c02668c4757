package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Spec("11.1 Annotations for Object/Relational Mapping")
@ThawOnly("Hibernate stops at the first fault, in words of its own")
class MappingFaultTest extends PersistenceTest {
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(Faulty.NoId.class, "NoId", "has no id. Annotate an attribute with jakarta.persistence.Id"),
                arguments(
                        Faulty.Unstorable.class, "Unstorable.thread", "java.lang.Thread cannot be stored in a column"),
                arguments(
                        Faulty.BareReference.class, "BareReference.other", "Annotate it with @ManyToOne or @OneToOne"),
                arguments(
                        Faulty.BareCollection.class,
                        "BareCollection.others",
                        "Annotate it with @OneToMany or @ManyToMany"),
                arguments(
                        Faulty.UnlistedTarget.class,
                        "UnlistedTarget.tag",
                        "is not in this persistence unit. List the class"),
                arguments(Faulty.PlainTarget.class, "PlainTarget.texts", "java.lang.String is not an entity"),
                arguments(Faulty.MisspelledOwner.class, "MisspelledOwner.children", "Did you mean 'parent'?"),
                arguments(Faulty.TwoInverseSides.class, "TwoInverseSides.left", "both have mappedBy"),
                arguments(
                        Faulty.ColumnTwice.class,
                        "ColumnTwice.parent",
                        "as does 'parentId'. Rename one, or make one read-only"),
                arguments(Faulty.EmbeddedTwice.class, "EmbeddedTwice.to.x", "as does 'from.x'"),
                arguments(
                        Faulty.ConcreteCollection.class,
                        "ConcreteCollection.texts",
                        "Declare it as Collection, List, Set"),
                arguments(Faulty.NoSetter.class, "NoSetter.getTotal", "mark the getter @Transient"),
                arguments(Faulty.TextVersion.class, "TextVersion.version", "cannot be a @Version"),
                arguments(Faulty.UnknownTable.class, "UnknownTable.text", "Declare it with @SecondaryTable"),
                arguments(
                        Faulty.UnknownReferenced.class, "UnknownReferenced.parent", "references the column 'nothing'"),
                arguments(Faulty.UnknownOrder.class, "UnknownOrder.children", "Did you mean 'rank'?"),
                arguments(Faulty.SharedJoinTable.class, "SharedJoinTable.foes", "each would overwrite the other"),
                arguments(Faulty.SelfDerived.class, "SelfDerived.other", "is derived from itself"),
                arguments(Faulty.SelfEmbedded.class, "SelfEmbedded.chain.next", "contains itself"),
                arguments(Faulty.WrongIdClass.class, "WrongIdClass", "Declare it as java.lang.Long"),
                arguments(Faulty.GeneratedState.class, "GeneratedState.number", "has @GeneratedValue but is no id"),
                arguments(Faulty.WrongConverter.class, "WrongConverter.number", "Use a converter for its type"),
                arguments(Faulty.CallbackWithParameter.class, "CallbackWithParameter.before", "with no parameters"),
                arguments(Faulty.Hiding.class, "Hiding.text", "would never be stored"),
                arguments(Faulty.UnionByIdentity.class, "ByIdentity.id", "Use SEQUENCE, TABLE or UUID"),
                arguments(Faulty.SameDiscriminator.class, "SameDiscriminator", "Give each its own"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesItsPlaceAndItsRemedy(Class<?> entity, String place, String remedy) {
        assertThatThrownBy(() -> unit(entity).build())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("has 1 fault", Faulty.class.getName() + "$" + place + ": ", remedy);
    }

    @Test
    void allFaultsComeInOneMessageAndNoTableIsCreated() {
        List<Object[]> faults = faults().map(Arguments::get).toList();
        Class<?>[] entities = faults.stream().map(fault -> (Class<?>) fault[0]).toArray(Class<?>[]::new);

        assertThatThrownBy(() -> unit(entities).build())
                .hasMessageContaining("has " + faults.size() + " faults")
                .hasMessageContainingAll(
                        faults.stream().map(fault -> fault[1] + ": ").toArray(String[]::new));
        assertThat(new Catalog(db).tables()).isEmpty();
    }

    @Test
    void aFaultIsNotRepeatedForWhatDependsOnIt() {
        assertThatThrownBy(
                        () -> unit(Faulty.NoId.class, Faulty.RefersToNoId.class).build())
                .hasMessageContaining("has 1 fault");
    }
}
