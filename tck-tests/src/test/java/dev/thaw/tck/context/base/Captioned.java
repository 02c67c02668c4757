package dev.thaw.tck.context.base;

import jakarta.persistence.MappedSuperclass;

/** Has a protected method, which a proxy in another package cannot call directly. */
@MappedSuperclass
public abstract class Captioned {
    private String caption = "unset";

    protected String caption(long times, String... marks) {
        return caption + times + String.join("", marks);
    }

    /** Calls the protected method. */
    public static String captionOf(Captioned entity) {
        return entity.caption(2, "!", "?");
    }
}
