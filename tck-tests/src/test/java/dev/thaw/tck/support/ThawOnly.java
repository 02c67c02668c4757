package dev.thaw.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/** A deliberate difference from Hibernate. The test is skipped on every other provider. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Tag("thaw-only")
@ExtendWith(Conditions.class)
public @interface ThawOnly {
    /** What Hibernate does instead. */
    String value();
}
