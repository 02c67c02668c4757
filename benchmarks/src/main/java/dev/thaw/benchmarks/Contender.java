package dev.thaw.benchmarks;

import jakarta.persistence.Persistence;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;

/** Who does the work. Shared caches are off. EclipseLink runs without its weaving agent, as the others need none. */
public enum Contender {
    JDBC("JDBC", "", ""),
    THAW(
            "Thaw",
            "dev.thaw.ThawPersistenceProvider",
            "thaw-provider|asm|HikariCP|slf4j|jakarta.persistence|" + Contender.JAXB),
    HIBERNATE("Hibernate", "org.hibernate.jpa.HibernatePersistenceProvider", Contender.HIBERNATE_JARS),
    HIBERNATE_TUNED("Hibernate, tuned", "org.hibernate.jpa.HibernatePersistenceProvider", Contender.HIBERNATE_JARS),
    ECLIPSELINK("EclipseLink", "org.eclipse.persistence.jpa.PersistenceProvider", "org.eclipse|asm|jakarta|angus");

    private static final String JAXB = "jakarta.xml|jakarta.activation|jaxb|txw2|istack|angus";
    private static final String HIBERNATE_JARS = "hibernate|byte-buddy|antlr|jboss-logging|jakarta|" + JAXB;

    final String title;
    final String provider;
    private final String jars;

    Contender(String title, String provider, String jars) {
        this.title = title;
        this.provider = provider;
        this.jars = jars;
    }

    Map<String, String> settings() {
        return switch (this) {
            case JDBC, THAW, HIBERNATE -> Map.of();
            case HIBERNATE_TUNED ->
                Map.of(
                        "hibernate.jdbc.batch_size", "100",
                        "hibernate.order_inserts", "true",
                        "hibernate.order_updates", "true",
                        "hibernate.default_batch_fetch_size", "100");
            case ECLIPSELINK ->
                Map.of(
                        "eclipselink.jdbc.batch-writing", "JDBC",
                        "eclipselink.jdbc.batch-writing.size", "100",
                        "eclipselink.weaving", "false",
                        "eclipselink.logging.level", "SEVERE");
        };
    }

    /** Whether an application on this contender and H2 would ship the class path entry. */
    boolean ships(Path entry) {
        if (Files.isDirectory(entry)) {
            return this == THAW || !Files.exists(entry.resolve("dev/thaw/ThawPersistenceProvider.class"));
        }
        String name = entry.getFileName().toString();
        return name.startsWith("h2-") || (this != JDBC && name.matches("(" + jars + ").*"));
    }

    Workload open(DataSource pool, Database database) {
        return this == JDBC ? new JdbcWorkload(pool, database) : openProvider(pool);
    }

    JpaWorkload openProvider(DataSource pool) {
        Map<String, Object> properties = new HashMap<>(settings());
        properties.put("jakarta.persistence.provider", provider);
        properties.put("jakarta.persistence.nonJtaDataSource", pool);
        return new JpaWorkload(Persistence.createEntityManagerFactory("benchmark", properties));
    }
}
