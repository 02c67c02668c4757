package dev.thaw.internal.bytecode;

/** Fills a proxy on its first use. */
public interface ProxyLoader {
    /** Fills the proxy and takes this loader off it, or throws. */
    void load();

    /** What the proxy stands for and how it was reached, for the message of a failed load. */
    String describe();

    Object id();
}
