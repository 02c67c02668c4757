package dev.thaw.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The persistence unit of a {@link PersistenceTest}, when the classes nested in the test are not enough. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Inherited
public @interface Unit {
    /** Managed classes, or holders of nested ones. When given, those nested in the test itself are left out. */
    Class<?>[] value() default {};

    /** Each as {@code key=value}. */
    String[] properties() default {};

    String[] mappingFiles() default {};

    /** Keeps rows from test to test, for a data set that a {@code @BeforeAll} method stores once. */
    boolean keepRows() default false;
}
