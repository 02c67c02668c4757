package org.hibernate.annotations;

/** Whether a collection is lazy. Thaw treats EXTRA as TRUE. */
public enum LazyCollectionOption {
    FALSE,
    TRUE,
    EXTRA
}
