package dev.thaw.benchmarks;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.ToolProvider;

/** Times whole JVMs, each with only its contender's jars: persistence.xml, the schema, one insert and one query. */
record StartUp(Options options) {
    private static final String URL = "jdbc:h2:mem:cold";
    private static final int LARGE_MODEL = 200;

    void compare() throws IOException, InterruptedException {
        Report.comparison(
                "Start-up on H2: median ms from launch to exit", options.contenders(), "Thaw against tuned Hibernate");
        compare("Cold JVM: persistence.xml, schema, one insert, one query", 1, 3);
        compare("The same with " + LARGE_MODEL + " entities", LARGE_MODEL, 1);
    }

    private void compare(String title, int entities, double target) throws IOException, InterruptedException {
        Map<Contender, List<Double>> samples = new EnumMap<>(Contender.class);
        try (var folder = new ScratchFolder()) {
            Path root = folder.path();
            List<String> classes = compileModel(root, entities - 1);
            for (int round = 0; round < (options.quick() ? 1 : 5); round++) {
                for (Contender contender : options.contenders()) {
                    if (contender != Contender.JDBC || entities == 1) {
                        samples.computeIfAbsent(contender, any -> new ArrayList<>())
                                .add(time(contender, root, classes));
                    }
                }
            }
        }
        Map<Contender, Double> times = new EnumMap<>(Contender.class);
        samples.forEach((contender, each) -> times.put(contender, Report.median(each)));
        Report.row(Report.cells(
                title,
                options.contenders(),
                contender -> times.containsKey(contender) ? Report.number(times.get(contender)) : "",
                Report.againstPeers(times, target)));
    }

    private static double time(Contender contender, Path root, List<String> classes)
            throws IOException, InterruptedException {
        Files.writeString(
                Files.createDirectories(root.resolve("META-INF")).resolve("persistence.xml"),
                persistenceXml(contender, classes));
        List<Path> entries = new ArrayList<>(List.of(root));
        // The folder of this module is left out: its persistence.xml would be a second one to read.
        ChildJvm.classPath().stream()
                .filter(contender::ships)
                .filter(entry -> !Files.exists(entry.resolve("META-INF/persistence.xml")))
                .forEach(entries::add);
        return new ChildJvm(root, entries, List.of())
                .time(contender == Contender.JDBC ? WithJdbc.class : WithProvider.class);
    }

    private static String persistenceXml(Contender contender, List<String> classes) {
        Map<String, String> settings = new TreeMap<>(contender.settings());
        settings.put(PersistenceConfiguration.JDBC_URL, URL);
        settings.put(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        var unit = new StringBuilder("<provider>" + contender.provider + "</provider>\n");
        classes.forEach(name -> unit.append("<class>" + name + "</class>\n"));
        unit.append("<exclude-unlisted-classes>true</exclude-unlisted-classes>\n<properties>\n");
        settings.forEach((key, value) -> unit.append("<property name='" + key + "' value='" + value + "'/>\n"));
        return """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2"
                    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                    xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence
                        https://jakarta.ee/xml/ns/persistence/persistence_3_2.xsd">
                <persistence-unit name="cold">%s</properties></persistence-unit>
                </persistence>
                """.formatted(unit);
    }

    /** Fills the folder with the programs, {@link Account}, and further entities that form a binary tree. */
    private static List<String> compileModel(Path root, int further) throws IOException {
        for (Class<?> type : List.of(Account.class, WithJdbc.class, WithProvider.class)) {
            String file = type.getName().replace('.', '/') + ".class";
            Files.createDirectories(root.resolve(file).getParent());
            try (InputStream bytes = requireNonNull(type.getResourceAsStream("/" + file))) {
                Files.copy(bytes, root.resolve(file));
            }
        }
        List<String> classes = new ArrayList<>(List.of(Account.class.getName()));
        List<String> javac = new ArrayList<>(
                List.of("-proc:none", "-d", root.toString(), "-cp", ChildJvm.join(ChildJvm.classPath())));
        for (int number = 1; number <= further; number++) {
            String children = 2 * number > further
                    ? ""
                    : "@OneToMany(mappedBy = \"parent\") java.util.List<Kind" + 2 * number + "> children;";
            String source = """
                    package model;
                    import jakarta.persistence.*;
                    @Entity public class Kind%d {
                        @Id @GeneratedValue(strategy = GenerationType.IDENTITY) Long id;
                        @Version int version;
                        String name;
                        java.math.BigDecimal amount;
                        java.time.LocalDate created;
                        boolean active;
                        @ManyToOne(fetch = FetchType.LAZY) Kind%d parent;
                        %s
                    }
                    """.formatted(number, Math.max(1, number / 2), children);
            classes.add("model.Kind" + number);
            javac.add(Files.writeString(root.resolve("Kind" + number + ".java"), source)
                    .toString());
        }
        if (further > 0
                && ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The generated model does not compile");
        }
        return classes;
    }

    static final class WithProvider {
        private WithProvider() {}

        public static void main(String[] arguments) {
            try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("cold");
                    EntityManager em = factory.createEntityManager()) {
                em.getTransaction().begin();
                em.persist(new Account(1));
                em.getTransaction().commit();
                em.clear();
                if (em.createQuery("select a from Account a where a.visits = 1", Account.class)
                                .getResultList()
                                .size()
                        != 1) {
                    throw new IllegalStateException("The row was not read back");
                }
            }
        }
    }

    static final class WithJdbc {
        private WithJdbc() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection connection = DriverManager.getConnection(URL);
                    Statement statement = connection.createStatement()) {
                statement.execute("create sequence account_seq");
                statement.execute(
                        "create table account (id bigint primary key, version int, name varchar(255), email varchar(255), balance numeric(12, 2), visits int, active boolean)");
                statement.execute(
                        "insert into account values (next value for account_seq, 0, 'a', 'b', 0.01, 1, false)");
                try (ResultSet rows = statement.executeQuery("select * from account where visits = 1")) {
                    if (!rows.next()) {
                        throw new IllegalStateException("The row was not read back");
                    }
                }
            }
        }
    }
}
