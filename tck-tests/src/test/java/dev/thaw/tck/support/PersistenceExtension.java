package dev.thaw.tck.support;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Drives a {@link PersistenceTest}. Its {@code @Nested} classes share its factory. */
final class PersistenceExtension implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        if (context.getTestInstance().orElse(null) instanceof PersistenceTest test) {
            test.startClass();
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        enclosing(context).startTest();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        enclosing(context).endTest();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (context.getTestInstance().orElse(null) instanceof PersistenceTest test) {
            test.endClass();
        }
    }

    private static PersistenceTest enclosing(ExtensionContext context) {
        return context.getRequiredTestInstances()
                .findInstance(PersistenceTest.class)
                .orElseThrow();
    }
}
