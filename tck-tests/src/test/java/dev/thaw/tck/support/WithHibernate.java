package dev.thaw.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIf;

/** Runs Thaw and the real Hibernate side by side, so it needs {@code -Phibernate -Dtck.provider=thaw}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Tag("with-hibernate")
@EnabledIf(
        value = "dev.thaw.tck.support.TestProvider#isThawBesideHibernate",
        disabledReason = "needs -Phibernate -Dtck.provider=thaw")
public @interface WithHibernate {}
