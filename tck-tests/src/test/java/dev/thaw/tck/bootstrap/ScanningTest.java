package dev.thaw.tck.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import org.junit.jupiter.api.Test;

@Spec("8.2.1.8 mapping-file, jar-file, class, exclude-unlisted-classes")
class ScanningTest extends DescriptorTest {
    private static final String UNANNOTATED = """
            <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
              <entity class="%s" name="FromXml" access="FIELD"><attributes><id name="id"/></attributes></entity>
            </entity-mappings>
            """.formatted(Shop.Unannotated.class.getName());

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void unlistedEntitiesAndConvertersInAFolderAreFound() {
        UnitRoot root = UnitRoot.withUnit("").classes(Shop.Product.class, Shop.Shouting.class, Shop.Service.class);

        EntityManagerFactory started = start(root.asFolder(folder.resolve("my projects+100%")));
        started.runInTransaction(manager -> manager.persist(Shop.product(1, "lamp")));

        assertThat(entityNames(started)).containsExactly("Product");
        assertThat(db.column("select name from Product")).containsExactly("LAMP");
    }

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void aJarIsScannedBesideTheListedClasses() {
        URL jar = UnitRoot.withUnit(PRODUCT).classes(Shop.Vendor.class).asJar(folder.resolve("my libs/shop 1.0.jar"));

        assertThat(entityNames(start(jar))).containsExactly("Product", "Vendor");
    }

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void aPathMayHoldHangul() {
        assumeTrue(
                System.getProperty("sun.jnu.encoding").equalsIgnoreCase("UTF-8"), "this JVM cannot name such a file");
        UnitRoot root = UnitRoot.withUnit("").classes(Shop.Vendor.class);

        assertThat(entityNames(start(root.asFolder(folder.resolve("바탕 화면"))))).containsExactly("Vendor");
        assertThat(entityNames(start(root.asJar(folder.resolve("가게.jar"))))).containsExactly("Vendor");
    }

    @Test
    void anEmptyExcludeElementMeansTrue() {
        assertThat(entityNames(start(UnitRoot.withUnit(PRODUCT + "<exclude-unlisted-classes/>")
                        .classes(Shop.Vendor.class))))
                .containsExactly("Product");
    }

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void theClassesOfAnExecutableJarAreFoundButNotItsCopies() {
        URL jar = UnitRoot.withUnit("")
                .classesIn("BOOT-INF/classes/", Shop.Product.class)
                .classesIn("backup/", Shop.Vendor.class)
                .asJar(folder.resolve("app.jar"));

        assertThat(entityNames(start(jar))).containsExactly("Product");
    }

    @Test
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void aRootInsideAJarFindsItsClassesAndAJarBesideIt() throws IOException {
        URL war = new UnitRoot()
                .file(
                        "WEB-INF/classes/" + UnitRoot.PERSISTENCE_XML,
                        UnitRoot.persistenceXml("<jar-file>lib/vendors.jar</jar-file>"))
                .classesIn("WEB-INF/classes/", Shop.Product.class)
                .file(
                        "WEB-INF/lib/vendors.jar",
                        new UnitRoot()
                                .classes(Shop.Vendor.class)
                                .file("META-INF/orm.xml", UNANNOTATED)
                                .jarBytes())
                .asJar(folder.resolve("app.war"));

        assertThat(entityNames(
                        start(URI.create("jar:" + war + "!/WEB-INF/classes/").toURL())))
                .containsExactly("FromXml", "Product", "Vendor");
    }

    @Test
    @Spec("8.2.1.8.3 Jar Files")
    @ThawOnly("Hibernate 7.4's core jar does not scan")
    void aJarFileIsRelativeToWhatContainsTheRoot() {
        new UnitRoot()
                .classes(Shop.Vendor.class)
                .file("META-INF/orm.xml", UNANNOTATED)
                .asJar(folder.resolve("lib/vendors.jar"));
        UnitRoot root = UnitRoot.withUnit("<jar-file>lib/vendors.jar</jar-file><exclude-unlisted-classes/>")
                .classes(Shop.Product.class);

        assertThat(entityNames(start(root.asJar(folder.resolve("unit.jar"))))).containsExactly("FromXml", "Vendor");
        assertThat(entityNames(start(root.asFolder(folder.resolve("classes"))))).containsExactly("FromXml", "Vendor");
    }

    @Test
    @Spec("8.2.1.8.2 Object/relational Mapping Files")
    void ormXmlInTheRootCountsOnceWhetherOrNotItIsNamed() {
        assertThat(entityNames(start(UnitRoot.withUnit("").file("META-INF/orm.xml", UNANNOTATED))))
                .containsExactly("FromXml");
        assertThat(entityNames(start(UnitRoot.withUnit("<mapping-file>META-INF/orm.xml</mapping-file>"))))
                .containsExactly("FromXml");
    }

    @Test
    @Spec("8.2.1.8.2 Object/relational Mapping Files")
    void aMappingFileMayBeAnywhereOnTheClassPath() {
        URL unit =
                UnitRoot.withUnit("<mapping-file>maps/shop.xml</mapping-file>").asFolder(folder.resolve("unit"));
        URL library = new UnitRoot().file("maps/shop.xml", UNANNOTATED).asJar(folder.resolve("maps.jar"));

        assertThat(entityNames(start(unit, library))).containsExactly("FromXml");
    }
}
