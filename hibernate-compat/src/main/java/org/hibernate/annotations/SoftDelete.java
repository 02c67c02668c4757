package org.hibernate.annotations;

import jakarta.persistence.AttributeConverter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks rows as deleted in place of deleting them, and hides marked rows. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PACKAGE, ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface SoftDelete {
    /** What the column says. */
    SoftDeleteType strategy() default SoftDeleteType.DELETED;

    /** The column; by default "active" or "deleted", after the strategy. */
    String columnName() default "";

    /** Converts the flag for a column that is not boolean. */
    Class<? extends AttributeConverter<Boolean, ?>> converter() default UnspecifiedConversion.class;

    /** The comment on the column. */
    String comment() default "";

    /** SQL appended to the definition of the column. */
    String options() default "";

    /** Stands for no converter. */
    interface UnspecifiedConversion extends AttributeConverter<Boolean, Object> {}
}
