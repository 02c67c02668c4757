package dev.thaw.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.SqlFormatter;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Reads the scripts that the settings name, and writes those that they ask for. */
final class Scripts {
    private static final String LOAD_SCRIPT = "jakarta.persistence.sql-load-script-source";
    private static final String DEFAULT_IMPORT = "import.sql";
    private static final String HBM2DDL = "hibernate.hbm2ddl.";

    private final Settings settings;
    private final Dialect dialect;
    private final ClassLoader loader;
    private final IdentityHashMap<Reader, String> consumed = new IdentityHashMap<>();
    private final Set<Path> written = new HashSet<>();

    Scripts(Settings settings, Dialect dialect, ClassLoader loader) {
        this.settings = settings;
        this.dialect = dialect;
        this.loader = loader;
    }

    /** The statements of the load script and of the import files. */
    List<String> initialData() {
        List<String> statements = read(LOAD_SCRIPT);
        if (settings.get(Settings.IMPORT_FILES) != null) {
            statements.addAll(read(Settings.IMPORT_FILES));
        } else if (!settings.getBoolean(HBM2DDL + "skip_default_import_file", false)
                && !List.of(DEFAULT_IMPORT, "/" + DEFAULT_IMPORT).contains(settings.get(LOAD_SCRIPT, ""))) {
            URL found = loader.getResource(DEFAULT_IMPORT);
            if (found != null) {
                statements.addAll(statements(DEFAULT_IMPORT, found));
            }
        }
        return statements;
    }

    /** The statements of the scripts that a setting names, if any. */
    List<String> read(String key) {
        List<String> statements = new ArrayList<>();
        Object source = settings.value(key);
        if (source instanceof String names) {
            for (String name : names.split(",", -1)) {
                if (!name.isBlank()) {
                    statements.addAll(statements(key, name.strip()));
                }
            }
        } else if (source != null) {
            statements.addAll(statements(key, source));
        }
        return statements;
    }

    private List<String> statements(String key, Object source) {
        try {
            return ScriptParser.split(text(source), dialect.lexicon());
        } catch (IOException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot read the script " + source + " of " + settings.spelling(key) + ": " + e, e);
        }
    }

    private String text(Object source) throws IOException {
        if (source instanceof Reader reader) {
            // Truncating loads the data again, and a reader can be read only once.
            if (!consumed.containsKey(reader)) {
                StringWriter text = new StringWriter();
                reader.transferTo(text);
                consumed.put(reader, text.toString());
            }
            return requireNonNull(consumed.get(reader));
        }
        // A decoder reports bytes of another encoding, where a String constructor would load garbled data.
        return charset().newDecoder().decode(ByteBuffer.wrap(bytes(source))).toString();
    }

    private byte[] bytes(Object source) throws IOException {
        String name = source.toString().replaceFirst("^classpath:", "");
        URL url = source instanceof URL given ? given : null;
        if (source instanceof String && !name.startsWith("file:")) {
            url = name.matches("[a-z]{2,}:.*")
                    ? URI.create(name).toURL()
                    : loader.getResource(name.replaceFirst("^/", ""));
        }
        if (url == null) {
            return Files.readAllBytes(path(source));
        }
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }

    private static Path path(Object location) {
        String name = location.toString();
        if (!name.startsWith("file:")) {
            return Path.of(name);
        }
        String path = name.substring("file:".length()).replaceFirst("^//(localhost)?(?=/)", "");
        return new File(URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8)).toPath();
    }

    private Charset charset() {
        return Charset.forName(settings.get(HBM2DDL + "charset_name", "UTF-8"));
    }

    /** Writes to the writer or file that a setting names. A file is replaced, but may serve as both targets. */
    void write(String key, List<String> statements) {
        StringBuilder text = new StringBuilder();
        boolean format = settings.getBoolean(Settings.FORMAT_SQL, false);
        for (String statement : statements) {
            text.append(format ? SqlFormatter.format(statement) : statement)
                    .append(settings.get(HBM2DDL + "delimiter", ";"))
                    .append('\n');
        }
        Object target = requireNonNull(settings.value(key));
        try {
            if (target instanceof Writer writer) {
                writer.append(text).flush();
                return;
            }
            Path file = path(target).toAbsolutePath().normalize();
            Files.createDirectories(requireNonNull(file.getParent()));
            boolean append =
                    !written.add(file) || settings.getBoolean(HBM2DDL + "schema-generation.script.append", false);
            Files.writeString(
                    file,
                    text,
                    charset(),
                    StandardOpenOption.CREATE,
                    append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot write the script " + target + " of " + settings.spelling(key) + ": " + e, e);
        }
    }
}
