package dev.thaw;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the shape of the provider. */
class ArchitectureTest {
    private static final String INTERNAL = "dev.thaw.internal.";

    /** Low to high. A package may use itself and those before it; an unlisted sub-package counts as its parent. */
    private static final List<String> LAYERS = List.of(
            "support",
            "config",
            "types",
            "mapping",
            "dialect",
            "jdbc",
            "generator",
            "schema",
            "source",
            "container",
            "binding",
            "metamodel",
            "sql",
            "bytecode",
            "collection",
            "state",
            "context",
            "cache",
            "load",
            "lifecycle",
            "flush",
            "graph",
            "query.tree",
            "query.parser",
            "query.plan",
            "query",
            "criteria",
            "nativequery",
            "session",
            "boot");

    private static final JavaClasses PROVIDER = new ClassFileImporter()
            .importUrl(ThawSession.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void dependenciesPointOneWay() {
        List<String> upward = PROVIDER.stream()
                .filter(ArchitectureTest::isInternal)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use ->
                        isInternal(use.getTargetClass()) && layer(use.getTargetClass()) > layer(use.getOriginClass()))
                .map(Dependency::getDescription)
                .toList();

        assertThat(upward).isEmpty();
    }

    @Test
    void nothingLinksAgainstHibernate() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.hibernate..")
                .check(PROVIDER);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PROVIDER.stream()
                        .map(JavaClass::getPackage)
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class))
                        .map(each -> each.getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void caseConversionNamesItsLocale() {
        noClasses()
                .should()
                .callMethod(String.class, "toLowerCase")
                .orShould()
                .callMethod(String.class, "toUpperCase")
                .check(PROVIDER);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith(INTERNAL);
    }

    private static int layer(JavaClass type) {
        String name = type.getPackageName().substring(INTERNAL.length());
        while (!LAYERS.contains(name) && name.contains(".")) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        assertThat(LAYERS).as("the layer of %s", type.getName()).contains(name);
        return LAYERS.indexOf(name);
    }
}
