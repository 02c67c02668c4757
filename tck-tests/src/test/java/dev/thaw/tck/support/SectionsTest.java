package dev.thaw.tck.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.commons.support.AnnotationSupport.findAnnotatedMethods;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Every test names the section of the specification that it checks. */
@Spec("1 Introduction")
class SectionsTest {
    @Test
    void everyTestNamesItsSection() throws URISyntaxException {
        URI root =
                Spec.class.getProtectionDomain().getCodeSource().getLocation().toURI();
        Set<String> unnamed = new TreeSet<>();
        int tests = 0;
        for (Class<?> type : ReflectionSupport.findAllClassesInClasspathRoot(
                root, any -> !Modifier.isAbstract(any.getModifiers()), name -> name.matches(".*Test(\\$.*)?"))) {
            for (Method test : findAnnotatedMethods(type, Testable.class, HierarchyTraversalMode.TOP_DOWN)) {
                tests++;
                if (!isSection(test.getAnnotation(Spec.class)) && !namesSection(type)) {
                    unnamed.add(type.getName());
                }
            }
        }
        assertThat(tests).isPositive();
        assertThat(unnamed).as("classes with a test that has no @Spec").isEmpty();
    }

    private static boolean namesSection(Class<?> type) {
        return type != null && (isSection(type.getAnnotation(Spec.class)) || namesSection(type.getEnclosingClass()));
    }

    private static boolean isSection(Spec spec) {
        return spec != null && spec.value().matches("\\d+(\\.\\d+)*\\b.*");
    }
}
