package dev.thaw.tck.programs;

import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import jakarta.validation.Constraint;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.hibernate.annotations.DynamicUpdate;

/** The classes of one model, compiled in memory, and calls on their instances. */
final class CompiledModel extends ClassLoader {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);
    private static final String CLASS_PATH = Stream.of(
                    Entity.class, Constraint.class, Journal.class, DynamicUpdate.class)
            .map(CompiledModel::locationOf)
            .collect(Collectors.joining(File.pathSeparator));

    private final Map<String, ByteArrayOutputStream> classFiles = new TreeMap<>();
    private final Map<String, Method> methods = new HashMap<>();

    CompiledModel(Model model) {
        super(CompiledModel.class.getClassLoader());
        String source = ModelSource.compilable(model);
        JavaFileObject input = new SimpleJavaFileObject(URI.create("memory:/Model.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-proc:none", "-implicit:none", "-classpath", CLASS_PATH);
        if (!COMPILER.getTask(errors, new InMemory(), null, options, null, List.of(input))
                .call()) {
            throw new AssertionError(errors + source);
        }
    }

    Class<?> type(String simpleName) {
        return named("model.Model$" + simpleName);
    }

    Class<?>[] managedClasses() {
        return classFiles.keySet().stream()
                .map(this::named)
                .filter(type -> Stream.of(Entity.class, MappedSuperclass.class, Embeddable.class, Converter.class)
                        .anyMatch(type::isAnnotationPresent))
                .toArray(Class<?>[]::new);
    }

    Object instantiate(String simpleName) {
        try {
            return type(simpleName).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(simpleName, e);
        }
    }

    /** Calls a method that the class {@code simpleName} has, as compiled code would, so a lazy reference can step in. */
    Object call(String simpleName, Object target, String name, Object... arguments) {
        Method method = methods.computeIfAbsent(
                simpleName + "." + name,
                key -> Stream.of(type(simpleName).getMethods())
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("No method " + key)));
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!classFiles.containsKey(name)) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes = classFiles.get(name).toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        ByteArrayOutputStream file = classFiles.get(name.replace(".class", "").replace('/', '.'));
        return file == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(file.toByteArray());
    }

    private Class<?> named(String name) {
        try {
            return loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }

    private static String locationOf(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
        InMemory() {
            super(FILES);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:/" + className), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classFiles.computeIfAbsent(className, name -> new ByteArrayOutputStream());
                }
            };
        }
    }
}
